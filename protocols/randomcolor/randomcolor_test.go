package randomcolor_test

import (
	"fmt"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/protocols/internal/testkit"
	"github.com/netdecomp/netdecomp/protocols/randomcolor"
)

func TestConstantTimeAndPalette(t *testing.T) {
	for _, side := range []int{16, 64} {
		g := actortest.Generate(t, fmt.Sprintf("grid,rows=%d,cols=%d", side, side))
		result := actortest.Run(t, g, randomcolor.Protocol, "epsilon=0.5 model=congest")
		if result.Cost.Rounds != 8 || result.Metrics["largest_color"] > float64(4*side) {
			t.Errorf("side %d: %d rounds, colours up to %v", side, result.Cost.Rounds, result.Metrics["largest_color"])
		}
	}
}

func TestAMissGoesIntoOvertimeAndStaysProper(t *testing.T) {
	overtime := 0
	for seed := range 30 {
		// The palette is smaller than many degrees, and there is one trial.
		result := actortest.Run(t, testkit.Random(seed, 100), randomcolor.Protocol, "max-degree=1 epsilon=0.1 c=0.1")
		overtime += result.Cost.OvertimeRounds
		if result.Cost.Rounds-result.Cost.OvertimeRounds != 2 {
			t.Errorf("seed %d: %+v", seed, result.Cost.Usage)
		}
	}
	if overtime == 0 {
		t.Error("no run needed overtime")
	}
}
