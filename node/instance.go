package node

import (
	"math/rand/v2"
	"slices"

	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/splitmix"
	"github.com/netdecomp/netdecomp/node/graph"
)

// The attributes that --ids given and --ports given read.
const (
	idInput    = "id"
	portsInput = "ports"
)

// prepare binds the parameters, gives out IDs and ports, and reads the inputs. Its errors match [ErrInput].
func (p Protocol) prepare(g *graph.Graph, args Args) (*Instance, error) {
	params, err := p.Bind(args, NetworkOf(g))
	if err != nil {
		return nil, err
	}
	if g.Weighted() && !p.Weights {
		g = g.WithWeights(nil)
	}
	g = g.OnlyAttributes(append(p.reads(params), "x", "y")...).Sorted()
	params.defaultVertices(g.Name(0))
	g, err = giveIDs(g, params)
	if err != nil {
		return nil, err
	}
	if err := params.locate(g.Find); err != nil {
		return nil, err
	}
	instance := &Instance{Graph: g, Params: params, Local: Local{Weights: csr.Of(g).Weights}}
	instance.Local.First = csr.Of(g).First
	instance.Local.Ports, err = givePorts(g, params)
	if err != nil {
		return nil, err
	}
	for _, input := range p.Inputs {
		values, err := input.Values(g)
		if err != nil {
			return nil, err
		}
		instance.Local.Inputs = append(instance.Local.Inputs, values)
	}
	return instance, nil
}

// reads returns the names of the attributes that a run with these parameters depends on.
func (p Protocol) reads(params Params) (names []string) {
	for _, input := range p.Inputs {
		names = append(names, input.Name)
	}
	if params.Model("ids") == "given" && !slices.Contains(names, idInput) {
		names = append(names, idInput)
	}
	if params.Model("ports") == "given" && !slices.Contains(names, portsInput) {
		names = append(names, portsInput)
	}
	for _, coordinate := range []string{"x", "y"} {
		if params.Model(medium.MobilityFlag) != "" && !slices.Contains(names, coordinate) {
			names = append(names, coordinate)
		}
	}
	return names
}

// The streams that IDs and ports are drawn from, besides the seed.
const (
	idStream = iota + 1
	portStream
)

func giveIDs(g *graph.Graph, params Params) (*graph.Graph, error) {
	switch how := params.Model("ids"); how {
	case "", "sorted":
		return g, nil
	case "given":
		order, err := givenIDs(g)
		if err != nil {
			return nil, err
		}
		return g.Renumbered(order), nil
	default:
		order := make([]int32, g.Order())
		arrange(order, how, streamOf(params, idStream))
		return g.Renumbered(order), nil
	}
}

func givePorts(g *graph.Graph, params Params) ([]int32, error) {
	how := params.Model("ports")
	if how == "" || how == "sorted" {
		return nil, nil
	}
	first, heads := csr.Of(g).First, csr.Of(g).Heads
	ports, draw := make([]int32, len(heads)), streamOf(params, portStream)
	for v := range g.Order() {
		row := ports[first[v]:first[v+1]]
		if how != "given" {
			arrange(row, how, draw)
		} else if err := givenPorts(g, v, row); err != nil {
			return nil, err
		}
	}
	return ports, nil
}

func streamOf(params Params, stream uint64) *rand.Rand {
	return rand.New(rand.NewPCG(splitmix.Mix(uint64(params.Int("seed"))), splitmix.Mix(stream)))
}

// arrange fills order with 0, 1, 2 and so on, reversed or at random.
func arrange(order []int32, how string, draw *rand.Rand) {
	for i := range order {
		order[i] = int32(len(order) - 1 - i)
	}
	if how == "random" {
		draw.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	}
}
