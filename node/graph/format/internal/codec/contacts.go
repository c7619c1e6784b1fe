package codec

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
)

// contacts holds the rows of a table with a column of times.
type contacts struct {
	timeline table.Timeline
	rows     []contact
	names    map[string]int32 // numbers them as they come, since vertices have no order until the end
}

// contact is first a time's position and two names' numbers, and then a round and two vertices.
type contact struct{ when, u, v int32 }

// BeginContacts checks the options about times.
func (c *Collector) BeginContacts() (err error) {
	o, timeline := c.Options, &c.contacts.timeline
	if o.Time == "" && o.Tick+o.Dates != "" {
		return errors.New("--tick and --dates go with --time, which names the column of the times")
	}
	c.contacts.names = map[string]int32{}
	timeline.Dates, timeline.Decimal = table.DateOrder(o.Dates), table.Decimal(o.Decimal)
	timeline.Tick, err = table.ParseTick(o.Tick)
	return cmp.Or(err, timeline.Dates.Check())
}

// Contact notes when the ends of an edge meet.
func (c *Collector) Contact(u, v, time string, line int) {
	all := &c.contacts
	all.rows = append(all.rows, contact{int32(all.timeline.Add(time, line)), all.number(u), all.number(v)})
}

func (c *contacts) number(name string) int32 {
	number, known := c.names[name]
	if !known {
		number = int32(len(c.names))
		c.names[strings.Clone(name)] = number
	}
	return number
}

// text returns the table round,vertex,other. It is sorted and has no repeats, so the order of a file's rows changes nothing.
func (c *contacts) text(g *graph.Graph) (string, error) {
	rounds, err := c.timeline.Rounds()
	if err != nil {
		return "", err
	}
	if len(c.rows) > 0 && g.Size() == 0 {
		return "", errors.New("no row is a contact, since each names one vertex twice: --columns says which columns hold the two that meet")
	}
	vertices, names := make([]int32, len(c.names)), make([]string, g.Order())
	for name, number := range c.names {
		v, _ := g.Index(name) // it was the end of an edge
		vertices[number], names[v] = int32(v), name
	}
	for i, row := range c.rows {
		u, v := vertices[row.u], vertices[row.v]
		c.rows[i] = contact{rounds[row.when], min(u, v), max(u, v)}
	}
	slices.SortFunc(c.rows, func(a, b contact) int {
		if a.when != b.when {
			return cmp.Compare(a.when, b.when)
		}
		return cmp.Or(cmp.Compare(a.u, b.u), cmp.Compare(a.v, b.v))
	})
	var text strings.Builder
	out := table.NewWriter(&text, ',')
	out.Row("round", "vertex", "other")
	for _, row := range slices.Compact(c.rows) {
		if row.u != row.v {
			out.Row(strconv.Itoa(int(row.when)), names[row.u], names[row.v])
		}
	}
	err = out.Flush()
	return text.String(), err
}
