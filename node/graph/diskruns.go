package graph

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/internal/ondisk"
)

// The bytes that sorting on disk takes: a third of what is available, within these bounds. More
// would only miss the cache more often.
const (
	leastRoom = 4 << 20
	mostRoom  = 64 << 20
)

// diskEdges holds the edges of a Builder that has a Scratch folder, loops too.
type diskEdges struct {
	ends ondisk.Array[handle] // two for each edge
	room int                  // 0 to go by the memory that is available
}

func (b *Builder) addOnDisk(from, to handle) {
	b.disk.ends.Folder = b.Scratch
	b.disk.ends.Add(from)
	b.disk.ends.Add(to)
}

// buildOnDisk is a merge sort: it sorts as many arcs at a time as there is room for into runs, and
// then merges all the runs at once into the graph's arrays.
func (b *Builder) buildOnDisk(ranks *ranking) (*Graph, Dropped, error) {
	edges := b.disk.ends.Len() / 2
	if b.weights != nil && len(b.weights) != edges {
		return nil, Dropped{}, weightCountError(len(b.weights), edges)
	}
	r := runs{headBits: bits.Len(uint(ranks.order)), weighted: b.weights != nil, room: b.disk.room}
	if r.room == 0 {
		r.room = int(min(max(memory.Available()/3, leastRoom), mostRoom))
	}
	r.keys.Folder, r.weights.Folder = b.Scratch, b.Scratch
	defer r.keys.Close()
	defer r.weights.Close()
	if err := r.fill(b, ranks); err != nil {
		return nil, Dropped{}, err
	}
	b.disk.ends.Close()

	out := newRowWriter(b)
	defer out.close()
	if err := r.merge(out); err != nil {
		return nil, Dropped{}, err
	}
	g, err := out.finish(ranks.order)
	if err != nil {
		return nil, Dropped{}, err
	}
	g.names = ranks.names
	proper, distinct := r.keys.Len()/2, g.Size()
	if b.Directed {
		distinct = out.outgoing
	}
	return g, Dropped{Loops: edges - proper, Repeats: proper - distinct}, nil
}

// runs holds sorted stretches of arcs. An arc's key is its tail, above its head, above its Direction.
type runs struct {
	headBits int
	weighted bool
	room     int

	keys    ondisk.Array[uint64]
	weights ondisk.Array[float64]
	ends    []int // of each run
}

// batch is some arcs in memory. It has no weights if the graph has none.
type batch struct {
	keys    []uint64
	weights []float64
}

func (r *runs) newBatch(capacity int) batch {
	if r.weighted {
		return batch{keys: make([]uint64, 0, capacity), weights: make([]float64, 0, capacity)}
	}
	return batch{keys: make([]uint64, 0, capacity)}
}

func (b *batch) resize(arcs int) {
	b.keys = b.keys[:arcs]
	if b.weights != nil {
		b.weights = b.weights[:arcs]
	}
}

func (r *runs) arcBytes() int {
	if r.weighted {
		return 16
	}
	return 8
}

func (r *runs) key(tail, head int32, direction Direction) uint64 {
	return (uint64(tail)<<r.headBits|uint64(head))<<directionBits | uint64(direction)
}

// fill turns the builder's edges into runs.
func (r *runs) fill(b *Builder, ranks *ranking) error {
	total := b.disk.ends.Len()
	size := min(total, r.room/(2*r.arcBytes()+4)&^1) // an arc is in two batches, and has an end
	ends, arcs, spare := make([]handle, size), r.newBatch(size), r.newBatch(size)
	for done := 0; done < total; done += len(ends) {
		ends = ends[:min(size, total-done)]
		if err := b.disk.ends.ReadAt(ends, done); err != nil {
			return err
		}
		arcs.resize(0)
		for i := 0; i < len(ends); i += 2 {
			u, v := ranks.vertex(ends[i]), ranks.vertex(ends[i+1])
			if u == v {
				continue
			}
			arcs.keys = append(arcs.keys, r.key(u, v, Out), r.key(v, u, In))
			if !r.weighted {
				continue
			}
			weight := b.weights[(done+i)/2] + 0 // makes -0 into 0
			if math.IsNaN(weight) || math.IsInf(weight, 0) {
				return weightError(ranks.names.name(int(u)), ranks.names.name(int(v)), weight)
			}
			arcs.weights = append(arcs.weights, weight, weight)
		}
		r.add(&arcs, &spare)
	}
	return nil
}

// add sorts arcs by tail and head, with a radix sort, and keeps them as a run.
func (r *runs) add(arcs, spare *batch) {
	const digitBits = 11
	const mask = 1<<digitBits - 1
	spare.resize(len(arcs.keys))
	for shift := directionBits; shift < directionBits+2*r.headBits; shift += digitBits {
		var next [mask + 1]int
		for _, key := range arcs.keys {
			next[key>>shift&mask]++
		}
		at := 0
		for digit, count := range next {
			next[digit], at = at, at+count
		}
		for i, key := range arcs.keys {
			place := &next[key>>shift&mask]
			spare.keys[*place] = key
			if r.weighted {
				spare.weights[*place] = arcs.weights[i]
			}
			*place++
		}
		*arcs, *spare = *spare, *arcs
	}
	r.keys.AddAll(arcs.keys)
	r.weights.AddAll(arcs.weights)
	r.ends = append(r.ends, r.keys.Len())
}

func weightCountError(weights, edges int) error {
	return fmt.Errorf("there are %d weights for %d edges", weights, edges)
}

func weightError(from, to string, weight float64) error {
	return fmt.Errorf("the edge from %s to %s weighs %v", from, to, weight)
}
