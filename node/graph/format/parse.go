package format

import (
	"fmt"
	"io"
	"slices"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
)

// read parses one file, which may be compressed.
func read(r io.Reader, name string, opts Options) (*graph.Graph, Info, error) {
	if opts.Header != "" && opts.Header != "yes" && opts.Header != "no" {
		return nil, Info{}, fmt.Errorf("--header must be yes or no, not %q", opts.Header)
	}
	if err := table.Decimal(opts.Decimal).Check(); err != nil {
		return nil, Info{}, err
	}
	in, err := open(r, opts.Encoding)
	if err != nil {
		return nil, Info{}, err
	}
	in.start.onDisk = opts.Scratch != ""
	c := collector{options: opts}
	defer c.closeColumns()
	var f *format
	if opts.Format == "" {
		f, err = detect(name, in.start, &c)
	} else {
		f, err = byName(opts.Format)
	}
	if err != nil {
		return nil, Info{}, err
	}
	if opts.Header+opts.Columns != "" && !f.tabular {
		return nil, Info{}, fmt.Errorf("--header and --columns are for tables and edge lists, and this file is %s", f.name)
	}
	if !slices.Contains(documents, f) {
		c.Scratch = opts.Scratch
	}
	in.cleaner.check = c.checkRoom
	err = f.read(in, &c)
	if cause := in.failure(); cause != nil { // whatever the parser made of the early end
		return nil, Info{}, cause
	}
	if err != nil {
		return nil, Info{}, fmt.Errorf("%w (read as %s)", err, f.name)
	}
	if in.cleaner.guessed {
		c.guess("text that is not UTF-8 was read as Windows-1252 (--encoding names another)")
	}
	return c.finish(f)
}
