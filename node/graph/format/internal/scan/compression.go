package scan

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/netdecomp/netdecomp/internal/memory"
)

const (
	// ZipMagic starts a zip archive.
	ZipMagic = "PK\x03\x04"
	// EmptyZipMagic starts one that has no members.
	EmptyZipMagic = "PK\x05\x06"
	// TarBlock is the size of a header in a tar archive.
	TarBlock = 512
)

// IsTar checks the sum in the first header, since the oldest kind of tar has no signature.
func IsTar(start []byte) bool {
	const sumStart, sumEnd = 148, 156
	if len(start) < TarBlock || bytes.IndexByte(start[:TarBlock], 0) < 0 {
		return false
	}
	stated, err := strconv.ParseInt(strings.Trim(string(start[sumStart:sumEnd]), " \x00"), 8, 64)
	var sum int64
	for i, c := range start[:TarBlock] {
		if i >= sumStart && i < sumEnd {
			c = ' '
		}
		sum += int64(c)
	}
	return err == nil && sum == stated
}

// ReadAll reads to the end, unless memory runs short for what it is doing.
func ReadAll(r io.Reader, doing string) ([]byte, error) {
	var held bytes.Buffer
	for {
		_, err := io.CopyN(&held, r, CheckEvery)
		if errors.Is(err, io.EOF) {
			return held.Bytes(), nil
		}
		if err == nil {
			err = memory.Check(doing, 3*float64(held.Len()))
		}
		if err != nil {
			return nil, err
		}
	}
}

// Real graphs compress by a factor of 3 to 100. A file that has swollen past both of these limits
// is refused there and then, long before it could fill the memory.
const (
	maxExpansion  = 150
	freeExpansion = 64 << 20
)

var compressions = []struct {
	extension string
	magics    []string
	open      func(io.Reader) (io.Reader, error)
}{
	{".gz", []string{"\x1f\x8b"}, func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }},
	{".xz", []string{"\xfd7zXZ\x00"}, func(r io.Reader) (io.Reader, error) { return xz.NewReader(r) }},
	{".zst", []string{"\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"}, func(r io.Reader) (io.Reader, error) {
		return zstd.NewReader(r, zstd.WithDecoderConcurrency(1)) // which starts no goroutine
	}},
	{".bz2", bzip2Magics(), func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }},
}

func bzip2Magics() (magics []string) {
	for level := '1'; level <= '9'; level++ {
		magics = append(magics, "BZh"+string(level)+"1AY&SY", "BZh"+string(level)+"\x17rE8P\x90")
	}
	return magics
}

// UncompressedName returns a path without the extension of its compression.
func UncompressedName(path string) string {
	extension := filepath.Ext(path)
	for _, c := range compressions {
		if strings.EqualFold(extension, c.extension) {
			return strings.TrimSuffix(path, extension)
		}
	}
	return path
}

// Decompress returns r itself if it is not compressed.
func Decompress(r *bufio.Reader, limit *Allowance) (*bufio.Reader, error) {
	start, err := peek(r, sampleSize)
	if err != nil {
		return nil, err
	}
	for _, c := range compressions {
		for _, magic := range c.magics {
			if bytes.HasPrefix(start, []byte(magic)) {
				plain, err := c.open(r)
				if err != nil {
					return nil, err
				}
				return Buffer(&Expansion{plain, limit}), nil
			}
		}
	}
	return r, nil
}

// Counter counts the bytes that are read through it.
type Counter struct {
	io.Reader

	Count int64
}

// Read implements io.Reader.
func (c *Counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.Count += int64(n)
	return n, err
}

// Allowance compares what has come out of a file with what has been read of the file itself, so that
// one compression inside another gains nothing.
type Allowance struct {
	Packed *int64
	plain  int64
}

// Check refuses a file that has expanded past the limit.
func (a *Allowance) Check() error {
	if a.plain > max(freeExpansion, maxExpansion**a.Packed) {
		return fmt.Errorf("the file expands by more than the limit of %d times; if it is a real graph, decompress it first", maxExpansion)
	}
	return nil
}

// Expansion is a reader that draws on an allowance.
type Expansion struct {
	R     io.Reader
	Limit *Allowance
}

// Read implements io.Reader.
func (e *Expansion) Read(p []byte) (int, error) {
	if err := e.Limit.Check(); err != nil {
		return 0, err
	}
	n, err := e.R.Read(p)
	e.Limit.plain += int64(n)
	return n, err
}

// PlainExtension returns the extension, in lower case, that comes before any of compression.
func PlainExtension(name string) string { return strings.ToLower(filepath.Ext(UncompressedName(name))) }
