package decompose_test

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/internal/testkit"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

func TestTheoremRSDecomposeHasHDegreeQ(t *testing.T) {
	for _, spec := range []string{sample, "grid,rows=30,cols=30"} {
		g := actortest.Generate(t, spec)
		result := actortest.Run(t, g, decompose.Protocol, "partition=ruling profile=paper k=5")
		if q := math.Pow(float64(g.Order()), 0.2); result.Metrics["h_degree"] > q || result.Cost.OvertimeRounds > 0 {
			t.Errorf("%s: H-degree %v for q = %v, and %+v", spec, result.Metrics["h_degree"], q, result.Cost.Usage)
		}
	}
}

// With s <= 2c q ln n as its stopping rule, RS-Decompose would leave this clique at level 1.
func TestCorrectionRSDecomposeStopsAtQ(t *testing.T) {
	g := actortest.Generate(t, "gnm,n=27,m=351")
	literal := actortest.Run(t, g, decompose.Protocol, "profile=paper").Metrics
	corrected := actortest.Run(t, g, decompose.Protocol, "profile=paper partition=ruling").Metrics
	if literal["levels"] != 1 || literal["h_degree"] != 26 || corrected["h_degree"] > 3 {
		t.Errorf("under the literal rule %v, and under the corrected one %v", literal, corrected)
	}
}

func TestCorollaryDeterministicIgnoresTheSeed(t *testing.T) {
	g := testkit.Random(4, 400)
	for _, args := range []string{"", "profile=paper", "labeling=levels", "sigma=3 weak", "sigma=3 profile=paper"} {
		one := actortest.Run(t, g, decompose.Protocol, "partition=deterministic seed=1 "+args)
		two := actortest.Run(t, g, decompose.Protocol, "partition=deterministic seed=2 "+args)
		if !reflect.DeepEqual(one.Outputs, two.Outputs) || !reflect.DeepEqual(one.Cost, two.Cost) {
			t.Errorf("%s: the seed matters", args)
		}
	}
}

func TestCorollaryWeakIsTheDecompositionOfThePower(t *testing.T) {
	g := actortest.Generate(t, "gnm,n=300,m=330")
	ids := make([]int, g.Order())
	for v := range ids {
		ids[v] = v + 1
	}
	for _, args := range []string{"k=2", "k=3", "k=5"} {
		relayed := actortest.Run(t, g, decompose.Protocol, "partition=deterministic sigma=4 weak "+args)
		direct := actortest.Run(t, testkit.Contract(g, ids, 3), decompose.Protocol, "partition=deterministic "+args)
		if !reflect.DeepEqual(relayed.Outputs, direct.Outputs) {
			t.Errorf("%s: relaying gives another result than running on the cube", args)
		}
	}
}

func TestLemmaSeparatedDiameters(t *testing.T) {
	g := actortest.Generate(t, "grid,rows=30,cols=30")
	for sigma := 3; sigma <= 4; sigma++ {
		for k := 2; k <= 3; k++ {
			diameter := actortest.Run(t, g, decompose.Protocol, fmt.Sprintf("sigma=%d k=%d", sigma, k)).Metrics["diameter"]
			if bound := math.Pow(float64(2*sigma-1), float64(k-1)) - 1; diameter > bound || diameter <= 2 {
				t.Errorf("sigma %d, k %d: diameter %v, bound %v", sigma, k, diameter, bound)
			}
		}
	}
}

// Clusters of one level can be within 2 in the network and not in their supergraph.
func TestCorrectionConflictsRunThroughRetiredVertices(t *testing.T) {
	g := actortest.Generate(t, "grid,rows=30,cols=30")
	result := actortest.Run(t, g, decompose.Protocol, "sigma=3 k=2")
	top, ids := make([]int, g.Order()), make([]int, g.Order())
	for v, level := range result.Column("level") {
		ids[v] = v + 1
		if level == 2 {
			top[v] = result.Column("cluster")[v]
		}
	}
	literal, hidden := testkit.Contract(testkit.Contract(g, top, 1), ids, 2), 0
	for u, v := range testkit.Contract(g, top, 2).Edges() {
		if _, seen := literal.Port(u, v); !seen {
			hidden++
		}
		if label := result.Column("label"); label[u] == label[v] {
			t.Fatalf("clusters %d and %d share a label", u+1, v+1)
		}
	}
	if hidden == 0 {
		t.Error("the literal reading sees every conflict")
	}
}

// Contraction shortens distances: in the square of the supergraph all feet of a spider conflict.
func TestCorrectionHDegreeIsMeasuredInTheNetwork(t *testing.T) {
	g := testkit.Spider(1500)
	result := actortest.Run(t, g, decompose.Protocol, "sigma=3 labeling=none")
	contracted := testkit.Contract(g, result.Column("cluster"), 1)
	singletons := node.Outputs{Columns: []node.Column{{Name: "cluster", Values: make([]int, g.Order())}, {Name: "level", Values: result.Column("level")}}}
	for v := range g.Order() {
		singletons.Columns[0].Values[v] = v + 1
	}
	literal := verify.Decomposition(contracted, &singletons, verify.Promise{Separation: 3, Levels: 3, Diameter: func(int) int { return 0 }})
	if bound := (decompose.Config{}).HDegree(g.Order()); literal.Metrics["h_degree"] <= bound || result.Metrics["h_degree"] > bound {
		t.Errorf("H-degree %v in the supergraph and %v in the network, bound %v", literal.Metrics["h_degree"], result.Metrics["h_degree"], bound)
	}
}

// Counting neighbouring clusters sends a leader up to q IDs at once.
func TestCorrectionNotAllMessagesAreShort(t *testing.T) {
	cost := actortest.Run(t, actortest.Generate(t, "gnm,n=600,m=1500"), decompose.Protocol, "partition=ruling profile=paper sigma=3 labeling=none").Cost
	if cost.CongestRounds <= cost.Rounds {
		t.Errorf("%+v", cost.Usage)
	}
}
