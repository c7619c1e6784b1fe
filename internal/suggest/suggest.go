// Package suggest finds what a mistyped name was meant to be.
package suggest

import (
	"fmt"
	"iter"
	"strings"
)

// Hint returns the end of an error message, as in `; did you mean "seed"?`. It is empty unless one of
// the names is near to what was typed. Of several it takes the nearest, and then the first.
func Hint(typed string, names iter.Seq[string]) string {
	wanted := []rune(strings.ToLower(typed))
	best, least := "", min(3, (len(wanted)+1)/3)+1
	for name := range names {
		if name == typed {
			continue
		}
		lower := strings.ToLower(name)
		edits := distance(wanted, []rune(lower), least)
		if len(wanted) >= 4 && strings.HasPrefix(lower, string(wanted)) {
			edits = min(edits, 1)
		}
		if edits < least {
			best, least = name, edits
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
}

// distance counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
// It may stop at limit.
func distance(a, b []rune, limit int) int {
	if max(len(a)-len(b), len(b)-len(a)) >= limit {
		return limit
	}
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			replaced := old[j]
			if a[i] != b[j] {
				replaced++
			}
			row[j+1] = min(replaced, row[j]+1, old[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
