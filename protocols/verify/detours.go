package verify

// detours finds the edges of a graph that no other path of at most stretch replaces.
type detours struct {
	ruler   *ruler
	rows    *rows
	stretch int
	ball    search
}

// forced returns those of some edges that have no detour, as far as a budget of steps reaches.
// With quick set, an edge is not searched if its first end lies on no cycle of three or four edges,
// which answers for an undirected stretch of 3. It is charged the most that its search could take.
func (d *detours) forced(edges [][2]int32, budget int, quick bool) [][2]int32 {
	forced := make([][2]int32, 0, len(edges))
	d.ruler.steps = -budget
	centre, size, tree := int32(-1), 0, false
	for _, e := range edges {
		if d.ruler.steps >= 0 {
			if quick {
				return d.forced(edges, budget, false) // the charges may have been too high
			}
			break
		}
		if quick && e[0] != centre {
			centre = e[0]
			size, tree = d.treeAround(centre)
		}
		if tree {
			d.ruler.steps += size + 2*(len(d.rows.of(e[0]))+len(d.rows.of(e[1])))
		}
		if tree || d.ruler.distance(e[0], e[1], d.stretch, true) > d.stretch {
			forced = append(forced, e)
		}
	}
	return forced
}

// treeAround reports whether all walks of one or two edges from a vertex end at different
// vertices, those that turn back aside. If so, size is the sum of its neighbours' degrees.
func (d *detours) treeAround(centre int32) (size int, tree bool) {
	neighbors := d.rows.of(centre)
	d.ruler.fetched += d.rows.fetch(neighbors)
	for _, x := range neighbors {
		size += len(d.rows.of(x))
	}
	if size > stretchStepsPerEdge*len(neighbors) {
		return 0, false
	}
	d.ball.restart(centre)
	for _, x := range neighbors {
		d.ball.seen.add(x)
		d.ball.push(x)
	}
	for _, x := range neighbors {
		for _, y := range d.rows.of(x) {
			if y == centre {
				continue
			}
			if !d.ball.seen.add(y) {
				return 0, false
			}
			d.ball.push(y)
		}
	}
	return size, true
}
