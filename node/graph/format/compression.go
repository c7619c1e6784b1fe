package format

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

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

func uncompressedName(path string) string {
	extension := filepath.Ext(path)
	for _, c := range compressions {
		if strings.EqualFold(extension, c.extension) {
			return strings.TrimSuffix(path, extension)
		}
	}
	return path
}

// decompress returns r itself if it is not compressed.
func decompress(r *bufio.Reader, limit *allowance) (*bufio.Reader, error) {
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
				return buffer(&expansion{plain, limit}), nil
			}
		}
	}
	return r, nil
}

type counter struct {
	io.Reader

	count int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.count += int64(n)
	return n, err
}

// allowance compares what has come out of a file with what has been read of the file itself, so that
// one compression inside another gains nothing.
type allowance struct {
	packed *int64
	plain  int64
}

func (a *allowance) check() error {
	if a.plain > max(freeExpansion, maxExpansion**a.packed) {
		return fmt.Errorf("the file expands by more than the limit of %d times; if it is a real graph, decompress it first", maxExpansion)
	}
	return nil
}

// expansion is a reader that draws on an allowance.
type expansion struct {
	r     io.Reader
	limit *allowance
}

func (e *expansion) Read(p []byte) (int, error) {
	if err := e.limit.check(); err != nil {
		return 0, err
	}
	n, err := e.r.Read(p)
	e.limit.plain += int64(n)
	return n, err
}
