package format

import (
	"bytes"
	"errors"
	"fmt"
)

// maxNesting is how deep elements, lists and subgraphs may lie inside each other.
const maxNesting = 1000

var (
	errNesting = fmt.Errorf("the nesting is deeper than the limit of %d", maxNesting)
	errSeveral = errors.New("the file holds more than one graph; give each a file of its own")
)

// skipSpace moves to the next character that is no space, on any line, and reports whether there is one.
func (in *input) skipSpace() bool {
	for in.line = in.line.trimmed(); len(in.line) == 0; {
		if !in.next() {
			return false
		}
	}
	return true
}

// until takes the text up to an end mark, which may be on a later line, and the mark. Scan returns
// where in a line's rest the mark begins, or -1.
func (in *input) until(what string, markSize int, scan func([]byte) int) (string, error) {
	var text []byte
	for first := in.number; len(text) <= maxLine; in.line = in.raw {
		if at := scan(in.line); at >= 0 {
			text, in.line = append(text, in.line[:at]...), in.line[at+markSize:]
			return string(text), nil
		}
		text = append(text, in.line...)
		if !in.next() {
			return "", fmt.Errorf("line %d: the file ends inside %s", first, what)
		}
	}
	return "", in.errorf("%s is longer than the limit of %d bytes", what, maxLine)
}

func find(mark string) func([]byte) int {
	return func(text []byte) int { return bytes.Index(text, []byte(mark)) }
}
