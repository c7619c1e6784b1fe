package command

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/suggest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
)

// numberings maps the inputs that give IDs and ports outright to their parameters.
var numberings = map[string]string{"id": "ids", "ports": "ports"}

const givenOrder = "given"

// supplier gives vertices their inputs, from --inputs and from the graph's own attributes.
type supplier struct {
	path    string
	renames []string

	text    []byte            // of the file, which may be a pipe
	renamed map[string]string // the column of each input of --input; empty for none
	columns []graph.Attribute // of the file, for the graph that was read last
}

func (s *supplier) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&s.path, "inputs", "", "a `file` with the vertices' inputs: a table with the column name, or an earlier result")
	flags.StringArrayVar(&s.renames, "input", nil, "take an input from a column or attribute of another name, as `INPUT=COLUMN`; may be repeated")
}

func hasParam(protocol node.Protocol, name string) bool {
	return slices.ContainsFunc(protocol.Params, func(p node.Param) bool { return p.Name == name })
}

func hasInput(protocol node.Protocol, name string) bool {
	return slices.ContainsFunc(protocol.Inputs, func(in node.Input) bool { return in.Name == name })
}

// numberingsOf returns the numberings whose names the protocol has not taken for something else.
func numberingsOf(protocol node.Protocol) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(numberings)), func(input string) bool {
		return hasParam(protocol, numberings[input]) || hasInput(protocol, input)
	})
}

