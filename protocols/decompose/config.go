package decompose

import (
	"cmp"

	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/partition"
	"github.com/netdecomp/netdecomp/protocols/rulingset"
)

// Labeling is a way to label the clusters.
type Labeling string

// The labellings. A is the bound on the H-degree.
const (
	FirstFit  Labeling = "first-fit"  // top level first: at most the measured H-degree plus one
	Levels    Labeling = "levels"     // Algorithm 1: Dec-Small at each level, with offset palettes
	ArbLinial Labeling = "arb-linial" // deterministic, O(A^2) labels
	ArbRandom Labeling = "arb-random" // Random-Color down the H-partition, A n^epsilon labels
	None      Labeling = "none"
)

// Partition is a way to choose the centres of a level.
type Partition string

// The partition steps.
const (
	Random        Partition = "random"        // Procedure Partition: H-degree 2c q ln n with high probability
	Ruling        Partition = "ruling"        // RS-Partition: H-degree below q, and wider clusters
	Deterministic Partition = "deterministic" // RS-Partition with a deterministic ruling set
)

// Config describes a decomposition. A field left at zero has the default of its flag.
type Config struct {
	K     int
	Paper bool // the paper's stopping rule and schedules, and its labelling by default

	Partition Partition
	Beta      int
	Sigma     int  // clusters with one label are at least this far apart
	Weak      bool // decompose the power Sigma-1 of the network, so clusters need not be connected

	Labeling     Labeling
	DecSmall     string // "auto", "linial" or "random"
	Epsilon, C   float64
	LinialRounds int
}

func (c Config) withDefaults() Config {
	c.K, c.C, c.Beta, c.Sigma = cmp.Or(c.K, 3), cmp.Or(c.C, 2), cmp.Or(c.Beta, 2), cmp.Or(c.Sigma, 2)
	c.Partition, c.Epsilon = cmp.Or(c.Partition, Random), cmp.Or(c.Epsilon, 1/float64(c.K))
	labeling, decSmall := ArbRandom, "auto"
	if c.Partition == Deterministic {
		labeling, decSmall = ArbLinial, "linial"
	}
	if !c.Paper {
		labeling = FirstFit
	}
	c.Labeling, c.DecSmall = cmp.Or(c.Labeling, labeling), cmp.Or(c.DecSmall, decSmall)
	return c
}

// q is the factor by which each level has fewer supernodes than the one below.
func (c Config) q(n int) float64 { return formula.Root(n, c.K) }

// linkLength is how many hops of the network make one edge of the graph that is decomposed.
func (c Config) linkLength() int {
	if c.Weak {
		return c.Sigma - 1
	}
	return 1
}

func (c Config) step(n int) partition.Config {
	step := partition.Config{Q: c.q(n), Hops: (c.Sigma - 1) / c.linkLength()}
	if c.Partition != Random {
		step.Ruling = &rulingset.Config{Deterministic: c.Partition == Deterministic, Beta: c.Beta, C: c.C, Scheduled: c.Paper}
	}
	return step
}

// HDegree is the paper's A, with the constants that its pseudocode drops: Partition leaves degrees
// up to c q ln n, and the last level may have 2c q ln n supernodes. With ruling sets both are q.
func (c Config) HDegree(n int) float64 {
	c = c.withDefaults()
	if c.Partition != Random {
		return c.q(n)
	}
	return 2 * c.C * c.q(n) * formula.Log(n)
}

// levels applies the paper's stopping rule to s, its bound on the number of supernodes.
func (c Config) levels(n int) int {
	if !c.Paper {
		return c.K
	}
	level := 1
	for s := float64(n); level < c.K && s > c.HDegree(n); s /= c.q(n) {
		level++
	}
	return level
}

// Diameter bounds that of the clusters of a level, in a network of n vertices.
func (c Config) Diameter(n, level int) int {
	c = c.withDefaults()
	width := 1
	for range level - 1 {
		width = min((2*c.step(n).Radius(n)+1)*width, n)
	}
	return min((width-1)*c.linkLength(), n-1)
}
