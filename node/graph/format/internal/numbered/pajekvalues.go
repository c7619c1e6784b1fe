package numbered

import (
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// pajekShapes starts with the default.
var pajekShapes = []string{"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}

// vertexLine reads what follows a vertex's number: a label, coordinates with y growing downwards, a
// shape, and pairs of a name and a value. Any of them may be missing.
func (r *pajekReader) vertexLine(v int) error {
	if len(r.Line) == 0 {
		return nil
	}
	label, err := r.Name()
	if err != nil {
		return err
	}
	if earlier := r.Labels[v]; earlier != "" && earlier != label && !r.relabelled {
		r.relabelled = true
		r.c.Guess("line %d gives vertex %d twice, as %.40q and as %.40q; the later label was kept", r.Number, v+1, earlier, label)
	}
	r.Label(v, label)
	if !r.c.Options.Attributes {
		return nil
	}
	offer := func(name, text string) { r.VertexValue(r.c, v, name, text, r.Number) }
	for _, axis := range codec.AxisNames {
		text := r.optional(scan.IsNumber)
		if axis == "y" {
			text = codec.Flipped(text)
		}
		offer(axis, text)
	}
	shape := r.optional(func(word string) bool { return slices.Contains(pajekShapes, strings.ToLower(word)) })
	if shape != pajekShapes[0] {
		offer("shape", shape)
	}
	r.parameters(offer)
	return nil
}

// describeLink reads what follows a link's ends: a weight, and pairs of a name and a value.
func (r *pajekReader) describeLink() {
	if !r.c.Weighing() {
		return
	}
	offer := func(name, text string) { r.LinkValue(r.c, name, text, r.Number) }
	weight := r.optional(func(word string) bool {
		_, err := scan.ParseNumber(word)
		return err == nil
	})
	if weight != "" {
		offer(codec.WeightName, weight)
	}
	r.parameters(offer)
}

// optional takes the next word if it fits.
func (r *pajekReader) optional(fits func(string) bool) string {
	rest := r.Line
	word := string(rest.Word())
	if !fits(word) {
		return ""
	}
	r.Line = rest
	return word
}

func (r *pajekReader) parameters(offer func(name, text string)) {
	for len(r.Line) > 0 && !scan.IsCommentLine(r.Line, '%') {
		name, err := r.Name()
		if err != nil || len(r.Line) == 0 {
			return
		}
		text, err := r.Name()
		if err != nil {
			return
		}
		offer(name, text)
	}
}
