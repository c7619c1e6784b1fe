package actortest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
)

// marking has vertex 2 alone set its mark, and declares a property of the number of marks.
func marking(declare func(p *node.Plan, marks node.Measure)) node.Protocol {
	return node.Protocol{Name: "marking", Plan: func(p *node.Plan) {
		mark := p.Variable("mark", node.Flag)
		p.Stage("mark", 0, func(ctx *node.Context, _ []node.Message) {
			if ctx.ID() == 2 {
				*mark.At(ctx) = 1
			}
		})
		declare(p, node.Total(mark.Of))
	}}
}

func TestABrokenInvariantIsNamedWithItsRoundAndVertices(t *testing.T) {
	protocol := marking(func(p *node.Plan, marks node.Measure) { p.Invariant("unmarked", marks.AtMost(0)) })
	g := actortest.Generate(t, "path,n=3")
	for _, test := range []func(actortest.T){
		func(t actortest.T) { actortest.Run(t, g, protocol, "") },
		func(t actortest.T) {
			actortest.Suite{Graphs: []actortest.Case{{Name: "path", Graph: g}}}.Run(t, protocol)
		},
		func(t actortest.T) { actortest.Stress(t, g, protocol, "", 5) },
	} {
		if text := complaint(test); !strings.Contains(text, `round 1, stage "mark": the invariant "unmarked" is broken at vertex 2`) {
			t.Errorf("the test failed with %q", text)
		}
	}
}

type logged struct {
	fatal

	text string
}

func (l *logged) Logf(format string, args ...any) { l.text += fmt.Sprintf(format, args...) }

func TestStressLogsWhatNoRunReached(t *testing.T) {
	var log logged
	actortest.Stress(&log, actortest.Generate(t, "path,n=3"), marking(func(p *node.Plan, marks node.Measure) {
		p.Sometimes("one mark", marks.AtLeast(1))
		p.Sometimes("two marks", marks.AtLeast(2))
	}), "", 5)
	if !strings.Contains(log.text, "two marks") || strings.Contains(log.text, "one mark") {
		t.Errorf("the log is %q", log.text)
	}
}
