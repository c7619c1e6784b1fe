// Package tables reads and writes the formats that only the shape of their rows tells: edge lists, CSV and
// TSV, adjacency matrices and lists, and SIF. It weighs those readings, and reads tables of vertices.
package tables

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/numbered"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// fit says how well the evidence suits a reading.
type fit int

const (
	unfit    fit = iota
	possible     // it is taken if nothing is better, and is otherwise named in a notice
	good
	certain // it is taken without a word about the others
)

// verdict is what a reading says of a file.
type verdict struct {
	fit fit
	// sign is what the file looks like, if that speaks against the reading.
	sign string
}

// reading is one way to understand a file that has no signature.
type reading struct {
	format *codec.Format
	what   string // for messages
	verdict
}

func (r reading) String() string { return fmt.Sprintf("%s (--format %s)", r.what, r.format.Name) }

// readings returns all of them, the best first. Among equals the earlier one wins.
func (e *evidence) readings() []reading {
	others := []reading{
		{&numbered.METIS, "METIS", e.asMETIS()},
		{&MultilineLists, "multiline adjacency lists", e.asMultiline()},
		{&AdjacencyMatrix, "an adjacency matrix", e.asMatrix()},
		{&SIF, "lines of source, relation and targets", e.asSIF()},
		{&AdjacencyLists, "adjacency lists", e.asLists()},
	}
	all := append([]reading{{e.listFormat(), "a list of edges", e.asEdges(others)}}, others...)
	slices.SortStableFunc(all, func(a, b reading) int { return cmp.Compare(b.fit, a.fit) })
	return all
}

// ByShape tells the format of a file that has no signature. Its extension may name a format, or a foreign one.
func ByShape(start scan.Sample, named *codec.Format, foreignName bool, c *codec.Collector) (*codec.Format, error) {
	e := gather(start, named, c.Options)
	switch {
	case named == &numbered.METIS && e.unlikeMETIS():
		c.Guess("the rows do not fit METIS (--format metis says why), so the extension was passed over")
		e.named = nil
	case named != nil && !named.Tabular && !e.overrules(named):
		return named, nil
	}
	if c.Options.Columns != "" || c.Options.Time != "" {
		return e.listFormat(), nil
	}
	return e.choose(c, foreignName)
}

// overrules reports whether the content may be other than an extension says: a table under the
// name of a signed format, or either kind of adjacency lists.
func (e *evidence) overrules(named *codec.Format) bool {
	if named.Matches == nil {
		return named == &AdjacencyLists
	}
	return !named.Firm && (e.listFormat() != &EdgeList || numbered.MatchesMETIS(e.Sample))
}

// choose takes the best reading, names its rival if it has one, and refuses a file that none fits.
// The extension may name a foreign format, and then only a sure reading is taken.
func (e *evidence) choose(c *codec.Collector, foreignName bool) (*codec.Format, error) {
	all := e.readings()
	best, rival := all[0], all[1]
	if err := e.nearMiss(best); err != nil && !foreignName {
		return nil, err
	}
	switch {
	case foreignName && best.fit != certain && best.format != &AdjacencyMatrix:
		return nil, errors.New("nothing in the file shows that it is a list of edges (if it is one, name it .txt)")
	case best.fit == unfit, best.fit == possible && !best.format.Tabular && e.long == nil && firstSign(all) != "":
		return nil, fmt.Errorf("the file is in no format that is read: %s", firstSign(all))
	case best.fit == certain:
	case c.Options.Header != "":
		best.format = e.listFormat()
	case best.fit == possible && rival.fit == possible:
		return nil, fmt.Errorf("the file may be %v or %v: say which", best, rival)
	case best.sign != "":
		c.Guess("the file was read as %v, but %s", best, best.sign)
	case rival.fit > unfit:
		c.Guess("the file was read as %v, and may be %v", best, rival)
	case best.fit == possible:
		c.Guess("the file was read as %v, as nothing fits it better", best)
	}
	if best.format.Tabular && c.Options.Header == "" && !e.declaresEdges() {
		list := listingOf(c)
		list.counts, list.hashNames = e.counts(), e.hashNames()
	}
	return best.format, nil
}

func firstSign(all []reading) string {
	at := slices.IndexFunc(all, func(r reading) bool { return r.format.Tabular })
	return all[at].sign
}

// listFormat returns the format that would read the file as a list of edges.
func (e *evidence) listFormat() *codec.Format {
	switch {
	case strings.ContainsRune(",;|", e.separator):
		return &CSV
	case e.separator == '\t' && matchesTSV(e.Sample):
		return &TSV
	case e.named != nil && e.named.Tabular:
		return e.named
	}
	return &EdgeList
}
