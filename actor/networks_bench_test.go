package actor_test

import (
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/protocols/course/rumor"
)

// BenchmarkByID sets rumor's messages to any ID beside a message for each port, both on a million vertices.
func BenchmarkByID(b *testing.B) {
	edgeless, g := actortest.Generate(b, "empty,n=1000000"), actortest.Generate(b, uniform)
	averages(b, func() map[string]float64 {
		byID, _ := timed(b, edgeless, rumor.Protocol, actor.Options{Args: actortest.Args("rounds=50")})
		byPort, _ := timed(b, g, perPort, actor.Options{})
		return map[string]float64{"Mmsg/s": 1e-6 / byID, "x-per-port": byPort / byID}
	})
}
