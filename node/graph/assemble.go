package graph

import (
	"math/bits"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/netdecomp/netdecomp/internal/scattered"
)

// assembly turns edges into compressed sparse rows. Writing each arc straight to its row would
// miss the cache every time, so arcs go first to blocks of consecutive vertices, few enough for
// the end of each to stay cached, and then each block is sorted into rows on its own.
//
// Until its row is finished, an arc is a key: its head shifted left by two, above its Direction.
type assembly struct {
	graph *Graph
	shift int      // vertex v is in block v>>shift
	start []int    // where each block's arcs begin in graph.head
	tails []uint16 // the tail of each arc, counted from the first vertex of its block
}

const (
	blockCountBits = 10 // about a thousand blocks, where tails can tell their vertices apart
	directionBits  = 2
	// Below this many edges, more goroutines cost more than they save.
	parallelEdges = 1 << 14
)

// assemble returns the unnamed graph with the given edges, and how many of them were repeats.
func assemble(n int, chunks [][]pair, directed bool) (*Graph, int) {
	edges := 0
	for _, chunk := range chunks {
		edges += len(chunk)
	}
	g := &Graph{first: scattered.New[int](n + 1), head: scattered.New[int32](2 * edges)}
	if directed {
		g.directions = make([]Direction, 2*edges)
	}
	a := assembly{graph: g, tails: scattered.New[uint16](2 * edges)}
	a.shift = min(max(bits.Len(uint(n))-blockCountBits, 6), 16)
	blocks := (n + 1<<a.shift - 1) >> a.shift
	a.scatter(chunks, blocks, min(runtime.GOMAXPROCS(0), edges/parallelEdges+1))

	kept := make([]int, blocks)
	scratch := make([][]int32, blocks)
	inParallel(blocks, func(worker, block int) {
		size := a.start[block+1] - a.start[block]
		scratch[worker] = slices.Grow(scratch[worker][:0], size)[:size]
		kept[block] = a.sortBlock(block, scratch[worker])
	})
	a.closeGaps(kept)

	distinct := g.Size()
	if directed {
		distinct = 0
		for _, d := range g.directions {
			distinct += int(d & Out)
		}
	}
	return g, edges - distinct
}

// scatter writes both arcs of every edge to their blocks. Each share of the chunks has its own
// stretch of each block, so the shares need no lock.
func (a *assembly) scatter(chunks [][]pair, blocks, shares int) {
	shift := a.shift & 31
	next := make([][]int, shares)
	inParallel(shares, func(_, share int) {
		count := make([]int, blocks)
		for i := share; i < len(chunks); i += shares {
			for _, e := range chunks[i] {
				count[e.from>>shift]++
				count[e.to>>shift]++
			}
		}
		next[share] = count
	})
	a.start = make([]int, blocks+1)
	at := 0
	for block := range blocks {
		for _, count := range next {
			count[block], at = at, at+count[block]
		}
		a.start[block+1] = at
	}
	inParallel(shares, func(_, share int) {
		next, head, tails, mask := next[share], a.graph.head, a.tails, int32(1)<<shift-1
		put := func(tail, key int32) {
			at := next[tail>>shift]
			next[tail>>shift]++
			head[at], tails[at] = key, uint16(tail&mask)
		}
		for i := share; i < len(chunks); i += shares {
			for _, e := range chunks[i] {
				put(e.from, e.to<<directionBits|int32(Out))
				put(e.to, e.from<<directionBits|int32(In))
			}
		}
	})
}

// rows returns the block's part of graph.first.
func (a *assembly) rows(block int) []int {
	return a.graph.first[block<<a.shift : min((block+1)<<a.shift, a.graph.Order())]
}

// sortBlock sorts a block's arcs into rows without repeats, and returns how many are left. The
// rows' offsets count from the start of the block.
func (a *assembly) sortBlock(block int, keys []int32) int {
	low, high := a.start[block], a.start[block+1]
	head, tails, rows := a.graph.head[low:high], a.tails[low:high], a.rows(block)
	for _, tail := range tails {
		rows[tail]++
	}
	at := 0
	for v, degree := range rows {
		rows[v], at = at, at+degree
	}
	for i, tail := range tails {
		keys[rows[tail]] = head[i]
		rows[tail]++
	}

	directions := a.graph.directions
	begin, kept := 0, 0
	for v, end := range rows {
		row := keys[begin:end]
		sortRow(row)
		rows[v], begin = kept, end
		previous := int32(-1)
		for _, key := range row {
			if neighbor := key >> directionBits; neighbor != previous {
				head[kept], previous = neighbor, neighbor
				kept++
			}
			if directions != nil {
				directions[low+kept-1] |= Direction(key) & Both
			}
		}
	}
	return kept
}

// sortRow sorts a short row by insertion without branches on the data: most rows are short, and
// mispredicted branches would be most of their cost.
func sortRow(row []int32) {
	if len(row) > 32 {
		slices.Sort(row)
		return
	}
	for i, key := range row {
		sorted := row[:i]
		for j, held := range sorted {
			sorted[j], key = min(held, key), max(held, key)
		}
		row[i] = key
	}
}

// closeGaps moves the blocks together over the room that repeats left.
func (a *assembly) closeGaps(kept []int) {
	g, at := a.graph, 0
	for block, size := range kept {
		if from := a.start[block]; from != at {
			copy(g.head[at:], g.head[from:from+size])
			if g.directions != nil {
				copy(g.directions[at:], g.directions[from:from+size])
			}
		}
		rows := a.rows(block)
		for v := range rows {
			rows[v] += at
		}
		at += size
	}
	g.first[g.Order()] = at
	g.head = shorten(g.head, at)
	if g.directions != nil {
		g.directions = shorten(g.directions, at)
	}
}

// shorten returns s[:n], copied if that frees much memory.
func shorten[T any](s []T, n int) []T {
	if n < len(s)-len(s)/4 {
		return slices.Clone(s[:n])
	}
	return s[:n]
}

// inParallel runs tasks 0..tasks-1 and waits for them. Workers are numbered below tasks.
func inParallel(tasks int, run func(worker, task int)) {
	if tasks == 1 {
		run(0, 0)
		return
	}
	var next atomic.Int64
	var group sync.WaitGroup
	for worker := range min(tasks, runtime.GOMAXPROCS(0)) {
		group.Go(func() {
			for task := int(next.Add(1)) - 1; task < tasks; task = int(next.Add(1)) - 1 {
				run(worker, task)
			}
		})
	}
	group.Wait()
}
