package faults_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/internal/faults"
)

func TestAScenarioIsReadAsPeopleWriteIt(t *testing.T) {
	want := []faults.Row{{Round: 1, Last: 3, Event: faults.Cut, Vertex: 2, Other: 3}, {Round: 4, Event: faults.Crash, Vertex: 1}}
	for _, text := range []string{
		"1..3,cut,2,3\n4,crash,1",
		"The \"bridge\" fails, twice\n\nRound;Event;Vertex;Other\n1..3;CUT;2;3\n4;Crash;1;\n",
		"2026 trial;;;\n;;;\nround;event;vertex;other\n1..3;cut;2;3\n4;crash;1;\n;;;\n",
		"EVENT\tOTHER\tVERTEX\tROUND\ncut\t3\t2\t1..3\ncrash\t\t1\t4.0",
		"# a, b\nround | event | vertex | other\n4 | crash | 1 |\n1..3 | cut | 2 | 3",
		"round event  vertex other\n1..3  cut    2      3\n4     crash  1\n",
		"1..3 cut 2 3\n4 crash 1\n",
		",round,event,vertex,other\n0,1..3,cut,2,3.0\n1,4,crash,1,",
		"round,event,vertex,other\n1..3,cut,2,3\nround,event,vertex,other\n4,crash,1,",
	} {
		if rows, err := (faults.Shape{}).Parse(text, clique(t, 3)); err != nil || !slices.Equal(rows, want) {
			t.Errorf("%q gives %v and %v", text, rows, err)
		}
	}
}

func TestABadScenarioIsRefusedByItsLine(t *testing.T) {
	for text, cause := range map[string]string{
		"Title\n\nround,event,vertex\n1,crash,9":        `line 4: the graph has no vertex "9"`,
		"Title\n1,crash,1":                              "line 1: the round must be",
		"1,crash,1\n2..3,recover,1":                     "line 2: recover happens in one round",
		"3..2,drop,1,2":                                 "line 1: the last round must be a whole number from 3",
		"round,event,vertex,other,mesage\n1,drop,1,2,1": `line 1: a scenario has no column "mesage"`,
		"1,heal,2":         "line 1: heal takes no vertex",
		"1,drop,1,2,,3":    "line 1: drop takes no number of rounds",
		"1,cut,1,2,,,,,,7": `line 1: "7" is past the last column`,
	} {
		_, err := faults.Of(params{"faults": text}, clique(t, 3), faults.Shape{})
		if _, typed := errors.AsType[*faults.ScenarioError](err); !typed || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: want %q, got %v", text, cause, err)
		}
	}
}
