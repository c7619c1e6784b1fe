// Package wire holds the varints that traces and frames between machines are made of.
package wire

import (
	"encoding/binary"
	"errors"
)

// ErrMalformed is the error of a Reader that ran out of bytes or met a number out of range.
var ErrMalformed = errors.New("malformed data")

// AppendInt appends an unsigned base-128 varint. A negative number takes ten bytes.
func AppendInt(dst []byte, x int) []byte { return binary.AppendUvarint(dst, uint64(x)) }

// AppendText appends a length and the bytes of the text.
func AppendText(dst []byte, text string) []byte { return append(AppendInt(dst, len(text)), text...) }

// Reader reads what the Append functions wrote. After an error it returns zeros, so callers may
// check Err once at the end.
type Reader struct {
	data   []byte
	at     int
	failed bool
}

// NewReader returns a reader of data.
func NewReader(data []byte) *Reader { return &Reader{data: data} }

// Len returns the number of bytes left.
func (r *Reader) Len() int { return len(r.data) - r.at }

// Err reports whether any read failed.
func (r *Reader) Err() error {
	if r.failed {
		return ErrMalformed
	}
	return nil
}

// Fail marks the data as malformed.
func (r *Reader) Fail() { r.at, r.failed = len(r.data), true }

// Int reads a number.
func (r *Reader) Int() int {
	x := 0
	for at, shift := r.at, 0; at < len(r.data) && shift < 64; at, shift = at+1, shift+7 {
		b := r.data[at]
		x |= int(b&0x7f) << shift
		if b < 0x80 {
			r.at = at + 1
			return x
		}
	}
	r.Fail()
	return 0
}

// Below reads a number that must be in 0..limit-1.
func (r *Reader) Below(limit int) int {
	x := r.Int()
	if x < 0 || x >= limit {
		r.Fail()
		return 0
	}
	return x
}

// Count reads the number of things that follow, each of which takes at least a byte.
func (r *Reader) Count() int { return r.Below(r.Len()) }

// Text reads a text.
func (r *Reader) Text() string {
	size := r.Count()
	if size > r.Len() {
		r.Fail()
		return ""
	}
	r.at += size
	return string(r.data[r.at-size : r.at])
}

// Texts reads a count and so many texts.
func (r *Reader) Texts() []string {
	var texts []string
	for range r.Count() {
		texts = append(texts, r.Text())
	}
	return texts
}

// AppendTexts appends a count and the texts.
func AppendTexts(dst []byte, texts []string) []byte {
	dst = AppendInt(dst, len(texts))
	for _, text := range texts {
		dst = AppendText(dst, text)
	}
	return dst
}
