// Package generate makes graphs from short specifications such as "gen:gnm,n=1000,m=5000,seed=1".
// A specification gives the same graph on every machine, with vertices named 1..n.
package generate

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/suggest"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/internal/limits"
)

const prefix = "gen:"

// generator is a family of graphs. To add one, list it in generators.
type generator struct {
	name, doc  string
	aliases    []string
	parameters []parameter
	// check, if not nil, refuses values that are each in range but do not go together.
	check func(values) error
	// size returns the number of vertices, and about that of the edges.
	size                   func(values) (n, m float64)
	scratch, vertexScratch float64 // the bytes that build takes for each edge and vertex
	build                  func(values, sketch)
	oriented               bool      // its edges point as build gives them
	place                  placement // nil if it has no natural drawing
}

var generators = []*generator{
	&gnm, &gnp, &regular, &barabasiAlbert, &geometric, &bipartite, &tree,
	&grid, &torus, &path, &cycle, &ring, &star, &clique, &empty, &hypercube, &mycielski, &highGirth, &all,
}

// sketch is a graph being made on the vertices 0..n-1, with the random stream of its seed.
type sketch struct {
	*rand.Rand

	n       int
	builder *graph.Builder
}

func (s sketch) edge(u, v int) { s.builder.AddIntEdge(int64(u+1), int64(v+1)) }

// parameter is a number in least..most.
type parameter struct {
	name        string
	real        bool // it need not be whole
	least, most uint64
	fallback    string // the default, as it would be typed; empty where the parameter is required
}

var seed = parameter{name: "seed", most: math.MaxUint64, fallback: "1"}

func order(least uint64) parameter { return parameter{name: "n", least: least, most: graph.MaxOrder} }

// values holds every parameter of a generator, by name. A real one is held as its bits.
type values map[string]uint64

func (v values) int(name string) int       { return int(v[name]) }
func (v values) float(name string) float64 { return float64(v[name]) }
func (v values) real(name string) float64  { return math.Float64frombits(v[name]) }

// Spec is a generator with valid parameters, as Parse returns it.
type Spec struct {
	generator *generator
	values    values
}

// Parse reads a specification: an optional "gen:", a generator's name, and parameters as
// NAME=VALUE, with commas between. Usage lists the generators.
func Parse(spec string) (Spec, error) {
	parts := strings.Split(strings.TrimPrefix(spec, prefix), ",")
	name := strings.TrimSpace(parts[0])
	var known, spellings []string
	for _, g := range generators {
		if g.name == name || slices.Contains(g.aliases, name) {
			v, err := g.parse(parts[1:])
			if err != nil {
				return Spec{}, fmt.Errorf("generator %s: %w", name, err)
			}
			return Spec{g, v}, nil
		}
		known = append(known, g.name)
		spellings = append(spellings, g.aliases...)
	}
	hint := suggest.Hint(name, slices.Values(slices.Concat(known, spellings)))
	return Spec{}, fmt.Errorf("unknown generator %q; the generators are %s%s", name, strings.Join(known, ", "), hint)
}

func (g *generator) parse(settings []string) (values, error) {
	typed := map[string]string{}
	var names []string
	for _, p := range g.allParameters(true) {
		names = append(names, p.name)
	}
	for _, setting := range settings {
		name, text, _ := strings.Cut(setting, "=")
		name = strings.TrimSpace(name)
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("unknown parameter %q; the form is %s%s", name, g.form(), suggest.Hint(name, slices.Values(names)))
		}
		if _, again := typed[name]; again {
			return nil, fmt.Errorf("parameter %s is given twice", name)
		}
		typed[name] = strings.TrimSpace(text)
	}
	v := values{}
	_, weighted := typed[weights.name]
	for _, p := range g.allParameters(weighted) {
		text, given := typed[p.name]
		if !given {
			text = p.fallback
			if text == "" {
				return nil, fmt.Errorf("parameter %s is missing; the form is %s", p.name, g.form())
			}
		}
		value, err := p.parse(text)
		if err != nil {
			return nil, err
		}
		v[p.name] = value
	}
	if g.check != nil {
		if err := g.check(v); err != nil {
			return nil, err
		}
	}
	n, m := g.size(v)
	if err := limits.Check(n, m, 0); err != nil {
		return nil, fmt.Errorf("with this %s, %w", g.sizeParameters(), err)
	}
	return v, nil
}

// allParameters returns the generator's own, and for a weighted graph those that decide the weights.
func (g *generator) allParameters(weighted bool) []parameter {
	if !weighted {
		return g.parameters
	}
	if slices.Contains(g.parameters, seed) {
		return slices.Concat(g.parameters, []parameter{weights})
	}
	return slices.Concat(g.parameters, []parameter{seed, weights})
}

// sizeParameters names those that decide how large the graph is.
func (g *generator) sizeParameters() string {
	var names []string
	for _, p := range g.parameters {
		if p != seed {
			names = append(names, p.name)
		}
	}
	return strings.Join(names, " and ")
}

func (p parameter) parse(text string) (uint64, error) {
	if p.real {
		x, err := strconv.ParseFloat(text, 64)
		if err != nil || !(x >= float64(p.least) && x <= float64(p.most)) {
			return 0, fmt.Errorf("parameter %s must be a number from %d to %d, not %q", p.name, p.least, p.most, text)
		}
		return math.Float64bits(math.Abs(x)), nil
	}
	value, err := strconv.ParseUint(text, 10, 64)
	switch {
	case errors.Is(err, strconv.ErrRange) || value > p.most:
		return 0, fmt.Errorf("parameter %s is %s, more than the limit of %d", p.name, text, p.most)
	case err != nil || value < p.least:
		return 0, fmt.Errorf("parameter %s must be a whole number of at least %d, not %q", p.name, p.least, text)
	}
	return value, nil
}

// form returns the generator's specification with placeholders.
func (g *generator) form() string {
	form := prefix + g.name
	for _, p := range g.parameters {
		if p.fallback == "" {
			form += "," + p.name + "=" + strings.ToUpper(p.name)
		} else {
			form += "[," + p.name + "=" + p.fallback + "]"
		}
	}
	return form
}

// String returns the specification in full, with its prefix and defaults.
func (s Spec) String() string {
	if s.generator == nil {
		return ""
	}
	text := prefix + s.generator.name
	for _, p := range s.generator.allParameters(s.values[weights.name] > 0) {
		if p.real {
			text += fmt.Sprintf(",%s=%v", p.name, s.values.real(p.name))
		} else {
			text += fmt.Sprintf(",%s=%d", p.name, s.values[p.name])
		}
	}
	return text
}

// Usage describes the generators for help text, a line each, with no final newline.
func Usage() string {
	width := 0
	for _, g := range generators {
		width = max(width, len(g.form()))
	}
	lines := make([]string, len(generators))
	for i, g := range generators {
		lines[i] = fmt.Sprintf("  %-*s  %s", width, g.form(), g.doc)
	}
	return strings.Join(lines, "\n")
}
