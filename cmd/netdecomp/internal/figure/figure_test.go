package figure

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course/bfs"
	"github.com/netdecomp/netdecomp/protocols/course/mst"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/flood"
	"github.com/netdecomp/netdecomp/protocols/luby"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func record(t *testing.T, spec string, protocol node.Protocol) *trace.Trace {
	_, recorded := actortest.Record(t, actortest.Generate(t, spec), protocol, "")
	return recorded
}

// crowd is a dense graph with long names.
func crowd(t *testing.T) *trace.Trace {
	var builder graph.Builder
	for u, v := range actortest.Generate(t, "barabasi-albert,n=60,m=2").Edges() {
		builder.AddEdge(fmt.Sprint("Madame Number ", u), fmt.Sprint("Madame Number ", v))
	}
	g, _, err := builder.Build()
	if err != nil {
		t.Fatal(err)
	}
	_, recorded := actortest.Record(t, g, decompose.Protocol, "")
	return recorded
}

func TestASearchGrowsWithItsRounds(t *testing.T) {
	recorded := record(t, "path,n=5", bfs.Protocol)
	for round := 1; round <= 4; round++ {
		p := draw(t, recorded, Options{Round: round})
		if got, want := texts(p.drawing, "value"), []string{"0", "1", "2", "3"}[:round]; !slices.Equal(got, want) {
			t.Errorf("round %d shows the distances %v, not %v", round, got, want)
		}
		if p.count("pointer") != round-1 || p.count("message") != min(round, 2) {
			t.Errorf("round %d has %d arrows and %d messages", round, p.count("pointer"), p.count("message"))
		}
		if first := ofClass(p.drawing, "vertex")[0]; first.Fill != look.Ramp[0] {
			t.Errorf("distance 0 is drawn in %s", first.Fill)
		}
	}
}

func TestATreeGrowsWithItsRounds(t *testing.T) {
	recorded := record(t, "gnm,n=12,m=24,weights=50", mst.Protocol)
	var counts []int
	for round := 1; round <= recorded.Rounds; round++ {
		counts = append(counts, draw(t, recorded, Options{Round: round}).count("kept"))
	}
	result := draw(t, recorded, Options{})
	if !slices.IsSorted(counts) || len(slices.Compact(counts)) < 3 || result.count("kept") != 11 || result.count("weight") != 24 {
		t.Errorf("kept edges by round: %v; at the end %d, with %d weights", counts, result.count("kept"), result.count("weight"))
	}
}

func TestTraitorsAndTheirLiesAreMarked(t *testing.T) {
	var file bytes.Buffer
	options := actor.Options{Args: node.Args{"faults": "round,event,vertex,other,field,value\n1,traitor,2,,,\n2,forge,2,3,id,1\n"}, Trace: &file}
	if _, err := actor.Run(t.Context(), actortest.Generate(t, "path,n=4"), flood.Protocol, options); err != nil {
		t.Fatal(err)
	}
	recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	if p := draw(t, recorded, Options{Round: 2}); p.count("traitor") != 2 || p.count("forged") != 1 {
		t.Errorf("%d horns and %d forged messages", p.count("traitor"), p.count("forged"))
	}
}

func TestFaultsShowWhileTheyLast(t *testing.T) {
	const scenario = "round,event,vertex,other,takes\n1,delay,1,2,3\n2..2,cut,3,4,\n4,crash,5,,\n"
	var file bytes.Buffer
	options := actor.Options{Args: node.Args{"rounds": "5", "faults": scenario}, Trace: &file}
	if _, err := actor.Run(t.Context(), actortest.Generate(t, "path,n=6"), flood.Protocol, options); err != nil {
		t.Fatal(err)
	}
	recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	// The message of round 2 is late too, as it cannot overtake the first.
	for round, want := range map[int][3]int{1: {1, 0, 0}, 2: {2, 1, 0}, 3: {2, 0, 0}, 4: {0, 0, 2}} {
		p := draw(t, recorded, Options{Round: round})
		if got := [3]int{p.count("late"), p.count("down"), p.count("crashed")}; got != want {
			t.Errorf("round %d has %v lines for late, down and crashed, not %v", round, got, want)
		}
		if lost := p.count("lost") > 0; lost != (round > 1) {
			t.Errorf("round %d has lost messages: %v", round, lost)
		}
	}
}

