package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
)

const (
	sampleSize = 1 << 18
	// maxLine leaves room for a METIS row of some thirty million neighbours.
	maxLine = 1 << 28
)

// open undoes the encoding, so that parsers see only UTF-8 text.
func open(r io.Reader, encoding string) (*input, error) {
	in := &input{}
	var err error
	in.source.r, err = decode(bufio.NewReader(r), encoding, &in.cleaner)
	if err != nil {
		return nil, readFailure(err)
	}
	in.text = buffer(&in.source)
	start, _ := in.text.Peek(sampleSize)
	if err := in.failure(); err != nil {
		return nil, err
	}
	in.start = sample{text: start, whole: len(start) < sampleSize}
	if in.start.whole && len(bytes.TrimSpace(start)) == 0 {
		return nil, errors.New("the file is empty")
	}
	return in, nil
}

// failure says why the text ended early, if it did.
func (in *input) failure() error {
	if err := in.source.err; err != nil && !errors.Is(err, io.EOF) {
		return fmt.Errorf("line %d: %w", in.cleaner.lines+1, readFailure(err))
	}
	return nil
}

// buffer returns a reader that can show a sample of r. It is small if r is, as an archive may have many members.
func buffer(r io.Reader) *bufio.Reader {
	const small = 4 << 10
	source := &latched{r: r}
	first := bufio.NewReaderSize(source, small)
	if _, err := first.Peek(small); errors.Is(err, io.EOF) {
		return first
	}
	return bufio.NewReaderSize(first, sampleSize)
}

// latched repeats its reader's first error, which bufio reports only once. So a terminal is not
// asked for a second end of file, and a decompressor's complaint is never lost.
type latched struct {
	r   io.Reader
	err error
}

func (l *latched) Read(p []byte) (n int, err error) {
	if l.err == nil {
		n, l.err = l.r.Read(p)
	}
	return n, l.err
}

// peek returns the next n bytes, or as many as there are.
func peek(r *bufio.Reader, n int) ([]byte, error) {
	start, err := r.Peek(min(n, r.Size()))
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return start, err
}

func readFailure(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return errors.New("the file is truncated: its compressed data ends early")
	}
	return err
}

// sample is the start of a file, from which its format is told.
type sample struct {
	text  []byte
	whole bool

	onDisk bool // the graph is to be built there, so that its size need not fit the memory
}

// lines yields the sample's complete lines, trimmed as input.next trims them.
func (s sample) lines() iter.Seq[fields] {
	return func(yield func(fields) bool) {
		for line := range bytes.Lines(s.text) {
			if !s.whole && line[len(line)-1] != '\n' || !yield(fields(line).trimmed()) {
				return
			}
		}
	}
}

// input is decoded text, read a line at a time without allocation.
type input struct {
	text   *bufio.Reader
	line   fields // what is left of the current line
	number int    // of the current line, from 1
	long   []byte // holds a line that outgrows the reader's buffer
	raw    []byte // the current line in full

	start   sample // valid until the text is first read
	source  latched
	cleaner cleaner
}

// next moves to the next line and reports whether there is one.
func (in *input) next() bool {
	line, err := in.text.ReadSlice('\n')
	if err != nil {
		line = in.finishLine(line, err)
		if len(line) == 0 {
			return false
		}
	}
	in.number++
	in.raw, in.line = line, fields(line).trimmed()
	return true
}

// finishLine deals with a line that is long, last or broken off. It returns nothing at the end.
func (in *input) finishLine(part []byte, err error) []byte {
	in.long = append(in.long[:0], part...)
	for errors.Is(err, bufio.ErrBufferFull) {
		part, err = in.text.ReadSlice('\n')
		in.long = append(in.long, part...)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil
	}
	return in.long
}

// nextData moves to the next line that is neither blank nor starts with the comment character.
func (in *input) nextData(comment byte) bool {
	for in.next() {
		if len(in.line) > 0 && in.line[0] != comment {
			return true
		}
	}
	return false
}

// errorf returns an error at the current line.
func (in *input) errorf(message string, args ...any) error {
	return fmt.Errorf("line %d: %s", in.number, fmt.Sprintf(message, args...))
}
