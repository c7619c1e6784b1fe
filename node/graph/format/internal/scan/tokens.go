package scan

import (
	"bytes"
	"errors"
	"fmt"
)

// MaxNesting is how deep elements, lists and subgraphs may lie inside each other.
const MaxNesting = 1000

var (
	// ErrNesting refuses a document past MaxNesting.
	ErrNesting = fmt.Errorf("the nesting is deeper than the limit of %d", MaxNesting)
	// ErrSeveral refuses a document with a second graph.
	ErrSeveral = errors.New("the file holds more than one graph; give each a file of its own")
)

// SkipSpace moves to the next character that is no space, on any line, and reports whether there is one.
func (in *Input) SkipSpace() bool {
	for in.Line = in.Line.Trimmed(); len(in.Line) == 0; {
		if !in.Next() {
			return false
		}
	}
	return true
}

// Until takes the text up to an end mark, which may be on a later line, and the mark. Scan returns
// where in a line's rest the mark begins, or -1.
func (in *Input) Until(what string, markSize int, scan func([]byte) int) (string, error) {
	var text []byte
	for first := in.Number; len(text) <= MaxLine; in.Line = in.raw {
		if at := scan(in.Line); at >= 0 {
			text, in.Line = append(text, in.Line[:at]...), in.Line[at+markSize:]
			return string(text), nil
		}
		text = append(text, in.Line...)
		if !in.Next() {
			return "", fmt.Errorf("line %d: the file ends inside %s", first, what)
		}
	}
	return "", in.Errorf("%s is longer than the limit of %d bytes", what, MaxLine)
}

// Find returns a scan for Until that looks for a mark.
func Find(mark string) func([]byte) int {
	return func(text []byte) int { return bytes.Index(text, []byte(mark)) }
}
