package decompose

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/decsmall"
	"github.com/netdecomp/netdecomp/protocols/internal/colorkit"
	"github.com/netdecomp/netdecomp/protocols/internal/firstfit"
	"github.com/netdecomp/netdecomp/protocols/linial"
	"github.com/netdecomp/netdecomp/protocols/randomcolor"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

// label appends the stages of the labelling.
func (c Config) label(p *node.Plan, h *supernode.Hierarchy) *node.Var[int] {
	if c.Labeling == None {
		return nil
	}
	// Clusters conflict by their distance in the network, not in a supergraph: a short path between
	// two may run through vertices that retired before them.
	label, reach, colorer := node.NewVar[int](p), c.Sigma-1, c.colorer(p.N(), h.Level)
	p.Within("labels", func() {
		switch c.Labeling {
		case FirstFit:
			topDown(p, h, reach, label, firstfit.Color)
		case ArbRandom:
			topDown(p, h, reach, label, colorer.Color)
		case ArbLinial:
			colorer.Color(p, h.All(reach), label)
			h.All(reach).Tell(p, "announce", label)
		case Levels:
			offsetPalettes(p, h, reach, label, colorer)
		default:
			panic(node.Inputf("there is no labelling %q", c.Labeling))
		}
	})
	return label
}

// colorer returns the colouring under the labelling, or nil if it has no palette.
func (c Config) colorer(n int, level func(*node.Context) int) colorkit.Colorer {
	degree := c.HDegree(n)
	switch c.Labeling {
	case ArbRandom:
		return randomcolor.Config{Degree: degree, Epsilon: c.Epsilon, C: c.C}
	case ArbLinial:
		return linial.Config{Degree: int(degree), Rounds: c.LinialRounds, Rank: level}
	case Levels:
		return decsmall.Config{Variant: c.DecSmall, Degree: degree, Epsilon: c.Epsilon, C: c.C, LinialRounds: c.LinialRounds}
	default:
		return nil
	}
}

// Palette returns the number of labels that the labelling draws from, or 0 if it has no palette.
func (c Config) Palette(n int) int {
	c = c.withDefaults()
	colorer := c.colorer(n, nil)
	switch {
	case colorer == nil:
		return 0
	case c.Labeling == Levels:
		return c.levels(n) * colorer.Palette(n)
	default:
		return colorer.Palette(n)
	}
}

// topDown labels one level after another from the top, each avoiding the labels above it.
func topDown(p *node.Plan, h *supernode.Hierarchy, reach int, label *node.Var[int], color func(*node.Plan, supernode.Graph, *node.Var[int])) {
	for level := h.Levels(); level >= 1; level-- {
		p.Within(levelName(level), func() {
			clusters := h.At(level, reach)
			color(p, clusters.WithGuests(), label)
			clusters.Tell(p, "announce", label)
		})
	}
}

// offsetPalettes colours each level by itself, and shifts its colours past the palettes of the
// levels below. The offset, the paper's Lambda, is the palette that is really used.
func offsetPalettes(p *node.Plan, h *supernode.Hierarchy, reach int, label *node.Var[int], colorer colorkit.Colorer) {
	levels, offset := h.Levels(), colorer.Palette(p.N())
	for level := 1; level <= levels; level++ {
		p.Within(levelName(level), func() {
			colorer.Color(p, h.At(level, reach), label)
			h.At(level, reach).Tell(p, "announce", label)
		})
	}
	p.Stage("offset", 0, func(ctx *node.Context, _ []node.Message) {
		label.Recall(ctx)
		color := label.At(ctx)
		if *color <= offset {
			*color += (h.Level(ctx) - 1) * offset
		} else {
			// Colours that left their palette go past all palettes, the levels taking turns.
			*color = levels*(*color-1) + h.Level(ctx)
		}
	})
}
