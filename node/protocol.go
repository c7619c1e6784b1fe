package node

import (
	"errors"
	"fmt"

	"github.com/netdecomp/netdecomp/node/graph"
)

// Protocol is a distributed algorithm with its parameters and its verifier. Only Name and Plan
// are required.
type Protocol struct {
	Name    string // as typed on the command line
	Summary string // one line
	Doc     string // help text: what it computes, and its outputs
	Example string // command lines, one a line
	Family  string // the heading that it is listed under; empty for a protocol of your own

	// Params are the protocol's own parameters. For the others that it has, see [Protocol.AllParams].
	Params []Param

	// Medium says how vertices reach each other. The default is through the ports of the graph's edges.
	Medium Medium

	// Inputs are what each vertex is given: see [Plan.Input].
	Inputs []Input

	// Weights and Directions ask for those of the graph's edges, for [Context.Weight] and
	// [Context.Direction]. To leave directions to the user, declare a BoolParam "directed" instead.
	Weights, Directions bool

	// Resolve fills in defaults that depend on other parameters or on the network, and refuses
	// combinations that make no sense. Given its own result, it must change nothing.
	Resolve func(params *Params, network Network) error

	// Premise refuses a graph that the protocol is not meant for, with a witness.
	// It runs centrally before the run, and nothing that it finds reaches a vertex.
	Premise func(g *graph.Graph, params Params) error

	// Plan declares the state, outputs and stages of one run.
	Plan func(p *Plan)

	// Verify checks outputs against the definition of the problem, after each run and for saved
	// results. The outputs have the columns that Plan declared, with any values in them.
	Verify func(g *graph.Graph, params Params, outputs *Outputs) Report

	// Bounds returns the most rounds and messages that a run with these valid outputs should have
	// taken, or 0 for no bound. A run that took more gets a warning.
	Bounds func(g *graph.Graph, params Params, outputs *Outputs) (rounds, messages int)
}

// Find returns the protocol with a name, and whether there is one. A protocol of your own wins over
// one that has a family, so a later release cannot take its name.
func Find(protocols []Protocol, name string) (found Protocol, known bool) {
	for _, p := range protocols {
		if p.Name == name && (!known || found.Family != "" && p.Family == "") {
			found, known = p, true
		}
	}
	return found, known
}

// Network is what the default of a parameter may depend on. Vertices learn MaxDegree only if
// Resolve puts it in a parameter, where the result shows it.
type Network struct {
	Vertices  int
	MaxDegree int
	Directed  bool
}

// NetworkOf describes a graph.
func NetworkOf(g *graph.Graph) Network { return Network{g.Order(), g.MaxDegree(), g.Directed()} }

// ErrInput matches, under errors.Is, the errors that bad parameters or an unsuitable graph cause.
var ErrInput = errors.New("bad input")

type inputError struct{ error }

func (inputError) Is(target error) bool { return target == ErrInput }
func (e inputError) Unwrap() error      { return e.error }

// Inputf is fmt.Errorf for an error that matches [ErrInput].
func Inputf(format string, args ...any) error { return inputError{fmt.Errorf(format, args...)} }

// recoverAs, if deferred, turns a panic in a protocol's own function into an error.
func recoverAs(err *error, doing, protocol string) {
	cause := recover()
	if failure, is := cause.(error); is && errors.Is(failure, ErrInput) {
		*err = failure
	} else if cause != nil {
		*err = fmt.Errorf("%s %s: %v", doing, protocol, cause)
	}
}
