// Package scan turns the bytes of a file into text, lines and fields, within the limits on their sizes.
package scan

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
)

// Input reads the sample's complete lines.
func (s Sample) Input() *Input {
	text := s.Text
	if !s.Whole {
		text = text[:bytes.LastIndexByte(text, '\n')+1]
	}
	return &Input{Text: smallBuffer(text), Start: s}
}

const (
	sampleSize = 1 << 18
	// MaxLine leaves room for a METIS row of some thirty million neighbours.
	MaxLine = 1 << 28
)

// Open undoes the encoding, so that parsers see only UTF-8 text.
func Open(r io.Reader, encoding string) (*Input, error) {
	in := &Input{}
	var err error
	in.source.r, err = decode(bufio.NewReader(r), encoding, &in.Cleaner)
	if err != nil {
		return nil, ReadFailure(err)
	}
	in.Text = Buffer(&in.source)
	start, _ := in.Text.Peek(sampleSize)
	if err := in.Failure(); err != nil {
		return nil, err
	}
	in.Start = Sample{Text: start, Whole: len(start) < sampleSize}
	if in.Start.Whole && len(bytes.TrimSpace(start)) == 0 {
		return nil, errors.New("the file is empty")
	}
	return in, nil
}

// Failure says why the text ended early, if it did.
func (in *Input) Failure() error {
	if err := in.source.err; err != nil && !errors.Is(err, io.EOF) {
		return fmt.Errorf("line %d: %w", in.Cleaner.lines+1, ReadFailure(err))
	}
	return nil
}

// Buffer returns a reader that can show a sample of r. It is small if r is, as an archive may have many members.
func Buffer(r io.Reader) *bufio.Reader {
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

// ReadFailure words an early end of compressed data for the user, and leaves other errors alone.
func ReadFailure(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return errors.New("the file is truncated: its compressed data ends early")
	}
	return err
}

// Sample is the start of a file, from which its format is told.
type Sample struct {
	Text  []byte
	Whole bool

	OnDisk bool // the graph is to be built there, so that its size need not fit the memory
}

// Lines yields the sample's complete lines, trimmed as Input.Next trims them.
func (s Sample) Lines() iter.Seq[Fields] {
	return func(yield func(Fields) bool) {
		for line := range bytes.Lines(s.Text) {
			if !s.Whole && line[len(line)-1] != '\n' || !yield(Fields(line).Trimmed()) {
				return
			}
		}
	}
}

// Input is decoded text, read a line at a time without allocation.
type Input struct {
	Text   *bufio.Reader
	Line   Fields // what is left of the current line
	Number int    // of the current line, from 1
	long   []byte // holds a line that outgrows the reader's buffer
	raw    []byte // the current line in full

	Start   Sample // valid until the text is first read
	source  latched
	Cleaner cleaner
}

// Next moves to the next line and reports whether there is one.
func (in *Input) Next() bool {
	line, err := in.Text.ReadSlice('\n')
	if err != nil {
		line = in.finishLine(line, err)
		if len(line) == 0 {
			return false
		}
	}
	in.Number++
	in.raw, in.Line = line, Fields(line).Trimmed()
	return true
}

// finishLine deals with a line that is long, last or broken off. It returns nothing at the end.
func (in *Input) finishLine(part []byte, err error) []byte {
	in.long = append(in.long[:0], part...)
	for errors.Is(err, bufio.ErrBufferFull) {
		part, err = in.Text.ReadSlice('\n')
		in.long = append(in.long, part...)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil
	}
	return in.long
}

// NextData moves to the next line that is neither blank nor starts with the comment character.
func (in *Input) NextData(comment byte) bool {
	for in.Next() {
		if len(in.Line) > 0 && in.Line[0] != comment {
			return true
		}
	}
	return false
}

// Errorf returns an error at the current line.
func (in *Input) Errorf(message string, args ...any) error {
	return fmt.Errorf("line %d: %s", in.Number, fmt.Sprintf(message, args...))
}

func smallBuffer(text []byte) *bufio.Reader { return bufio.NewReader(bytes.NewReader(text)) }
