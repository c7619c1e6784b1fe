package figure

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
	"github.com/netdecomp/netdecomp/node"
)

// The shading of a group whose members have no common value.
const neutralFill, neutralRim = "#eceef1", "#b9bfc8"

// halo is how far shading reaches from a member, in radii. Vertices are at least twice as far apart.
const halo = 1.4

// groups returns the drawn members of each cluster or supernode by its leader's ID, and a word for them.
func (f *Figure) groups() (members map[int][]int, word string) {
	clusters := slices.IndexFunc(f.scales, func(s look.Scale) bool { return s.Name == "cluster" && s.Type == node.Vertex })
	members, word = map[int][]int{}, "cluster"
	for _, v := range f.drawn {
		if clusters >= 0 && f.values[clusters][v] != 0 {
			members[f.values[clusters][v]] = append(members[f.values[clusters][v]], v)
		} else if f.leaders[v] != 0 {
			members[f.leaders[v]], word = append(members[f.leaders[v]], v), "supernode"
		}
	}
	maps.DeleteFunc(members, func(_ int, group []int) bool { return len(group) < 2 })
	return members, word
}

// drawShading joins the members of each group by bands along edges. Where a band must pass another
// vertex, a clearing is cut around that.
func (f *Figure) drawShading() {
	if !f.draws("shading") {
		return
	}
	members, word := f.groups()
	leaders := slices.Sorted(maps.Keys(members))
	crossed := map[int]bool{}
	for _, leader := range leaders {
		f.leads[leader-1] = true
		f.shade(members[leader], f.bands(members[leader], crossed), word)
	}
	for _, v := range slices.Sorted(maps.Keys(crossed)) {
		f.canvas.disc(f.at[v], (halo+0.3)*f.radius, white, pen{class: "clearing", color: "none"})
	}
	for _, leader := range leaders {
		cleared := slices.DeleteFunc(slices.Clone(members[leader]), func(v int) bool { return !crossed[v] })
		fill, rim := f.tint(members[leader])
		for _, v := range cleared {
			f.canvas.disc(f.at[v], halo*f.radius, fill, pen{class: "halo", color: rim, width: 1})
		}
	}
}

// bands returns the inner edges that pass no stranger, and as few others as connect the group.
// It adds the strangers that those pass to crossed.
func (f *Figure) bands(group []int, crossed map[int]bool) (bands []edge) {
	part := map[int]int{} // of the group, as the bands so far connect it
	for _, v := range group {
		part[v] = v
	}
	find := func(v int) int {
		for part[v] != v {
			part[v] = part[part[v]]
			v = part[v]
		}
		return v
	}
	var strangers []int
	var places []point
	for _, v := range f.drawn {
		if _, member := part[v]; !member {
			strangers, places = append(strangers, v), append(places, f.at[v])
		}
	}
	type band struct {
		edge
		passes []int
	}
	var candidates []band
	for _, u := range group {
		for _, v := range f.up.Neighbors(u) {
			if _, member := part[int(v)]; !member || int(v) < u {
				continue
			}
			b, from, to := band{edge: edge{u, int(v)}}, f.at[u], f.at[int(v)]
			for i, p := range places {
				if p.fromSegment(from, to) < (halo+1.1)*f.radius {
					b.passes = append(b.passes, strangers[i])
				}
			}
			candidates = append(candidates, b)
		}
	}
	slices.SortStableFunc(candidates, func(a, b band) int { return len(a.passes) - len(b.passes) })
	for _, b := range candidates {
		if len(b.passes) > 0 && find(b.u) == find(b.v) {
			continue
		}
		bands = append(bands, b.edge)
		part[find(b.u)] = find(b.v)
		for _, v := range b.passes {
			crossed[v] = true
		}
	}
	return bands
}

// tint is that of the members' category once they all have the same.
func (f *Figure) tint(group []int) (fill, rim string) {
	if f.shown < 0 || f.scales[f.shown].Role != look.Category {
		return neutralFill, neutralRim
	}
	values := f.values[f.shown]
	differs := func(v int) bool { return values[v] != values[group[0]] }
	if !f.scales[f.shown].Has(values[group[0]]) || slices.ContainsFunc(group, differs) {
		return neutralFill, neutralRim
	}
	color := f.markOf(group[0]).Color
	return look.Mix(color, white, 0.78), look.Mix(color, white, 0.35)
}

func (f *Figure) shade(group []int, bands []edge, word string) {
	var path strings.Builder
	for _, v := range group {
		fmt.Fprintf(&path, "M%vh0.1", f.at[v])
	}
	for _, e := range bands {
		fmt.Fprintf(&path, "M%vL%v", f.at[e.u], f.at[e.v])
	}
	fill, rim := f.tint(group)
	width := 2 * halo * f.radius
	for _, p := range []pen{{class: "shade-rim", color: rim, width: width + 1}, {class: "shade", color: fill, width: width - 1}} {
		f.canvas.add(`<path %v fill="none" stroke-linecap="round" d="%s"/>`, p, path.String())
	}
	swatch := func(c *canvas, at point) { c.disc(at, 9, fill, pen{class: "shade", color: rim, width: 1}) }
	switch {
	case fill != neutralFill:
		f.explainAmong(word+", in the tint of its "+f.scales[f.shown].Name, fill, swatch)
	case f.shown >= 0 && f.scales[f.shown].Role == look.Category:
		f.explain(word+" without a common "+f.scales[f.shown].Name, swatch)
	default:
		f.explain(word, swatch)
	}
}
