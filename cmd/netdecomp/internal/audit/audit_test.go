package audit

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/internal/suited"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var oneCore = actor.Options{Scheduler: actor.Pool, Cores: 1}

type object = map[string]any

// sample is the result file of a true run.
type sample struct {
	g        *graph.Graph
	protocol node.Protocol
	file     object
}

func sampleOf(t *testing.T, name, spec string, args node.Args) sample {
	t.Helper()
	s := sample{g: actortest.Generate(t, spec)}
	s.protocol, _ = node.Find(protocols.All(), name)
	var sides []string
	for v := range s.g.Order() {
		sides = append(sides, fmt.Sprint(1+v%2))
	}
	s.g = s.g.WithAttributes(graph.Attribute{Name: "side", Texts: sides}, graph.Attribute{Name: "value", Texts: sides})
	options := oneCore
	options.Args = args
	result, err := actor.Run(t.Context(), s.g, s.protocol, options)
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if err := result.WriteJSON(&file); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(file.Bytes(), &s.file); err != nil {
		t.Fatal(err)
	}
	return s
}

// audit returns the places that are refuted and not confirmed, or the error of a file that is refused.
func (s sample) audit(t *testing.T, repeat bool) (refuted, unconfirmed []string, err error) {
	t.Helper()
	data, err := json.Marshal(s.file)
	if err != nil {
		t.Fatal(err)
	}
	file, err := Parse(data)
	if err != nil {
		return nil, nil, err
	}
	result, err := file.Result(s.g, s.protocol)
	if err != nil {
		return nil, nil, err
	}
	a, err := file.Begin(result, s.protocol)
	if err != nil {
		return nil, nil, err
	}
	if repeat {
		_ = a.Repeat(t.Context(), oneCore) // one that fails confirms nothing
	}
	for _, m := range a.Refuted() {
		refuted = append(refuted, m.Place.String())
	}
	for _, statement := range a.Unconfirmed() {
		if statement.Place[0] != "machine" {
			unconfirmed = append(unconfirmed, statement.Place.String())
		}
	}
	return refuted, unconfirmed, nil
}

// forgeEach changes each value in turn, and calls try with its place. Of a column it changes the
// first row, and of the stages only the last.
func forgeEach(fields object, prefix string, try func(place string)) {
	for name, value := range fields {
		list, _ := value.([]any)
		inner, isObject := value.(object)
		switch {
		case isObject:
			forgeEach(inner, prefix+name+".", try)
		case name == "checks" || name == "stages":
			if name == "stages" {
				list = list[len(list)-1:]
			}
			for _, element := range list {
				forgeEach(element.(object), prefix+name+".", try)
			}
		default:
			fields[name] = forged(value)
			try(prefix + name)
			fields[name] = value
		}
	}
}

func forged(value any) any {
	switch value := value.(type) {
	case float64:
		return value + 1
	case bool:
		return !value
	case string:
		return map[bool]string{true: "2", false: "1"}[value == "1"]
	case []any:
		if len(value) == 0 {
			return []any{[]any{"1", "2"}}
		}
		if _, isEdge := value[0].([]any); isEdge {
			return value[1:]
		}
		return append([]any{forged(value[0])}, value[1:]...)
	}
	return "1"
}

// hasPlace matches a place of forgeEach, which lacks the name of a check or a stage.
func hasPlace(places []string, place string) bool {
	at := strings.LastIndex(place, ".") + 1
	return slices.ContainsFunc(places, func(p string) bool { return strings.HasPrefix(p, place[:at]) && strings.HasSuffix(p, place[at:]) })
}

