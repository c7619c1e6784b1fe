package trace

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

type traffic struct{ messages, bits int }

func (t *traffic) add(messages, bits int) { t.messages, t.bits = t.messages+messages, t.bits+bits }

// row is one line of a table of traffic.
type row struct {
	key, other int
	traffic
}

// busiest keeps the rows with the most messages, the earliest offered among equals.
type busiest struct {
	most int
	rows []row
}

func (b *busiest) offer(r row) {
	if r.messages == 0 || (len(b.rows) == b.most && r.messages <= b.rows[b.most-1].messages) {
		return
	}
	at, _ := slices.BinarySearchFunc(b.rows, r, func(held, r row) int { return cmp.Or(cmp.Compare(r.messages, held.messages), -1) })
	b.rows = slices.Insert(b.rows, at, r)
	b.rows = b.rows[:min(len(b.rows), b.most)]
}

// census is the traffic of a trace, by everything.
type census struct {
	total   traffic
	stages  []traffic
	kinds   map[string]traffic
	rounds  []row
	casts   []traffic          // by vertex: what it sent on all its edges
	singles [][]traffic        // by vertex and port: the rest
	pairs   map[[2]int]traffic // in the place of those two, where messages are addressed; the lesser vertex first
	faults  faultCensus
}

func (t *Trace) count(query Query) (*census, error) {
	g := t.Graph
	c := &census{stages: make([]traffic, len(t.Stages)), kinds: map[string]traffic{},
		casts: make([]traffic, g.Order()), singles: make([][]traffic, g.Order())}
	c.faults.counts, c.pairs = map[string]int{}, map[[2]int]traffic{}
	byKind := map[*Kind]*traffic{}
	for e, err := range t.Events(query) {
		if err != nil {
			return nil, err
		}
		c.faults.add(e)
		if len(e.To) == 0 {
			continue
		}
		if len(c.rounds) == 0 || c.rounds[len(c.rounds)-1].key != e.Round {
			c.rounds = append(c.rounds, row{key: e.Round, other: e.Stage})
		}
		if byKind[e.Kind] == nil {
			byKind[e.Kind] = &traffic{}
		}
		for _, sum := range [...]*traffic{&c.total, &c.stages[e.Stage], byKind[e.Kind], &c.rounds[len(c.rounds)-1].traffic} {
			sum.add(len(e.To), len(e.To)*e.Bits)
		}
		if t.file.Medium.Addressed() {
			c.addToPairs(e)
		} else {
			c.addToEdges(g, e)
		}
	}
	for kind, sum := range byKind {
		sum.add(c.kinds[kind.Name].messages, c.kinds[kind.Name].bits)
		c.kinds[kind.Name] = *sum
	}
	return c, nil
}

func (c *census) addToPairs(e *Event) {
	for _, to := range e.To {
		pair := [2]int{min(e.From, int(to)), max(e.From, int(to))}
		sum := c.pairs[pair]
		sum.add(1, e.Bits)
		c.pairs[pair] = sum
	}
}

func (c *census) addToEdges(g *graph.Graph, e *Event) {
	if len(e.To) == g.Degree(e.From) {
		c.casts[e.From].add(1, e.Bits)
		return
	}
	if c.singles[e.From] == nil {
		c.singles[e.From] = make([]traffic, g.Degree(e.From))
	}
	for _, to := range e.To {
		port, _ := g.Port(e.From, int(to))
		c.singles[e.From][port].add(1, e.Bits)
	}
}

// edgesAndVertices ranks them by what went either way.
func (t *Trace) edgesAndVertices(c *census, top int) (edges, vertices []row) {
	bestEdges, bestVertices, through := busiest{most: top}, busiest{most: top}, make([]traffic, t.Graph.Order())
	offer := func(edge row) {
		bestEdges.offer(edge)
		through[edge.key].add(edge.messages, edge.bits)
		through[edge.other].add(edge.messages, edge.bits)
	}
	for _, pair := range slices.SortedFunc(maps.Keys(c.pairs), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		offer(row{key: pair[0], other: pair[1], traffic: c.pairs[pair]})
	}
	for u, v := range t.Graph.Edges() {
		edge := row{key: u, other: v}
		for _, arc := range [...][2]int{{u, v}, {v, u}} {
			if edge.add(c.casts[arc[0]].messages, c.casts[arc[0]].bits); c.singles[arc[0]] != nil {
				port, _ := t.Graph.Port(arc[0], arc[1])
				edge.add(c.singles[arc[0]][port].messages, c.singles[arc[0]][port].bits)
			}
		}
		offer(edge)
	}
	for v, sum := range through {
		bestVertices.offer(row{key: v, traffic: sum})
	}
	return bestEdges.rows, bestVertices.rows
}

