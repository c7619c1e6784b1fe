package format

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/node/graph"
)

const (
	zipMagic      = "PK\x03\x04"
	emptyZipMagic = "PK\x05\x06"
	tarBlock      = 512
)

// unpack reads a file that may be compressed, or an archive, or both.
func unpack(r io.Reader, name string, opts Options) (*graph.Graph, Info, error) {
	packed := &counter{Reader: r}
	raw := buffer(packed)
	plain, err := decompress(raw, &allowance{packed: &packed.count})
	if err != nil {
		return nil, Info{}, readFailure(err)
	}
	start, _ := plain.Peek(tarBlock) // an error comes again to whoever reads on
	members := chooser{options: opts, allowance: allowance{packed: &packed.count}}
	switch {
	case hasPackedSignature(start) && opts.Member == "" && plain == raw && isMappable(r, packed.count):
		return mapPacked(r.(*os.File), opts)
	case isTar(start):
		err = members.offerTar(plain, wholeFile(r, packed.count))
	case bytes.HasPrefix(start, []byte(zipMagic)) || bytes.HasPrefix(start, []byte(emptyZipMagic)):
		file := wholeFile(r, packed.count)
		if file != nil && plain == raw {
			packed.count = file.Size()
		} else {
			file, err = hold(plain)
		}
		if err == nil {
			err = members.offerZip(file)
		}
	case opts.Member != "":
		return nil, Info{}, errors.New("--member is for tar and zip archives, and this file is neither")
	default:
		return readPlain(plain, name, opts)
	}
	if err != nil {
		return nil, Info{}, readFailure(err)
	}
	return members.result()
}

// readPlain reads a file that is neither compressed nor an archive.
func readPlain(r *bufio.Reader, name string, opts Options) (*graph.Graph, Info, error) {
	start, _ := r.Peek(signSize) // an error comes again to whoever reads on
	if isPacked(start, name, opts) {
		return readPacked(r, opts)
	}
	start = bytes.Clone(start)
	if err := refuseForeign(start, name, opts); err != nil {
		return nil, Info{}, err
	}
	g, info, err := read(r, name, opts)
	if err != nil {
		return nil, Info{}, explainForeign(err, start, name, opts)
	}
	return g, info, nil
}

// isTar checks the sum in the first header, since the oldest kind of tar has no signature.
func isTar(start []byte) bool {
	const sumStart, sumEnd = 148, 156
	if len(start) < tarBlock || bytes.IndexByte(start[:tarBlock], 0) < 0 {
		return false
	}
	stated, err := strconv.ParseInt(strings.Trim(string(start[sumStart:sumEnd]), " \x00"), 8, 64)
	var sum int64
	for i, c := range start[:tarBlock] {
		if i >= sumStart && i < sumEnd {
			c = ' '
		}
		sum += int64(c)
	}
	return err == nil && sum == stated
}

func (c *chooser) offerZip(file *io.SectionReader) error {
	archive, err := zip.NewReader(file, file.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no path is ever opened
		return fmt.Errorf("the zip archive is truncated or damaged: %w", err)
	}
	if err := refuseForeignZip(archive.File); err != nil && c.options.Member == "" {
		return err
	}
	for _, member := range archive.File {
		if member.Mode()&(fs.ModeDir|fs.ModeSymlink) != 0 { // what zip read from a pipe has the mode of one
			continue
		}
		c.offer(member.Name, func() (io.Reader, error) {
			const encrypted = 1
			if member.Flags&encrypted != 0 {
				return nil, errors.New("it is encrypted: unpack it first")
			}
			return member.Open()
		})
	}
	return nil
}

// refuseForeignZip names the formats that are zip archives inside.
func refuseForeignZip(members []*zip.File) error {
	arrays, openDocument := 0, false
	for _, member := range members {
		switch {
		case strings.HasPrefix(member.Name, "xl/workbook."), openDocument && member.Name == "content.xml":
			return spreadsheet.refusal()
		case member.Name == "word/document.xml" || member.Name == "ppt/presentation.xml":
			return document.refusal()
		case member.Name == "mimetype":
			openDocument = true
		case path.Ext(member.Name) == ".npy":
			arrays++
		}
	}
	if arrays > 0 && arrays == len(members) {
		return numPy.refusal()
	}
	return nil
}

// wholeFile returns r for reading at any place, if it is a regular file that was read from its start.
func wholeFile(r io.Reader, consumed int64) *io.SectionReader {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
		Stat() (fs.FileInfo, error)
	})
	if !ok {
		return nil
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	if at, err := file.Seek(0, io.SeekCurrent); err != nil || at != consumed {
		return nil
	}
	return io.NewSectionReader(file, 0, info.Size())
}

// hold keeps a zip archive from a pipe in memory, since its list of members is at its end.
func hold(r io.Reader) (*io.SectionReader, error) {
	held, err := readAll(r, "holding a zip archive from a pipe")
	return io.NewSectionReader(bytes.NewReader(held), 0, int64(len(held))), err
}

// readAll reads to the end, unless memory runs short for what it is doing.
func readAll(r io.Reader, doing string) ([]byte, error) {
	var held bytes.Buffer
	for {
		_, err := io.CopyN(&held, r, checkEvery)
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
