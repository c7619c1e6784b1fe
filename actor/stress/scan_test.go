package stress_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/node"
)

func TestTheFirstFailureIsFoundWithinABatchOfRuns(t *testing.T) {
	for want, fail := range map[string]func(){"ended its goroutine": runtime.Goexit, "unlucky": func() { panic("unlucky") }} {
		protocol := node.Protocol{Name: "late", Plan: func(p *node.Plan) {
			p.Stage("wait", 0, func(*node.Context, []node.Message) {
				if p.Int("seed") >= 300 {
					fail()
				}
			})
		}}
		failure, err := stress.Search(t.Context(), actortest.Generate(t, "path,n=2"), protocol, stress.Options{Runs: 1000})
		if err != nil || failure == nil || failure.Run != 300 || !strings.Contains(failure.Err.Error(), want) {
			t.Errorf("the failure is %+v (%v), and should be run 300 with %q", failure, err, want)
		}
	}
}