func TestTheLegendHasTheColorsDrawn(t *testing.T) {
	for _, recorded := range []*trace.Trace{
		crowd(t), record(t, "grid,rows=4,cols=4", luby.Protocol), record(t, "gnm,n=12,m=24,weights=50", mst.Protocol),
	} {
		for _, round := range []int{0, 1, recorded.Rounds / 2, recorded.Rounds} {
			p := draw(t, recorded, Options{Round: round})
			if drawn, listed := colors(p.drawing), colors(p.legend); !maps.Equal(drawn, listed) {
				t.Errorf("%s, round %d: drawn %v, listed %v", recorded.Protocol, round, drawn, listed)
			}
		}
	}
}

func TestTextDoesNotOverprint(t *testing.T) {
	recorded := crowd(t)
	for _, layout := range []string{"stress", "circle", "layers"} {
		p := draw(t, recorded, Options{Round: 2, Layout: layout})
		var boxes []box
		for _, e := range ofClass(p.drawing, "name", "payload", "value") {
			b := around(point{e.X, e.Y - 0.35*e.Size}, point{widthOf(e.Text, e.Size) / 2, e.Size / 2})
			if slices.ContainsFunc(boxes, b.meets) {
				t.Errorf("%s: %q overprints", layout, e.Text)
			}
			boxes = append(boxes, b)
		}
		missing := fmt.Sprintf("no room for %d of the names", 60-p.count("name"))
		if p.count("name") < 20 || p.count("name") < 60 && !strings.Contains(p.source, missing) {
			t.Errorf("%s: %d names, and the limits are %q", layout, p.count("name"), p.Limits())
		}
	}
}

// shadeAt returns the colour that shading leaves at a point.
func shadeAt(p parsed, at point) string {
	color := white
	for _, e := range ofClass(p.drawing, "shade", "clearing", "halo") {
		if at.distance(point{e.CX, e.CY}) < e.R {
			color = e.Fill
		}
		for _, stroke := range strings.Split(e.Path, "M")[1:] {
			var a, b point
			if read, _ := fmt.Sscanf(stroke, "%f,%fL%f,%f", &a.x, &a.y, &b.x, &b.y); read < 4 {
				b = a
			}
			if at.fromSegment(a, b) < e.Width/2 {
				color = e.Stroke
			}
		}
	}
	return color
}

func TestShadingCoversOnlyMembers(t *testing.T) {
	p := draw(t, crowd(t), Options{})
	want := map[int]string{}
	groups, _ := p.groups()
	for _, group := range groups {
		for _, v := range group {
			want[v], _ = p.tint(group)
		}
	}
	if len(want) == 0 || p.count("clearing") == 0 {
		t.Fatal("no band passes a stranger, so this graph tests nothing")
	}
	for v, at := range p.at {
		for angle := range 6 {
			if got := shadeAt(p, at.plus(polar(float64(angle), p.radius))); got != want[v] && (want[v] != "" || got != white) {
				t.Fatalf("vertex %d lies on %s, not %q", v, got, want[v])
			}
		}
	}
}

func TestSupernodesAreGreyBeforeTheirLabels(t *testing.T) {
	shades := ofClass(draw(t, crowd(t), Options{Round: 4}).drawing, "shade")
	if len(shades) == 0 || slices.ContainsFunc(shades, func(e element) bool { return e.Stroke != neutralFill }) {
		t.Errorf("the shades are %v", shades)
	}
}

func TestNamesStayText(t *testing.T) {
	var builder graph.Builder
	for _, name := range []string{"</text><script>", "a&b\"", "bell\a\x00", "東京", "\uffff\u202e", "\xff", "%d"} {
		builder.AddEdge("]]>", name)
	}
	g, _, err := builder.Build()
	if err != nil {
		t.Fatal(err)
	}
	_, recorded := actortest.Record(t, g, bfs.Protocol, "")
	options := Options{Round: 1, Vertex: "</text><script>", Title: "<b>"}
	p := draw(t, recorded, options)
	for _, want := range []string{"</text><script>", "a&b\"", `bell\a\x00`, "東京", `\uffff\u202e`, "]]>", "%d"} {
		if names := texts(p.drawing, "name"); !slices.Contains(names, want) {
			t.Errorf("%q is not among %q", want, names)
		}
	}
	if strings.Contains(p.source, "<script") || draw(t, recorded, options).source != p.source {
		t.Error("the figure holds a script, or differs from call to call")
	}
}

func TestOneVertex(t *testing.T) {
	recorded := record(t, "path,n=1", bfs.Protocol)
	for _, layout := range []string{"stress", "circle", "layers"} {
		if got := draw(t, recorded, Options{Layout: layout}).count("vertex"); got != 1 {
			t.Errorf("%s has %d vertices", layout, got)
		}
	}
}
