// Package sweep runs protocols over graphs, parameters and seeds, and keeps a table of the results.
package sweep

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

// The settings that every sweep has, besides those of --set.
const (
	protocolColumn = "protocol"
	graphColumn    = "graph"
	seedColumn     = "seed"
)

const mostRuns = 1_000_000

// Setting is a parameter of protocols or of generators, with the values to try.
type Setting struct {
	Name   string
	Values []string
}

// Plan is the runs of a sweep, those on one graph together.
type Plan struct {
	Runs []Run

	settings []Setting
	shaping  map[string]bool // the settings that go into generator specs
}

// Run is one row to be made.
type Run struct {
	Protocol node.Protocol
	Source   string
	Args     node.Args

	choices  map[string]string // the value of each setting that matters to it; for the graph, as it was typed
	contacts string            // where any come from, once it is loaded
}

// ParseSetting reads NAME=A,B,C.
func ParseSetting(text string) (Setting, error) {
	name, list, _ := strings.Cut(text, "=")
	s := Setting{Name: strings.TrimSpace(name)}
	for value := range strings.SplitSeq(list, ",") {
		value = strings.TrimSpace(value)
		if value == "" || s.Name == "" {
			return s, node.Inputf("--set takes a name and values, as in k=2,3,4, not %q", text)
		}
		if !slices.Contains(s.Values, value) {
			s.Values = append(s.Values, value)
		}
	}
	return s, nil
}

func has(protocol node.Protocol, name string) bool {
	return slices.ContainsFunc(protocol.AllParams(), func(p node.Param) bool { return p.Name == name })
}

// placeholder is {n} or {5n} in a generator spec.
var placeholder = regexp.MustCompile(`\{([\d.]*)\*?([a-z][\w-]*)\}`)

// NewPlan crosses everything with everything. A setting applies to the protocols that have it, and one
// that none has goes to the generators.
func NewPlan(protocols []node.Protocol, sources []string, settings []Setting) (*Plan, error) {
	p, total := &Plan{settings: settings, shaping: map[string]bool{}}, float64(len(protocols)*len(sources))
	var direct []string // set in specs with no placeholder
	for i, s := range settings {
		placed := slices.ContainsFunc(sources, func(source string) bool { return mentions(source, s.Name) })
		known := slices.ContainsFunc(protocols, func(protocol node.Protocol) bool { return has(protocol, s.Name) })
		total *= float64(len(s.Values))
		switch {
		case slices.ContainsFunc(settings[:i], func(earlier Setting) bool { return earlier.Name == s.Name }):
			return nil, node.Inputf("%s is set twice", s.Name)
		case total > mostRuns:
			return nil, node.Inputf("the sweep has more runs than the limit of %d", mostRuns)
		case !known && !placed && !slices.ContainsFunc(sources, isSpec):
			return nil, node.Inputf("--set %s: no protocol of the sweep has that parameter", s.Name)
		case !known && !placed:
			direct = append(direct, s.Name)
		}
		p.shaping[s.Name] = placed || !known
	}
	seen, order := map[string]bool{}, map[string]int{}
	for _, typed := range sources {
		for _, protocol := range protocols {
			for _, values := range combinations(settings) {
				run, err := newRun(protocol, typed, applicable(protocol, settings, values), direct)
				if err != nil {
					return nil, err
				}
				if key := fmt.Sprint(protocol.Name, run.Source, run.Args); !seen[key] {
					seen[key], p.Runs = true, append(p.Runs, run)
				}
				if _, met := order[run.Source]; !met {
					order[run.Source] = len(order)
				}
			}
		}
	}
	slices.SortStableFunc(p.Runs, func(a, b Run) int { return order[a.Source] - order[b.Source] })
	return p, nil
}

func isSpec(source string) bool { return strings.HasPrefix(source, "gen:") }

func mentions(source, name string) bool {
	return isSpec(source) && slices.ContainsFunc(placeholder.FindAllStringSubmatch(source, -1), func(match []string) bool { return match[2] == name })
}

func combinations(settings []Setting) []map[string]string {
	all := []map[string]string{{}}
	for _, s := range settings {
		var longer []map[string]string
		for _, values := range all {
			for _, value := range s.Values {
				next := maps.Clone(values)
				next[s.Name] = value
				longer = append(longer, next)
			}
		}
		all = longer
	}
	return all
}

func newRun(protocol node.Protocol, typed string, values map[string]string, direct []string) (Run, error) {
	run := Run{Protocol: protocol, Source: typed, Args: node.Args{}, choices: map[string]string{protocolColumn: protocol.Name, graphColumn: typed}}
	for name, value := range values {
		if has(protocol, name) {
			run.Args[name] = value
		}
		if has(protocol, name) || mentions(typed, name) || (isSpec(typed) && slices.Contains(direct, name)) {
			run.choices[name] = value
		}
	}
	if !isSpec(typed) {
		return run, nil
	}
	parts := strings.Split(placeholder.ReplaceAllStringFunc(typed, func(text string) string { return fill(text, values) }), ",")
	for _, name := range direct {
		parts = append(slices.DeleteFunc(parts, func(part string) bool { return strings.HasPrefix(part, name+"=") }), name+"="+values[name])
	}
	spec, err := generate.Parse(strings.Join(parts, ","))
	if err != nil && len(direct) > 0 {
		return run, node.Inputf("no protocol of the sweep has --set %s, so it went to the %w", strings.Join(direct, " or "), err)
	} else if err != nil {
		return run, node.Inputf("%w", err)
	}
	run.Source = spec.String()
	return run, nil
}

// fill returns a placeholder's value, or the placeholder for the generator to complain of.
func fill(text string, values map[string]string) string {
	match := placeholder.FindStringSubmatch(text)
	value, set := values[match[2]]
	if set && match[1] == "" {
		return value
	}
	factor, badFactor := strconv.ParseFloat(match[1], 64)
	x, badValue := strconv.ParseFloat(value, 64)
	if badFactor != nil || badValue != nil {
		return text
	}
	if x == math.Trunc(x) && factor*x >= 1 {
		return number(math.Round(factor * x))
	}
	return number(factor * x)
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
