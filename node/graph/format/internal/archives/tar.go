package archives

import (
	"archive/tar"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// tarLink is a member that has no content but another's.
type tarLink struct{ name, target string }

// offerTar offers the members of a tar archive. If the graph can only be a link, it goes through the
// archive again for the content: from file, or from memory if that is nil.
func (c *chooser) offerTar(r io.Reader, file *io.SectionReader) error {
	var held recording
	if file == nil {
		r = io.TeeReader(r, &held)
	}
	var links []tarLink
	err := walkTar(r, c.offer, func(link tarLink) {
		c.list(link.name)
		if c.wants(link.name) {
			links = append(links, link)
		}
	})
	links = c.neededOf(links)
	switch {
	case err != nil || links == nil:
		return err
	case file != nil:
		r, err = scan.Decompress(scan.Buffer(file), &scan.Allowance{Packed: c.allowance.Packed})
	case held.full:
		return fmt.Errorf("%s is a link, and a pipe cannot be read twice: give --member %s", links[0].name, links[0].target)
	default:
		r = &held.text
	}
	if err != nil {
		return err
	}
	return c.offerLinked(r, links)
}

// neededOf returns the links that may be the graph, given what the other members have been.
func (c *chooser) neededOf(links []tarLink) []tarLink {
	for _, link := range links {
		if link.name == path.Clean(c.options.Member) {
			return []tarLink{link}
		}
	}
	if len(c.graphs) > 0 {
		return nil
	}
	return links
}

// offerLinked offers the targets of links under the links' names.
func (c *chooser) offerLinked(r io.Reader, links []tarLink) error {
	names := map[string]string{}
	for _, link := range slices.Backward(links) {
		names[link.target] = link.name
	}
	return walkTar(r, func(target string, open func() (io.Reader, error)) {
		if name, linked := names[memberName(target)]; linked {
			c.consider(name, open)
		}
	}, func(tarLink) {})
}

func walkTar(r io.Reader, file func(name string, open func() (io.Reader, error)), link func(tarLink)) error {
	archive := tar.NewReader(r)
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			_, err = io.Copy(io.Discard, r) // the compression's checksum comes last
			return err
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) { // no path is ever opened
			return err
		}
		switch name := memberName(header.Name); header.Typeflag {
		case tar.TypeReg, tar.TypeGNUSparse:
			file(name, func() (io.Reader, error) { return archive, nil })
		case tar.TypeLink:
			link(tarLink{name, memberName(header.Linkname)})
		case tar.TypeSymlink:
			link(tarLink{name, path.Join(path.Dir(name), header.Linkname)})
		}
	}
}

// recording keeps what is written to it, unless that is much.
type recording struct {
	text bytes.Buffer
	full bool
}

func (r *recording) Write(p []byte) (int, error) {
	const most = 16 << 20
	if r.full || r.text.Len()+len(p) > most {
		*r = recording{full: true}
		return len(p), nil
	}
	return r.text.Write(p)
}
