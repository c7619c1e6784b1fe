package command

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/audit"
)

const (
	misstatementsShown = 10
	longestClause      = 70
)

// writeAudit lists what a result file states falsely, and what is only its word. Unrepeated says why no
// repetition bore witness, if none did.
func writeAudit(b *strings.Builder, found *audit.Audit, unrepeated error) {
	if refuted := found.Refuted(); len(refuted) > 0 {
		b.WriteString("\nFalse:\n")
		for _, statement := range refuted[:min(len(refuted), misstatementsShown)] {
			fmt.Fprintf(b, "  %s\n", misstated(statement))
		}
		if more := len(refuted) - misstatementsShown; more > 0 {
			fmt.Fprintf(b, "  and %s more\n", count(more))
		}
	}
	if unrepeated == nil {
		b.WriteString("\nThe run was repeated, and gave the same outputs.\n")
	} else {
		fmt.Fprintf(b, "\nThe run was not reproduced: %v.\n", unrepeated)
	}
	var words []string
	for _, statement := range found.Unconfirmed() {
		words = append(words, unconfirmed(statement))
	}
	if len(words) > 0 {
		b.WriteString("Not confirmed:\n" + wrap(slices.Compact(words), ", "))
	}
}

func misstated(m audit.Misstatement) string {
	return fmt.Sprintf("the file gives %s as %s, and %s", shownClause(m.Place.String()), shownClause(m.Value), shownClause(m.Truth))
}

// unconfirmed names a statement, or the group that it is shown with: a check, a stage's cost, the machine.
func unconfirmed(s audit.Statement) string {
	switch s.Place[0] {
	case "machine":
		return "machine"
	case "metrics", "tallies":
		return shownClause(s.Place.String() + " " + s.Value)
	}
	return shownClause(s.Place[:min(2, len(s.Place))].String())
}

// shownClause makes text from a file short and safe to print.
func shownClause(text string) string {
	letters := []rune(text)
	if len(letters) > longestClause {
		letters = append(letters[:longestClause-3], '.', '.', '.')
	}
	for i, letter := range letters {
		if !strconv.IsPrint(letter) {
			letters[i] = '?'
		}
	}
	return string(letters)
}
