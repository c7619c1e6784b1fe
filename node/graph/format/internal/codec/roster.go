package codec

// Roster holds a graph whose vertices have keys, and maybe labels that are known only at the end.
type Roster struct {
	Labels map[int]string
	Links  []rosterLink

	linkValues, vertexValues []rosterValue // those of links are in their order
}

type rosterValue struct {
	Property

	of int // the vertex, or the position of the link
}

type rosterLink struct {
	from, to int32
	Arc      bool
}

// Label gives a vertex its label.
func (r *Roster) Label(v int, label string) {
	if r.Labels == nil {
		r.Labels = map[int]string{}
	}
	r.Labels[v] = label
}

// Hand gives the collector the vertices 0..n-1, named by their labels if that keeps them apart.
func (r *Roster) Hand(c *Collector, n int, key func(v int) string) {
	name := func(v int) string {
		if label := r.Labels[v]; label != "" {
			return label
		}
		return key(v)
	}
	for seen, v := map[string]bool{}, 0; v < n && r.Labels != nil; v++ {
		if seen[name(v)] {
			c.Guess("two vertices have the label %q, so all are named by their numbers", name(v))
			for labelled := range n {
				r.VertexValue(c, labelled, "label", r.Labels[labelled], 0)
			}
			r.Labels = nil
		}
		seen[name(v)] = true
	}
	for v := range n {
		c.AddVertex(name(v))
	}
	for _, value := range r.vertexValues {
		c.VertexValue(name(value.of), value.Name, value.Text, value.Line)
	}
	c.Edges = 0
	values := r.linkValues
	for i, l := range r.Links {
		c.Link(name(int(l.from)), name(int(l.to)), l.Arc)
		for ; len(values) > 0 && values[0].of == i; values = values[1:] {
			c.EdgeValue(values[0].Name, values[0].Text, values[0].Line)
		}
	}
}

// Add adds an edge or an arc between two vertices, which are numbered from 0.
func (r *Roster) Add(c *Collector, from, to int, arc bool) {
	c.Edges++
	r.Links = append(r.Links, rosterLink{int32(from), int32(to), arc})
}

// LinkValue gives a named value to the link that was added last, if the options ask for any.
func (r *Roster) LinkValue(c *Collector, name, text string, line int) {
	if c.Weighing() {
		r.linkValues = append(r.linkValues, rosterValue{Property{name, text, line}, len(r.Links) - 1})
	}
}

// VertexValue gives a named value to a vertex, if the options ask for any.
func (r *Roster) VertexValue(c *Collector, v int, name, text string, line int) {
	if c.Options.Attributes {
		r.vertexValues = append(r.vertexValues, rosterValue{Property{name, text, line}, v})
	}
}