// inputNames returns all the inputs that the protocols can be given.
func inputNames(protocols ...node.Protocol) (names []string) {
	for _, protocol := range protocols {
		for _, input := range protocol.Inputs {
			names = append(names, input.Name)
		}
		names = append(names, numberingsOf(protocol)...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// open checks the flags and reads the file, before any graph is loaded.
func (s *supplier) open(protocols []node.Protocol, sources []string) (err error) {
	s.renamed = map[string]string{}
	names := inputNames(protocols...)
	for _, text := range s.renames {
		input, column, paired := strings.Cut(text, "=")
		_, again := s.renamed[input]
		switch {
		case !paired:
			return node.Inputf("--input takes INPUT=COLUMN, as in side=color, not %q; a file goes to --inputs", text)
		case !slices.Contains(names, input):
			return node.Inputf("--input %s: there is no such input, only %s%s", text, strings.Join(names, ", "), suggest.Hint(input, slices.Values(names)))
		case again:
			return node.Inputf("--input %s is given twice", input)
		}
		s.renamed[input] = column
	}
	switch {
	case s.path == "":
		return nil
	case s.path == "-" && slices.Contains(sources, "-"):
		return node.Inputf("the graph and --inputs cannot both be standard input")
	}
	s.text, err = readWhole(s.path)
	if err != nil {
		return node.Inputf("--inputs: %w", err)
	}
	return nil
}

// readWhole returns what is in a file, or on standard input for "-".
func readWhole(path string) ([]byte, error) {
	if path == "-" {
		return io.ReadAll(os.Stdin)
	}
	return os.ReadFile(path)
}

// sources returns the columns or attributes that a run may read.
func (s *supplier) sources(protocol node.Protocol, args node.Args) (names []string) {
	for _, input := range inputNames(protocol) {
		if hasInput(protocol, input) || args[numberings[input]] == givenOrder || s.renamed[input] != "" {
			names = append(names, s.columnOf(input))
		}
	}
	if args[medium.MobilityFlag] != "" {
		names = append(names, "x", "y")
	}
	return names
}

func (s *supplier) columnOf(input string) string {
	if column, renamed := s.renamed[input]; renamed {
		return column
	}
	return input
}

// read sets the file against a graph, and refuses it if none of the protocols has a use for it.
func (s *supplier) read(g loaded, options format.Options, protocols []node.Protocol) error {
	if s.path == "" {
		return nil
	}
	source := sourceName(s.path)
	columns, info, err := format.ReadAttributes(bytes.NewReader(s.text), source, g.Graph, options)
	if err != nil {
		return node.Inputf("%w", err)
	}
	s.columns = columns
	loaded{source: source, info: info}.tell()
	names := inputNames(protocols...)
	for _, input := range names {
		for name, doubt := range info.Doubts {
			if strings.EqualFold(name, s.columnOf(input)) {
				return node.Inputf("%s: %w", source, doubt)
			}
		}
	}
	if slices.ContainsFunc(names, func(input string) bool { return len(matching(columns, s.columnOf(input))) > 0 }) {
		return nil
	}
	for _, protocol := range protocols {
		if len(protocol.Inputs) > 0 {
			return s.lacks(protocol.Inputs[0].Name, g)
		}
	}
	return node.Inputf("--inputs %s has no use: %s takes no inputs, and the columns %q give neither IDs nor ports", s.path, protocols[0].Name, namesOf(columns))
}

func namesOf(attributes []graph.Attribute) (names []string) {
	for _, attribute := range attributes {
		names = append(names, attribute.Name)
	}
	return names
}

// matching returns the attributes with exactly a name, or else those with it in another case.
func matching(attributes []graph.Attribute, name string) []graph.Attribute {
	others := func(a graph.Attribute) bool { return !strings.EqualFold(a.Name, name) }
	if slices.Contains(namesOf(attributes), name) {
		others = func(a graph.Attribute) bool { return a.Name != name }
	}
	return slices.DeleteFunc(slices.Clone(attributes), others)
}

// lacks returns the error for an input that has no column.
func (s *supplier) lacks(input string, g loaded) error {
	where, things, names := sourceName(s.path), "column", namesOf(s.columns)
	if s.path == "" {
		where, things, names = g.source, "attribute", namesOf(g.Attributes())
	}
	column := s.columnOf(input)
	if len(names) == 0 {
		return node.Inputf("%s has no %s %q: give --inputs a table with the columns name and %[3]s", where, things, cmp.Or(column, input))
	}
	return node.Inputf("%s has no %s %q, only %q (--input %s=NAME takes one of those, and --inputs a table)%s",
		where, things, column, names, input, suggest.Hint(column, slices.Values(names)))
}

// supply returns the graph with a protocol's inputs as attributes, and the arguments with those that the
// inputs and the graph's table imply.
func (s *supplier) supply(g loaded, protocol node.Protocol, typed node.Args) (*graph.Graph, node.Args, error) {
	supplied, args := g.OnlyAttributes("x", "y"), node.Args{}
	maps.Copy(args, typed)
	for _, input := range inputNames(protocol) {
		column := s.columnOf(input)
		found := matching(s.columns, column)
		chosen := len(found) > 0 || s.renamed[input] != "" // and not merely there in the graph's file
		if len(found) == 0 {
			found = matching(g.Attributes(), column)
		}
		required := slices.ContainsFunc(protocol.Inputs, func(in node.Input) bool { return in.Name == input && !in.Optional })
		switch {
		case len(found) == 0 && (chosen || required && len(s.columns)+len(g.Attributes()) > 0):
			return nil, nil, s.lacks(input, g)
		case len(found) == 0:
			continue
		}
		attribute := found[0]
		attribute.Name, attribute.Source = input, cmp.Or(attribute.Source, g.source)
		if len(found) > 1 && (chosen || hasInput(protocol, input)) {
			return nil, nil, node.Inputf("%s has %d columns called %q", attribute.Source, len(found), column)
		}
		supplied = supplied.WithAttributes(attribute)
		if chosen && !hasInput(protocol, input) {
			if err := implyGiven(args, attribute); err != nil {
				return nil, nil, err
			}
		}
	}
	return supplied, args, g.addContacts(args)
}

// implyGiven sets the parameter of a numbering, unless another order was typed.
func implyGiven(args node.Args, numbering graph.Attribute) error {
	param := numberings[numbering.Name]
	if order := cmp.Or(args[param], givenOrder); order != givenOrder {
		flag := fmt.Sprintf("--%s %s", param, order)
		return node.Inputf("%s gives the input %s, and so does not go with %s (--input %[2]s= leaves it out)", numbering.Source, numbering.Name, flag)
	}
	args[param] = givenOrder
	return nil
}