func TestNoForgedValueOfAnyProtocolPasses(t *testing.T) {
	for _, protocol := range protocols.All() {
		t.Run(protocol.Name, func(t *testing.T) {
			if testing.Short() && protocol.Name != "floodset" {
				t.Skip("one protocol shows the fields that all have")
			}
			t.Parallel()
			spec, args := cmp.Or(suited.Graphs[protocol.Name], "path,n=3"), node.Args{}
			if protocol.Name == "floodset" {
				args = node.Args{"crashes": "1"}
			}
			s := sampleOf(t, protocol.Name, spec, args)
			if refuted, unconfirmed, err := s.audit(t, true); err != nil || len(refuted)+len(unconfirmed) > 0 {
				t.Fatalf("the true file: refuted %q, not confirmed %q, error %v", refuted, unconfirmed, err)
			}
			forgeEach(s.file, "", func(place string) {
				// The command picks the protocol by its name, and no witness speaks of the machine.
				if place == "protocol" || strings.HasPrefix(place, "machine.") {
					return
				}
				// These have one form for all protocols, so one of them will do.
				isCommon := strings.HasPrefix(place, "cost.") || strings.HasPrefix(place, "checks.") && place != "checks.measured"
				if isCommon && protocol.Name != "floodset" {
					return
				}
				refuted, unconfirmed, err := s.audit(t, false)
				if err != nil || hasPlace(refuted, place) {
					return
				}
				if !hasPlace(unconfirmed, place) {
					t.Errorf("%s passes without a repetition", place)
				}
				// Other parameters or inputs may truly give the same run.
				if strings.HasPrefix(place, "params.") || strings.HasPrefix(place, "inputs.") {
					return
				}
				refuted, unconfirmed, _ = s.audit(t, true)
				mayStayOpen := place == "edges" || strings.HasPrefix(place, "vertices.") || strings.HasSuffix(place, ".name") || mayDiffer(strings.Split(place, "."))
				if !hasPlace(refuted, place) && (!mayStayOpen || !hasPlace(unconfirmed, place)) {
					t.Errorf("%s after a repetition: refuted %q, not confirmed %q", place, refuted, unconfirmed)
				}
			})
		})
	}
}

func TestUnknownFieldsAreNotConfirmed(t *testing.T) {
	s := sampleOf(t, "bfs", "path,n=3", nil)
	s.file["valid"], s.file["spies"], s.file["metrics.reached"] = true, []string{"1"}, 3
	for _, part := range []string{"metrics", "graph", "cost", "vertices"} {
		s.file[part].(object)["novel"] = 1
	}
	want := []string{"cost.novel", "graph.novel", "metrics.novel", "metrics.reached", "spies", "valid", "vertices.novel"}
	if refuted, unconfirmed, err := s.audit(t, true); err != nil || refuted != nil || !slices.Equal(unconfirmed, want) {
		t.Errorf("refuted %q, not confirmed %q, error %v", refuted, unconfirmed, err)
	}
}

func TestMetricsOfTheOutputsNeedNoRepetition(t *testing.T) {
	s := sampleOf(t, "bfs", "path,n=3", nil)
	s.file["metrics"].(object)["reached"] = 99
	refuted, unconfirmed, err := s.audit(t, false)
	if err != nil || !slices.Equal(refuted, []string{"metrics.reached"}) || slices.Contains(unconfirmed, "metrics.max_distance") {
		t.Errorf("refuted %q, not confirmed %q, error %v", refuted, unconfirmed, err)
	}
}

func TestCrashesMustBeThoseOfTheFaults(t *testing.T) {
	for seed := range 2 {
		for _, name := range []string{"floodset", "bfs"} { // with a schedule, and without
			for _, args := range []node.Args{{}, {"loss": "0.1"}, {"crashes": "2", "churn": "0.1", "ids": "random"},
				{"faults": "1..1,crash,2,\n900,crash,3,\n"}, {"crashes": "1", "faults": "2,crash,4,\n", "delay": "1..3"}} {
				args["seed"] = fmt.Sprint(seed)
				s := sampleOf(t, name, "clique,n=4", args)
				if refuted, _, err := s.audit(t, false); err != nil || refuted != nil {
					t.Errorf("%s %v, the true file: refuted %q, error %v", name, args, refuted, err)
				}
				crashed := s.file["crashed"]
				s.file["crashed"] = []string{"2", "3", "1"}
				if refuted, _, _ := s.audit(t, false); !slices.Contains(refuted, "crashed") {
					t.Errorf("%s %v: invented crashes pass", name, args)
				}
				delete(s.file, "crashed")
				if refuted, _, _ := s.audit(t, true); slices.Contains(refuted, "crashed") != (crashed != nil) {
					t.Errorf("%s %v without its crashes %v: refuted %q", name, args, crashed, refuted)
				}
			}
		}
	}
}
