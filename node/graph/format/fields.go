package format

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/internal/limits"
)

// fields is the unread part of a line. It starts with a field or is empty.
type fields []byte

func isSpace(c byte) bool { return c == ' ' || c-'\t' <= '\r'-'\t' }

func (f fields) trimmed() fields {
	for len(f) > 0 && isSpace(f[0]) {
		f = f[1:]
	}
	return f
}

func (f fields) startsWith(c byte) bool { return len(f) > 0 && f[0] == c }

// word takes the next field, which is empty at the end of the line.
func (f *fields) word() []byte {
	line, end := *f, 0
	for end < len(line) && !isSpace(line[end]) {
		end++
	}
	*f = line[end:].trimmed()
	return line[:end]
}

// natural takes the next field if it is all digits. A value of over 18 digits reads as MaxInt64.
func (f *fields) natural() (int64, bool) {
	line, end, value := *f, 0, int64(0)
	for ; end < len(line) && line[end]-'0' <= 9; end++ {
		value = 10*value + int64(line[end]-'0')
	}
	if end == 0 || end < len(line) && !isSpace(line[end]) {
		return 0, false
	}
	if end > 18 {
		value = math.MaxInt64
	}
	*f = line[end:].trimmed()
	return value, true
}

// quoted describes the next field for an error.
func (f fields) quoted() string {
	if len(f) == 0 {
		return "the end of the line"
	}
	return fmt.Sprintf("%.40q", f.word())
}

func (in *input) expected(what string) error {
	return in.errorf("expected %s, found %s", what, in.line.quoted())
}

// count takes a header's number of things.
func (in *input) count(things string, limit int64) (int, error) {
	before := in.line
	value, ok := in.line.natural()
	if !ok {
		return 0, in.expected("the number of " + things)
	}
	if value > limit {
		return 0, in.errorf("%.40s %s are more than the limit of %d", before.word(), things, limit)
	}
	return int(value), nil
}

// sizes takes a header's numbers of vertices and edges.
func (in *input) sizes() (n, m int, err error) {
	n, err = in.count("vertices", graph.MaxOrder)
	if err == nil {
		m, err = in.count("edges", limits.MaxEdges)
	}
	if err == nil {
		err = in.fits(n, m)
	}
	return n, m, err
}

// fits refuses a header's sizes if the graph would be too large.
func (in *input) fits(n, m int) error {
	err := limits.CheckCounts(float64(n), float64(m))
	if !in.start.onDisk {
		err = limits.Check(float64(n), float64(m), 0)
	}
	if err != nil {
		return in.errorf("%v", err)
	}
	return nil
}

// parseNumber reads a number with a decimal point or a decimal comma.
func parseNumber(text string) (float64, error) {
	return strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
}

// vertex takes a vertex number in 1..n.
func (in *input) vertex(n int) (int64, error) {
	before := in.line
	v, ok := in.line.natural()
	if !ok {
		return 0, in.expected("a vertex number")
	}
	if v < 1 || v > int64(n) {
		return 0, in.errorf("vertex %.40s is out of range 1..%d", before.word(), n)
	}
	return v, nil
}

// weight passes over a number of any kind.
func (in *input) weight() error {
	if _, ok := in.line.natural(); ok {
		return nil
	}
	_, err := in.real("a weight")
	return err
}

// real takes a number of any kind.
func (in *input) real(what string) (float64, error) {
	rest := in.line
	value, err := parseNumber(string(rest.word()))
	if err != nil {
		return 0, in.expected(what)
	}
	in.line = rest
	return value, nil
}

// end checks that the line has been used up.
func (in *input) end() error {
	if len(in.line) > 0 {
		return in.expected("the end of the line")
	}
	return nil
}

func (in *input) wrongCount(promised, found int) error {
	return in.errorf("the header promises %s, but the file ends after %d", counted(promised, "edge"), found)
}
