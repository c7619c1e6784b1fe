package scan

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/internal/limits"
)

// Name takes a vertex name: a word, or any text in double quotes.
func (in *Input) Name() (string, error) {
	if len(in.Line) == 0 {
		return "", in.Expected("a vertex name")
	}
	if in.Line[0] != '"' {
		return string(in.Line.Word()), nil
	}
	for end := 1; end < len(in.Line); end++ {
		if in.Line[end] == '"' && (end+1 == len(in.Line) || IsSpace(in.Line[end+1])) {
			name := string(in.Line[1:end])
			in.Line = in.Line[end+1:].Trimmed()
			return name, nil
		}
	}
	return "", in.Errorf("a quote is not closed")
}

// Fields is the unread part of a line. It starts with a field or is empty.
type Fields []byte

// IsSpace reports whether c is white space in ASCII.
func IsSpace(c byte) bool { return c == ' ' || c-'\t' <= '\r'-'\t' }

// Trimmed returns the line from its first field on.
func (f Fields) Trimmed() Fields {
	for len(f) > 0 && IsSpace(f[0]) {
		f = f[1:]
	}
	return f
}

// StartsWith reports whether the next field starts with c.
func (f Fields) StartsWith(c byte) bool { return len(f) > 0 && f[0] == c }

// Word takes the next field, which is empty at the end of the line.
func (f *Fields) Word() []byte {
	line, end := *f, 0
	for end < len(line) && !IsSpace(line[end]) {
		end++
	}
	*f = line[end:].Trimmed()
	return line[:end]
}

// Natural takes the next field if it is all digits. A value of over 18 digits reads as MaxInt64.
func (f *Fields) Natural() (int64, bool) {
	line, end, value := *f, 0, int64(0)
	for ; end < len(line) && line[end]-'0' <= 9; end++ {
		value = 10*value + int64(line[end]-'0')
	}
	if end == 0 || end < len(line) && !IsSpace(line[end]) {
		return 0, false
	}
	if end > 18 {
		value = math.MaxInt64
	}
	*f = line[end:].Trimmed()
	return value, true
}

// Quoted describes the next field for an error.
func (f Fields) Quoted() string {
	if len(f) == 0 {
		return "the end of the line"
	}
	return fmt.Sprintf("%.40q", f.Word())
}

// Expected returns an error that sets what was expected beside the next field.
func (in *Input) Expected(what string) error {
	return in.Errorf("expected %s, found %s", what, in.Line.Quoted())
}

// Count takes a header's number of things.
func (in *Input) Count(things string, limit int64) (int, error) {
	before := in.Line
	value, ok := in.Line.Natural()
	if !ok {
		return 0, in.Expected("the number of " + things)
	}
	if value > limit {
		return 0, in.Errorf("%.40s %s are more than the limit of %d", before.Word(), things, limit)
	}
	return int(value), nil
}

// Sizes takes a header's numbers of vertices and edges.
func (in *Input) Sizes() (n, m int, err error) {
	n, err = in.Count("vertices", graph.MaxOrder)
	if err == nil {
		m, err = in.Count("edges", limits.MaxEdges)
	}
	if err == nil {
		err = in.Fits(n, m)
	}
	return n, m, err
}

// Fits refuses a header's sizes if the graph would be too large.
func (in *Input) Fits(n, m int) error {
	err := limits.CheckCounts(float64(n), float64(m))
	if !in.Start.OnDisk {
		err = limits.Check(float64(n), float64(m), 0)
	}
	if err != nil {
		return in.Errorf("%v", err)
	}
	return nil
}

// ParseNumber reads a number with a decimal point or a decimal comma.
func ParseNumber(text string) (float64, error) {
	return strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
}

// Vertex takes a vertex number in 1..n.
func (in *Input) Vertex(n int) (int64, error) {
	before := in.Line
	v, ok := in.Line.Natural()
	if !ok {
		return 0, in.Expected("a vertex number")
	}
	if v < 1 || v > int64(n) {
		return 0, in.Errorf("vertex %.40s is out of range 1..%d", before.Word(), n)
	}
	return v, nil
}

// Weight passes over a number of any kind.
func (in *Input) Weight() error {
	if _, ok := in.Line.Natural(); ok {
		return nil
	}
	_, err := in.Real("a weight")
	return err
}

// Real takes a number of any kind.
func (in *Input) Real(what string) (float64, error) {
	rest := in.Line
	value, err := ParseNumber(string(rest.Word()))
	if err != nil {
		return 0, in.Expected(what)
	}
	in.Line = rest
	return value, nil
}

// End checks that the line has been used up.
func (in *Input) End() error {
	if len(in.Line) > 0 {
		return in.Expected("the end of the line")
	}
	return nil
}

// WrongCount returns the error of a file that has fewer edges than its header promises.
func (in *Input) WrongCount(promised, found int) error {
	return in.Errorf("the header promises %s, but the file ends after %d", Counted(promised, "edge"), found)
}

// IsCommentLine reports whether a line is a comment, by the format's own mark or by two slashes.
func IsCommentLine(line Fields, mark byte) bool {
	return line.StartsWith(mark) || len(line) > 1 && line[0] == '/' && line[1] == '/'
}

// NextRecord moves to the next line that is neither blank nor a comment.
func (in *Input) NextRecord(mark byte) bool {
	for in.Next() {
		if len(in.Line) > 0 && !IsCommentLine(in.Line, mark) {
			return true
		}
	}
	return false
}
