// Package suggest finds what a mistyped name was meant to be.
//
// Deprecated: it serves netdecomp's own error messages, and a protocol has no use for it.
package suggest

import (
	"iter"

	"github.com/netdecomp/netdecomp/internal/suggest"
)

// Hint returns the end of an error message, as in `; did you mean "seed"?`, if one of the names is near to what was typed.
func Hint(typed string, names iter.Seq[string]) string { return suggest.Hint(typed, names) }
