package watch

import (
	"github.com/netdecomp/netdecomp/internal/scattered"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Mirror is the copy: all that a watcher can see of a run.
type Mirror struct {
	Graph *graph.Graph
	Down  []bool // by vertex; nil if none ever is

	columns [][]uint64 // by declared variable and vertex; a real number is its bits
}

// AddColumn adds a variable that has one word at all vertices.
func (m *Mirror) AddColumn(start int) {
	column := scattered.NewWords(m.Graph.Order())
	for v := 0; start != 0 && v < len(column); v++ {
		column[v] = uint64(start)
	}
	m.columns = append(m.columns, column)
}

// Set gives a vertex a word for each variable.
func (m *Mirror) Set(v int, words []int) {
	for i, word := range words {
		m.columns[i][v] = uint64(word)
	}
}

// Expect says which vertices will be read soon.
func (m *Mirror) Expect(vertices []int32) {
	const cached = 1 << 16 // so many words stay near the core anyway
	for _, column := range m.columns {
		if len(column) > cached {
			scattered.Prefetch(column, vertices)
		}
	}
}

// At returns the vertex with an index.
func (m *Mirror) At(v int) Seen { return Seen{m, v} }

// Seen is one vertex in a mirror.
type Seen struct {
	mirror *Mirror
	index  int
}

// Index returns the vertex's ID, less 1.
func (s Seen) Index() int { return s.index }

// Mirror returns the one that the vertex is in.
func (s Seen) Mirror() *Mirror { return s.mirror }

// Word returns where the vertex's value of a variable is.
func (s Seen) Word(column int) *uint64 { return &s.mirror.columns[column][s.index] }
