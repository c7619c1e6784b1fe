package format

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"iter"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/catalog"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/numbered"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// ReadMany looks at the start of r. If that is graph6 or sparse6 of several graphs, plain or in gzip, it returns
// them, to be ranged over once: each is read when it is asked for. If not, graphs is nil, and whole has all that r had.
// Of the options only Format and Directed apply.
func ReadMany(r io.Reader, name string, opts Options) (graphs iter.Seq2[*graph.Graph, error], whole io.Reader) {
	named := catalog.ByExtension(scan.UncompressedName(name))
	if opts.Format != "" {
		named, _ = catalog.ByName(opts.Format) // Read refuses an unknown one
	}
	declared := named == &numbered.Graph6 || named == &numbered.Sparse6
	if opts.Format != "" && !declared {
		return nil, r
	}
	var start bytes.Buffer
	several := startsSeveral(io.TeeReader(r, &start), declared)
	again := io.MultiReader(&start, r)
	if !several {
		return nil, again
	}
	return func(yield func(*graph.Graph, error) bool) {
		number := 0
		for line, err := range streamLines(again) {
			number++
			var g *graph.Graph
			if err == nil && len(line) == 0 {
				continue
			} else if err == nil {
				g, err = numbered.SixBitGraph(line, opts.Directed)
			}
			if err != nil {
				yield(nil, fmt.Errorf("%s:%d: %w", name, number, err))
				return
			}
			if !yield(g, nil) {
				return
			}
		}
	}, nil
}

// startsSeveral reports whether the first two lines are graphs, or are declared to be. It looks past one
// word that is none, since a list with a damaged line would otherwise pass for a graph of lone vertices.
func startsSeveral(r io.Reader, declared bool) bool {
	seen, damaged := 0, false
	for line, err := range streamLines(r) {
		switch {
		case err != nil:
			return false
		case len(line) == 0:
			continue
		case declared || numbered.IsSixBitLine(line):
		case damaged || bytes.ContainsAny(line, " \t,;"):
			return false
		default:
			damaged = true
			continue
		}
		seen++
		if seen == 2 {
			return true
		}
	}
	return false
}

// streamLines yields each line as soon as it is whole, trimmed, and empty if it is a comment.
func streamLines(r io.Reader) iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		buffered := bufio.NewReader(r)
		lines := bufio.NewScanner(buffered)
		if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
			plain, err := gzip.NewReader(buffered)
			if err != nil {
				yield(nil, scan.ReadFailure(err))
				return
			}
			lines = bufio.NewScanner(plain)
		}
		lines.Buffer(nil, scan.MaxLine)
		for lines.Scan() {
			line := bytes.TrimSpace(bytes.TrimPrefix(lines.Bytes(), []byte("\ufeff")))
			if scan.IsCommentLine(line, '#') {
				line = nil
			}
			if !yield(line, nil) {
				return
			}
		}
		if err := lines.Err(); err != nil {
			yield(nil, scan.ReadFailure(err))
		}
	}
}
