package supernode

import "github.com/netdecomp/netdecomp/node"

// The adaptor is a runtime of a kind, and needs these names that protocols do not.
//
//nolint:staticcheck // as said
type (
	short       = node.Short
	stepEffects = node.Effects
)

func shorten(p node.Payload) (short, bool) { return p.Short() } //nolint:staticcheck // likewise
