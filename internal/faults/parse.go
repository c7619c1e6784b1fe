package faults

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/suggest"
	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
)

const lastRound = 1 << 56

// Parse reads a scenario, and returns its rows in the order of their rounds. Its errors name the line.
func (s Shape) Parse(text string, g *graph.Graph) (rows []Row, err error) {
	if text == "" {
		return nil, nil
	}
	err = readTable(text, func(c cells) error {
		row, err := parseRow(c, g)
		rows = append(rows, row)
		if err != nil || row.Other == 0 || s.Medium.Addressed() && row.Other != row.Vertex {
			return err
		}
		if _, adjacent := g.Port(row.Vertex-1, row.Other-1); !adjacent {
			return fmt.Errorf("there is no edge between %q and %q", c[vertexCell], c[otherCell])
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	sortRows(rows)
	return rows, nil
}

func parseRow(c cells, g *graph.Graph) (r Row, err error) {
	first, last, spans := strings.Cut(c[roundCell], "..")
	r.Round, err = whole("round", first, 1, lastRound)
	if err != nil {
		return r, fmt.Errorf("%w; a row is %s", err, strings.Join(columns[:messageCell], ","))
	}
	rule := eventOf(c[eventCell]).Rule()
	if rule == nil {
		return r, unknownEvent(c[eventCell])
	}
	r.Event = rule.Event
	if spans && !rule.Spans {
		return r, fmt.Errorf("%s happens in one round, and takes no span", r.Event)
	}
	if spans {
		r.Last, err = whole("last round", last, r.Round, lastRound)
	}
	return r, cmp.Or(err, r.parseSubject(rule, c[vertexCell], c[otherCell], g), r.parseMessage(rule, c[messageCell], c[takesCell]),
		r.parseSetting(rule, c[fieldCell], c[valueCell], g))
}

// parseSetting leaves the columns of other events alone, since a user's own may have their names.
func (r *Row) parseSetting(rule *Rule, field, value string, g *graph.Graph) error {
	if !rule.Sets {
		return nil
	}
	r.Field, r.Value = field, parseValue(value, g)
	switch {
	case field == "" || value == "":
		return fmt.Errorf("%s needs the columns field and value", r.Event)
	case r.Value.Sorts == 0:
		return fmt.Errorf("the value must be a number, a vertex, true, false or %s, not %.40q", unsetWord, value)
	}
	return nil
}

func unknownEvent(cell string) error {
	var events []string
	for _, rule := range collect(func(k *Kind) []Rule { return k.Rules }) {
		events = append(events, string(rule.Event))
	}
	return fmt.Errorf("the event must be one of %s, not %.40q%s", strings.Join(events, ", "), cell, suggest.Hint(cell, slices.Values(events)))
}

func (r *Row) parseSubject(rule *Rule, vertex, other string, g *graph.Graph) error {
	if rule.Of == OfNetwork {
		return r.unwanted("vertex", vertex+other)
	}
	v, err := find(g, vertex)
	r.Vertex = v + 1
	switch {
	case err != nil:
		return err
	case rule.Of == OfVertex:
		return r.unwanted("other vertex", other)
	case rule.Of == OfSide:
		r.Side = cmp.Or(table.Bare(other), "apart")
		return nil
	case other == "":
		return fmt.Errorf("%s needs the other end of the edge", r.Event)
	}
	u, err := find(g, other)
	r.Other = u + 1
	return err
}

// find takes 6.0 for the vertex 6 too, which is how pandas writes a column that has empty cells.
func find(g *graph.Graph, name string) (int, error) {
	for _, spelling := range []string{table.Bare(name), name, strings.TrimSuffix(name, ".0")} {
		if v, known := g.Index(spelling); known {
			return v, nil
		}
	}
	return g.Find(name)
}

func (r *Row) parseMessage(rule *Rule, place, takes string) (err error) {
	if rule.Of != OfMessage {
		return r.unwanted("message", place+takes)
	}
	if place != "" {
		r.Place, err = whole("message", place, 1, 1<<31)
	}
	switch {
	case err != nil:
		return err
	case rule.Takes == Never:
		return r.unwanted("number of rounds", takes)
	case rule.Takes == Always && takes == "":
		return fmt.Errorf("%s needs the rounds that the message takes, in the column takes", r.Event)
	}
	r.Takes, err = whole("number of rounds that it takes", cmp.Or(takes, "1"), 1, LongestDelay)
	return err
}

func (r *Row) unwanted(what, cell string) error {
	if cell == "" {
		return nil
	}
	return fmt.Errorf("%s takes no %s, and the row has %.40q", r.Event, what, cell)
}

func whole(what, text string, least, most int) (int, error) {
	x, err := strconv.Atoi(strings.TrimSuffix(strings.TrimSpace(text), ".0")) // pandas writes 3 as 3.0
	switch {
	case err != nil || x < least:
		return 0, fmt.Errorf("the %s must be a whole number from %d, not %.40q", what, least, text)
	case x > most:
		return 0, fmt.Errorf("the %s must be at most %d, not %d", what, most, x)
	}
	return x, nil
}
