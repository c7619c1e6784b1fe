package table

import (
	"bytes"
	"regexp"
	"slices"
)

var (
	quotedPart = regexp.MustCompile(`"[^"]*"`)
	// listedEdge starts a line of an edge list, in whose weight, attributes or comment a separator is none.
	listedEdge    = regexp.MustCompile(`^[^\s,;|]+ +[^\s,;|]+\s+([-+]?\d[\d.']*(,\d+|(,\d{3})+(\.\d+)?)\s*$|[{#%\[(])`)
	separatorLine = regexp.MustCompile(`^(?i)"?sep=([,;|\t])"?\n`)
)

// Separator returns the character that most of a text's first lines have between their cells, or 0.
func Separator(text []byte) rune {
	if said := separatorLine.FindSubmatch(text); said != nil {
		return rune(said[1][0])
	}
	const (
		candidates = "\t;|," // a comma may be a decimal one, so it comes last
		looked     = 300
	)
	var having [len(candidates)]int
	lines := 0
	for line := range bytes.Lines(text) {
		line = bytes.TrimLeft(line, " \t\n\v\f\r")
		if len(line) == 0 || IsRemark(line) {
			continue
		}
		lines++
		if lines > looked {
			break
		}
		line = quotedPart.ReplaceAll(line, []byte("q"))
		if listedEdge.Match(line) {
			continue
		}
		if bytes.Contains(bytes.TrimSpace(line), []byte(" ")) {
			line = bytes.TrimSpace(line) // "1 2" may have a stray tab after it
		}
		for i := range candidates {
			if bytes.IndexByte(line, candidates[i]) >= 0 {
				having[i]++
			}
		}
	}
	most := slices.Max(having[:])
	if most == 0 || 2*most < lines {
		return 0
	}
	// A title may have any of them, and so a line or two make no difference.
	return rune(candidates[slices.IndexFunc(having[:], func(count int) bool { return count == most || (count > 2 && count >= most-2) })])
}

// OutsideQuotes reports whether a text has the separator anywhere but in quotes.
func OutsideQuotes(text []byte, separator rune) bool {
	return bytes.ContainsRune(quotedPart.ReplaceAll(text, nil), separator)
}
