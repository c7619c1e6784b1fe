// Package archives finds the graph in a file that may be compressed, or a tar or zip archive.
package archives

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/catalog"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/foreign"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/ndg"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// Read reads a file that may be compressed, or an archive, or both.
func Read(r io.Reader, name string, opts codec.Options) (*graph.Graph, codec.Info, error) {
	packed := &scan.Counter{Reader: r}
	raw := scan.Buffer(packed)
	plain, err := scan.Decompress(raw, &scan.Allowance{Packed: &packed.Count})
	if err != nil {
		return nil, codec.Info{}, scan.ReadFailure(err)
	}
	start, _ := plain.Peek(scan.TarBlock) // an error comes again to whoever reads on
	members := chooser{options: opts, allowance: scan.Allowance{Packed: &packed.Count}}
	switch {
	case ndg.HasSignature(start) && opts.Member == "" && plain == raw && isMappable(r, packed.Count):
		return ndg.Map(r.(*os.File), opts)
	case scan.IsTar(start):
		err = members.offerTar(plain, wholeFile(r, packed.Count))
	case bytes.HasPrefix(start, []byte(scan.ZipMagic)) || bytes.HasPrefix(start, []byte(scan.EmptyZipMagic)):
		file := wholeFile(r, packed.Count)
		if file != nil && plain == raw {
			packed.Count = file.Size()
		} else {
			file, err = hold(plain)
		}
		if err == nil {
			err = members.offerZip(file)
		}
	case opts.Member != "":
		return nil, codec.Info{}, errors.New("--member is for tar and zip archives, and this file is neither")
	default:
		return catalog.Read(plain, name, opts)
	}
	if err != nil {
		return nil, codec.Info{}, scan.ReadFailure(err)
	}
	return members.result()
}

func (c *chooser) offerZip(file *io.SectionReader) error {
	archive, err := zip.NewReader(file, file.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no path is ever opened
		return fmt.Errorf("the zip archive is truncated or damaged: %w", err)
	}
	if err := foreign.RefuseZip(archive.File); err != nil && c.options.Member == "" {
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
	held, err := scan.ReadAll(r, "holding a zip archive from a pipe")
	return io.NewSectionReader(bytes.NewReader(held), 0, int64(len(held))), err
}

func isMappable(r io.Reader, consumed int64) bool {
	_, isFile := r.(*os.File)
	whole := wholeFile(r, consumed)
	return isFile && whole != nil && whole.Size() >= ndg.LeastMapped
}
