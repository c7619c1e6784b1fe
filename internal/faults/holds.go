package faults

import (
	"cmp"
	"slices"
)

// Link is what can be down: the edge between two IDs with the lower first, or a vertex, whose Other is 0.
type Link struct{ Vertex, Other int }

// LinkOf returns the link of two IDs in any order, or of one and 0.
func LinkOf(u, v int) Link {
	if v != 0 && v < u {
		return Link{v, u}
	}
	return Link{u, v}
}

// OfEdge reports whether the link is an edge.
func (l Link) OfEdge() bool { return l.Other != 0 }

// Change takes a link down from a round on, or brings it back. Those of one link take turns.
type Change struct {
	Round int
	Link
	Down bool
}

// moment is when a row begins to hold, or its span is over.
type moment struct {
	round int
	row   *Row
	ends  bool
}

func (r *Row) endsBefore(round int) bool { return r.Last != 0 && r.Last < round }

// moments returns those of some rows in order. In one round spans end first, and then rows begin in their order.
func moments(rows []Row) []moment {
	all := make([]moment, 0, 2*len(rows))
	for i := range rows {
		if r := &rows[i]; r.Last != 0 {
			all = append(all, moment{r.Last + 1, r, true})
		}
	}
	for i := range rows {
		all = append(all, moment{rows[i].Round, &rows[i], false})
	}
	slices.SortStableFunc(all, func(a, b moment) int { return cmp.Compare(a.round, b.round) })
	return all
}

// hold returns the changes of rows that each hold their link down, to the end of their span or for good.
// A row of the releasing event ends all the holds that its link has so far.
func hold(rows []Row, releasing Event) (changes []Change) {
	const forGood = lastRound + 1
	until := map[Link]int{} // the last round for which each link that is down is held
	for _, m := range moments(rows) {
		link := LinkOf(m.row.Vertex, m.row.Other)
		last, down := until[link]
		switch {
		case !m.ends && m.row.Event != releasing:
			until[link] = max(last, cmp.Or(m.row.Last, forGood))
			if !down {
				changes = append(changes, Change{m.round, link, true})
			}
		case down && (!m.ends || last < m.round):
			delete(until, link)
			changes = append(changes, Change{m.round, link, false})
		}
	}
	return changes
}

// compose joins the changes that several kinds would make alone: a link is down while any has it down.
func compose(byKind [][]Change) []Change {
	all := slices.Concat(byKind...)
	if len(byKind) == 1 {
		return all
	}
	slices.SortStableFunc(all, func(a, b Change) int { return cmp.Compare(a.Round, b.Round) })
	holders, kept := map[Link]int{}, all[:0]
	for _, c := range all {
		before := holders[c.Link]
		if c.Down {
			holders[c.Link]++
		} else {
			holders[c.Link]--
		}
		if before == 0 || holders[c.Link] == 0 {
			kept = append(kept, c)
		}
	}
	return kept
}

// outlook is a round with changes.
type outlook struct {
	round   int
	awaited bool // afterwards something is down that will come back
}

func outlooksOf(changes []Change) (outlooks []outlook) {
	final := make(map[Link]int, len(changes)/2) // the position of each link's last change
	for i, c := range changes {
		final[c.Link] = i
	}
	awaited := 0
	for i, c := range changes {
		if !c.Down {
			awaited--
		} else if i < final[c.Link] {
			awaited++
		}
		if i+1 == len(changes) || changes[i+1].Round > c.Round {
			outlooks = append(outlooks, outlook{c.Round, awaited > 0})
		}
	}
	return outlooks
}
