package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// unsigned holds the formats that only the shape of their rows tells.
var unsigned = []*format{&metis, &csv, &tsv, &edgeList, &adjacencyMatrix, &adjacencyLists, &multilineLists, &countedEdges, &sif}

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
	format *format
	what   string // for messages
	verdict
}

func (r reading) String() string { return fmt.Sprintf("%s (--format %s)", r.what, r.format.name) }

// readings returns all of them, the best first. Among equals the earlier one wins.
func (e *evidence) readings() []reading {
	others := []reading{
		{&metis, "METIS", e.asMETIS()},
		{&multilineLists, "multiline adjacency lists", e.asMultiline()},
		{&adjacencyMatrix, "an adjacency matrix", e.asMatrix()},
		{&sif, "lines of source, relation and targets", e.asSIF()},
		{&adjacencyLists, "adjacency lists", e.asLists()},
	}
	all := append([]reading{{e.listFormat(), "a list of edges", e.asEdges(others)}}, others...)
	slices.SortStableFunc(all, func(a, b reading) int { return cmp.Compare(b.fit, a.fit) })
	return all
}

// detect trusts content over the extension, since .txt and .gr are each used for several formats.
// A signature settles the matter. Without one, the readings are weighed.
func detect(path string, start sample, c *collector) (*format, error) {
	named := byExtension(uncompressedName(path))
	for _, f := range signed {
		if f.matches != nil && f.matches(start) {
			return f, nil
		}
	}
	e := gather(start, named, c.options)
	switch {
	case named == &metis && e.unlikeMETIS():
		c.guess("the rows do not fit METIS (--format metis says why), so the extension was passed over")
		e.named = nil
	case named != nil && !named.tabular && !e.overrules(named):
		return named, nil
	}
	if c.options.Columns != "" {
		return e.listFormat(), nil
	}
	return e.choose(c, foreignByExtension(path) != nil)
}

// overrules reports whether the content may be other than an extension says: a table under the
// name of a signed format, or either kind of adjacency lists.
func (e *evidence) overrules(named *format) bool {
	if slices.Contains(unsigned, named) {
		return named == &adjacencyLists
	}
	return named != &graphML && named != &matrixMarket && (e.listFormat() != &edgeList || matchesMETIS(e.sample))
}

// choose takes the best reading, names its rival if it has one, and refuses a file that none fits.
// The extension may name a foreign format, and then only a sure reading is taken.
func (e *evidence) choose(c *collector, foreignName bool) (*format, error) {
	all := e.readings()
	best, rival := all[0], all[1]
	if err := e.nearMiss(best); err != nil && !foreignName {
		return nil, err
	}
	switch {
	case foreignName && best.fit != certain && best.format != &adjacencyMatrix:
		return nil, errors.New("nothing in the file shows that it is a list of edges (if it is one, name it .txt)")
	case best.fit == unfit, best.fit == possible && !best.format.tabular && e.long == nil && firstSign(all) != "":
		return nil, fmt.Errorf("the file is in no format that is read: %s", firstSign(all))
	case best.fit == certain:
	case c.options.Header != "":
		best.format = e.listFormat()
	case best.fit == possible && rival.fit == possible:
		return nil, fmt.Errorf("the file may be %v or %v: say which", best, rival)
	case best.sign != "":
		c.guess("the file was read as %v, but %s", best, best.sign)
	case rival.fit > unfit:
		c.guess("the file was read as %v, and may be %v", best, rival)
	case best.fit == possible:
		c.guess("the file was read as %v, as nothing fits it better", best)
	}
	if best.format.tabular && c.options.Header == "" && !e.declaresEdges() {
		c.counts = e.counts()
		c.hashNames = e.hashNames()
	}
	return best.format, nil
}

func firstSign(all []reading) string {
	at := slices.IndexFunc(all, func(r reading) bool { return r.format.tabular })
	return all[at].sign
}

// listFormat returns the format that would read the file as a list of edges.
func (e *evidence) listFormat() *format {
	switch {
	case strings.ContainsRune(",;|", e.separator):
		return &csv
	case e.separator == '\t' && matchesTSV(e.sample):
		return &tsv
	case e.named != nil && e.named.tabular:
		return e.named
	}
	return &edgeList
}
