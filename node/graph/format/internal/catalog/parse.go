package catalog

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/foreign"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/ndg"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/tables"
)

// Read reads a file that is neither compressed nor an archive.
func Read(r *bufio.Reader, name string, opts codec.Options) (*graph.Graph, codec.Info, error) {
	start, _ := r.Peek(foreign.SignSize) // an error comes again to whoever reads on
	if isPacked(start, name, opts) {
		return ndg.Read(r, opts)
	}
	start = bytes.Clone(start)
	if err := foreign.Refuse(start, name, opts); err != nil {
		return nil, codec.Info{}, err
	}
	g, info, err := readText(r, name, opts)
	if err != nil {
		return nil, codec.Info{}, foreign.Explain(err, start, name, opts)
	}
	return g, info, nil
}

// detect trusts content over the extension, since .txt and .gr are each used for several formats.
// A signature settles the matter. Without one, the readings are weighed.
func detect(path string, start scan.Sample, c *codec.Collector) (*codec.Format, error) {
	named := ByExtension(scan.UncompressedName(path))
	for _, f := range formats {
		if f.Matches != nil && f.Matches(start) {
			return f, nil
		}
	}
	return tables.ByShape(start, named, foreign.ByExtension(path) != nil, c)
}

// isPacked reports whether a file is a packed graph, or is meant to be one.
func isPacked(start []byte, name string, opts codec.Options) bool {
	if ndg.HasSignature(start) || strings.EqualFold(opts.Format, ndg.Format.Name) {
		return true
	}
	return opts.Format == "" && ByExtension(scan.UncompressedName(name)) == &ndg.Format
}

// readText parses one file, which is text.
func readText(r io.Reader, name string, opts codec.Options) (*graph.Graph, codec.Info, error) {
	if opts.Header != "" && opts.Header != "yes" && opts.Header != "no" {
		return nil, codec.Info{}, fmt.Errorf("--header must be yes or no, not %q", opts.Header)
	}
	if err := table.Decimal(opts.Decimal).Check(); err != nil {
		return nil, codec.Info{}, err
	}
	in, err := scan.Open(r, opts.Encoding)
	if err != nil {
		return nil, codec.Info{}, err
	}
	in.Start.OnDisk = opts.Scratch != ""
	c := codec.Collector{Options: opts}
	defer c.CloseColumns()
	if err := c.BeginContacts(); err != nil {
		return nil, codec.Info{}, err
	}
	var f *codec.Format
	if opts.Format == "" {
		f, err = detect(name, in.Start, &c)
	} else {
		f, err = ByName(opts.Format)
	}
	if err != nil {
		return nil, codec.Info{}, err
	}
	if opts.Header+opts.Columns != "" && !f.Tabular {
		return nil, codec.Info{}, fmt.Errorf("--header and --columns are for tables and edge lists, and this file is %s", f.Name)
	}
	if opts.Time != "" && !f.Tabular {
		return nil, codec.Info{}, fmt.Errorf("--time is for tables and edge lists, and this file is %s", f.Name)
	}
	if !f.Document {
		c.Scratch = opts.Scratch
	}
	in.Cleaner.Check = c.CheckRoom
	err = f.Read(in, &c)
	if cause := in.Failure(); cause != nil { // whatever the parser made of the early end
		return nil, codec.Info{}, cause
	}
	if err != nil {
		return nil, codec.Info{}, fmt.Errorf("%w (read as %s)", err, f.Name)
	}
	if in.Cleaner.Guessed {
		c.Guess("text that is not UTF-8 was read as Windows-1252 (--encoding names another)")
	}
	return c.Finish(f)
}
