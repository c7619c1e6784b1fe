package actor_test

import (
	"bytes"
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/internal/suited"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/flood"
)

func reopened(text string, g *graph.Graph, protocol node.Protocol) (*actor.Result, error) {
	saved, err := actor.ReadResult(strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return saved.Result(g, protocol)
}

func written(t *testing.T, result *actor.Result) string {
	t.Helper()
	var file bytes.Buffer
	if err := result.WriteJSON(&file); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestEveryProtocolsResultFileRoundTrips(t *testing.T) {
	sides := strings.Fields("1 2 1 2 1 2 1 2 1")
	g := actortest.Generate(t, "grid,rows=1,cols=9").
		WithAttributes(graph.Attribute{Name: "side", Texts: sides}, graph.Attribute{Name: "value", Texts: sides})
	for _, protocol := range protocols.All() {
		g := g
		if spec, special := suited.Graphs[protocol.Name]; special {
			g = actortest.Generate(t, spec)
		}
		result := actortest.Run(t, g, protocol, "")
		again, err := reopened(written(t, result), g, protocol)
		if err != nil || written(t, again) != written(t, result) {
			t.Fatalf("%s: another result, or the error %v", protocol.Name, err)
		}
		if err := again.Verify(protocol); err != nil || !reflect.DeepEqual(again.Report, result.Report) {
			t.Errorf("%s: another verdict, or the error %v", protocol.Name, err)
		}
	}
}

func TestVersion1OpensWhole(t *testing.T) {
	sample, err := os.ReadFile("../testdata/results/v1.json")
	if err != nil {
		t.Fatal(err)
	}
	result, err := reopened(string(sample), actortest.Generate(t, "grid,rows=5,cols=6"), decompose.Protocol)
	if err != nil {
		t.Fatal(err)
	}
	if len(result.Columns) != 3 || result.Cost.Messages == 0 || len(result.Cost.Stages) == 0 || result.Machine.Cores == 0 {
		t.Errorf("%+v", result)
	}
	labels := result.Metrics["labels"]
	if err := result.Verify(decompose.Protocol); err != nil || !result.Valid() || result.Metrics["labels"] != labels {
		t.Errorf("%+v, %v", result.Report, err)
	}
}

func TestEditedResultFiles(t *testing.T) {
	g := actortest.Generate(t, "grid,rows=1,cols=3")
	text := written(t, actortest.Run(t, g, flood.Protocol, "rounds=1"))
	edited := func(pairs ...string) (*actor.Result, error) {
		return reopened(strings.NewReplacer(pairs...).Replace(text), g, flood.Protocol)
	}
	for values, valid := range map[string]bool{"[3,3,2]": true, "[2,3,3]": false} {
		result, err := edited(`["1","2","3"]`, `["3","2","1"]`, "[2,3,3]", values)
		if err != nil || result.Verify(flood.Protocol) != nil || result.Valid() != valid {
			t.Errorf("rows reversed, values %s: %v, %v", values, result, err)
		}
	}
	for _, edit := range [][]string{{`"value"`, `"worth"`}, {"[2,3,3]", "[2,3]"}, {`"3"]`, `"2"]`}, {"[2,3,3]", `[2,3,"3"]`}} {
		if _, err := edited(edit...); !errors.Is(err, node.ErrInput) {
			t.Errorf("%q: %v", edit, err)
		}
	}
}
