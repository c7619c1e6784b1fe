package decompose_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/internal/testkit"
)

// A small c makes the paper's bounds miss, and its stopping rule go through all levels.
var labelings = []string{
	"", "labeling=none", "profile=paper", "profile=paper c=0.05",
	"labeling=arb-linial c=0.05", "labeling=arb-linial c=0.05 linial-rounds=1",
	"labeling=levels", "labeling=levels c=0.05 dec-small=linial", "labeling=levels c=0.05 dec-small=random",
}

func TestValidOnCornerCases(t *testing.T) {
	for _, c := range actortest.Graphs() {
		t.Run(c.Name, func(t *testing.T) {
			for _, args := range labelings {
				actortest.Run(t, c.Graph, decompose.Protocol, args)
			}
		})
	}
}

func TestValidOnRandomGraphs(t *testing.T) {
	for seed := range 100 {
		args := fmt.Sprintf("%s k=%d seed=%d", labelings[seed/3%len(labelings)], 1+seed%5, seed)
		actortest.Run(t, testkit.Random(seed, 250), decompose.Protocol, args)
	}
}

func TestEveryVariantWithEveryLabelling(t *testing.T) {
	seed := 0
	for _, step := range []string{"random c=0.1", "ruling", "ruling beta=1", "ruling beta=3 profile=paper", "deterministic"} {
		for _, separation := range []string{"sigma=2", "sigma=3", "sigma=3 weak", "sigma=4", "sigma=4 weak"} {
			for _, labeling := range []string{"first-fit", "levels", "arb-linial", "arb-random"} {
				seed++
				if step != "deterministic" || labeling != "arb-random" {
					args := fmt.Sprintf("partition=%s %s labeling=%s k=%d seed=%d", step, separation, labeling, 2+seed%5%3, seed)
					actortest.Run(t, testkit.Random(seed, 120), decompose.Protocol, args)
					actortest.Run(t, actortest.Graphs()[seed%11].Graph, decompose.Protocol, args)
				}
			}
		}
	}
}

func TestSameResultOnAnyCores(t *testing.T) {
	g := actortest.Generate(t, "gnm,n=1500,m=6000")
	want := actortest.Run(t, g, decompose.Protocol, "")
	for _, cores := range []int{1, 3} {
		got, err := actor.Run(context.Background(), g, decompose.Protocol, actor.Options{Cores: cores, Scheduler: actor.Goroutine})
		if err != nil || !reflect.DeepEqual(got.Outputs, want.Outputs) || !reflect.DeepEqual(got.Cost, want.Cost) {
			t.Errorf("%d cores: another result, or the error %v", cores, err)
		}
	}
}

func TestFlagsThatDoNotGoTogether(t *testing.T) {
	for args, flag := range map[string]string{
		"epsilon=0.5":                                            "--epsilon",
		"profile=paper linial-rounds=2":                          "--linial-rounds",
		"labeling=none dec-small=linial":                         "--dec-small",
		"beta=3":                                                 "--beta",
		"partition=deterministic c=3":                            "--c",
		"partition=deterministic labeling=arb-random":            "--partition",
		"partition=deterministic labeling=levels dec-small=auto": "--partition",
		"sigma=1":                          "--sigma",
		"k=0":                              "--k",
		"labeling=arb-random epsilon=0":    "--epsilon",
		"labeling=arb-linial epsilon=0.25": "--epsilon",
	} {
		_, err := decompose.Protocol.Bind(actortest.Args(args), node.Network{Vertices: 100})
		if !errors.Is(err, node.ErrInput) || !strings.Contains(err.Error(), flag) {
			t.Errorf("%s: got %v, want an error about %s", args, err, flag)
		}
	}
}