// Summary writes the traffic of the selected events by stage and kind, and the top rounds, edges
// and vertices by their number of messages.
func (t *Trace) Summary(w io.Writer, query Query, top int) error {
	c, err := t.count(query)
	if err != nil {
		return err
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s on %d vertices and %d edges: %d rounds, %d messages, %d bits\n ", t.Protocol, t.Graph.Order(), t.Graph.Size(), t.Rounds, c.total.messages, c.total.bits)
	for _, name := range slices.Sorted(maps.Keys(t.Args)) {
		if !slices.Contains(strings.Fields(t.Faults), "--"+name) && (name != medium.ContactsFlag || !t.Changing) {
			fmt.Fprintf(&b, " %s=%s", name, t.Args[name])
		}
	}
	b.WriteString("\n")
	t.writeMedium(&b, &c.faults)
	t.writeFaults(&b, &c.faults)
	section := func(title string, rows []row, label func(row) string) {
		out := tabwriter.NewWriter(&b, 0, 0, 2, ' ', tabwriter.AlignRight)
		lines := "\nmessages\tbits\t  " + title + "\n"
		for _, r := range rows {
			lines += fmt.Sprintf("%d\t%d\t  %s\n", r.messages, r.bits, label(r))
		}
		_, _ = io.WriteString(out, lines) // a Builder cannot fail
		_ = out.Flush()
	}
	var stages []row
	for i, sum := range c.stages {
		if sum.messages > 0 {
			stages = append(stages, row{key: i, traffic: sum})
		}
	}
	section("by stage", stages, func(r row) string {
		return fmt.Sprintf("%s, rounds %d to %d", t.Stages[r.key].Name, t.Stages[r.key].First, t.lastRound(r.key))
	})
	names, kinds, rounds := slices.Sorted(maps.Keys(c.kinds)), busiest{most: len(c.kinds)}, busiest{most: max(1, top)}
	for i, name := range names {
		kinds.offer(row{key: i, traffic: c.kinds[name]})
	}
	section("by kind", kinds.rows, func(r row) string { return names[r.key] })
	for _, r := range c.rounds {
		rounds.offer(r)
	}
	slices.SortFunc(rounds.rows, func(a, b row) int { return a.key - b.key })
	section(fmt.Sprintf("by round: the busiest %d of the %d with messages", len(rounds.rows), len(c.rounds)), rounds.rows,
		func(r row) string { return fmt.Sprintf("round %d, %s", r.key, t.Stages[r.other].Name) })
	edges, vertices := t.edgesAndVertices(c, max(1, top))
	section("busiest edges, both ways", edges, func(r row) string { return t.name(r.key) + " -- " + t.name(r.other) })
	section("busiest vertices, sent and received", vertices, func(r row) string { return t.name(r.key) })
	_, err = io.WriteString(w, b.String())
	return err
}

// writeMedium names a medium other than edges, and takes its collisions out of the faults.
func (t *Trace) writeMedium(b *strings.Builder, c *faultCensus) {
	if t.Medium == node.Edges {
		return
	}
	fmt.Fprintf(b, "\nMedium: %s", t.Medium)
	if t.Changing {
		b.WriteString(", on a changing network")
	}
	b.WriteString("\n")
	if label := faults.ByCollision.Census; c.counts[label] > 0 {
		fmt.Fprintf(b, "%10d  %s\n", c.counts[label], label)
		delete(c.counts, label)
	}
}

func (t *Trace) lastRound(stage int) int {
	if next := stage + 1; next < len(t.Stages) && t.Stages[next].First != 0 {
		return t.Stages[next].First - 1
	}
	return t.Rounds
}
