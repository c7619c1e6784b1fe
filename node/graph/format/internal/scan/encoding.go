package scan

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding=["']([\w.:-]+)["']`)

// decode returns the text as UTF-8 with LF line endings.
func decode(r *bufio.Reader, name string, clean *cleaner) (io.Reader, error) {
	start, err := peek(r, 512)
	if err != nil {
		return nil, err
	}
	marked := markedEncoding(start)
	if declared := xmlEncoding.FindSubmatch(start); declared != nil && name == "" && !bytes.HasPrefix(bytes.ToLower(declared[1]), []byte("utf")) {
		marked, _ = htmlindex.Get(string(declared[1])) // nil if unknown
	}
	if name != "" && marked == nil {
		marked, err = htmlindex.Get(name)
		if err != nil {
			return nil, fmt.Errorf("--encoding %q is unknown; names are such as utf-8, windows-1251 or shift_jis", name)
		}
	}
	var text io.Reader = r
	if marked != nil {
		text = marked.NewDecoder().Reader(r)
	}
	return transform.NewReader(text, clean), nil
}

// Decoded returns a text as UTF-8 with LF line endings and no byte-order mark.
func Decoded(r io.Reader, encoding string) (io.Reader, error) {
	return decode(bufio.NewReader(r), encoding, &cleaner{})
}

// markedEncoding tells UTF-16 and UTF-32 by a byte-order mark, or UTF-16 by its zero bytes.
func markedEncoding(start []byte) encoding.Encoding {
	var zeros [2]int
	for i, c := range start {
		if c == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe") || zeros[1] > len(start)/16+4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff") || zeros[0] > len(start)/16+4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// cleaner is the transformer that all text passes through. It makes every line end with LF, drops
// byte-order marks, reads bytes that are not UTF-8 as Windows-1252, and holds the limit on lines.
type cleaner struct {
	transform.NopResetter

	Guessed bool // some bytes were not UTF-8
	lines   int  // that have ended
	width   int  // of the line so far
	returns bool // the last character was CR

	// Check is called now and then, and may end the reading.
	Check   func() error
	pending int
}

// CheckEvery is how many bytes are read between checks of the memory.
const CheckEvery = 16 << 20

// Transform implements transform.Transformer.
func (c *cleaner) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if plain := src[:min(len(src), len(dst))]; !c.returns && isPlain(plain) {
		written, read = copy(dst, plain), len(plain)
		if read < len(src) {
			err = transform.ErrShortDst
		}
	} else {
		written, read, err = c.repair(dst, src, atEOF)
	}
	c.lines += bytes.Count(dst[:written], []byte("\n"))
	if last := bytes.LastIndexByte(dst[:written], '\n'); last >= 0 {
		c.width = -last - 1
	}
	c.width += written
	if c.width > MaxLine {
		return written, read, fmt.Errorf("the line is longer than the limit of %d bytes", MaxLine)
	}
	c.pending += written
	if c.pending > CheckEvery && c.Check != nil {
		c.pending = 0
		if refusal := c.Check(); refusal != nil {
			return written, read, refusal
		}
	}
	return written, read, err
}

func isPlain(text []byte) bool {
	for _, special := range []byte("\r\x00\x1a\xef") {
		if bytes.IndexByte(text, special) >= 0 {
			return false
		}
	}
	return utf8.Valid(text)
}

func (c *cleaner) repair(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		r, size := rune(src[read]), 1
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		if r >= utf8.RuneSelf {
			if !atEOF && !utf8.FullRune(src[read:]) {
				return written, read, transform.ErrShortSrc
			}
			r, size = utf8.DecodeRune(src[read:])
			if size == 1 {
				r, c.Guessed = charmap.Windows1252.DecodeByte(src[read]), true
			}
		}
		switch {
		case r == 0:
			return written, read, errors.New("the file is not text, plain or compressed with gzip, zstd, bzip2 or xz")
		case r == '\r':
			dst[written] = '\n'
			written++
		case r != '\ufeff' && r != '\x1a' && (r != '\n' || !c.returns): // 1a ends a file from DOS
			written += utf8.EncodeRune(dst[written:], r)
		}
		read, c.returns = read+size, r == '\r'
	}
	return written, read, nil
}
