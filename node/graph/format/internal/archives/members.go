package archives

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/catalog"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// chooser finds the one graph of an archive in a single pass, which is all that a pipe allows.
type chooser struct {
	options   codec.Options
	allowance scan.Allowance // shared by all members

	names  []string // of all members but litter
	graphs []member
	passed []string // members that might have been graphs, and were passed over
	unread int      // members that came after too many graphs
	fault  error    // why the first of those could not be read
}

type member struct {
	name  string
	graph *graph.Graph // only the first is kept
	info  codec.Info
	err   error
}

// besideGraph matches the names of files that come with a graph: prose, code, pictures, solutions,
// and KONECT's tables of vertices.
var besideGraph = regexp.MustCompile(`(?i)^((read_?me|licen[cs]e)([._-].*)?|(copying|citation|changelog|changes|authors|notice|notes?|manifest|makefile|\w*sums?)(\.txt)?|(meta|ent|rel)\..*)$` +
	`|\.(md|rst|html?|pdf|tex|bib|png|jpe?g|gif|svg|py|sh|r|m|c|cpp|h|java|js|css|ipynb|ya?ml|toml|log|sol|td|md5|sha\d*)$`)

func isLitter(name string) bool {
	hidden := func(part string) bool { return part == "__MACOSX" || strings.HasPrefix(part, ".") && part != ".." }
	return slices.ContainsFunc(strings.Split(name, "/"), hidden) || path.Base(name) == "Thumbs.db"
}

// namedAsGraph reports whether only a graph would have the name. Such a member counts even if it is
// malformed, so that no lesser file is read in its place.
func namedAsGraph(name string) bool {
	general := []string{".txt", ".csv", ".tsv", ".tab", ".json", ".xml"}
	return strings.HasPrefix(path.Base(name), "out.") ||
		catalog.ByExtension(scan.UncompressedName(name)) != nil && !slices.Contains(general, scan.PlainExtension(name))
}

// accompanies reports whether a member belongs to a matrix as SuiteSparse ships them: name_coord.mtx to name.mtx.
func accompanies(name, matrix string) bool {
	stem, isMatrix := strings.CutSuffix(scan.UncompressedName(matrix), ".mtx")
	return isMatrix && strings.HasPrefix(name, stem+"_")
}

func memberName(name string) string { return path.Clean(strings.ReplaceAll(name, `\`, "/")) }

// offer takes the next member.
func (c *chooser) offer(name string, open func() (io.Reader, error)) {
	name = memberName(name)
	c.list(name)
	if c.wants(name) {
		c.consider(name, open)
	}
}

func (c *chooser) list(name string) {
	if !isLitter(name) {
		c.names = append(c.names, name)
	}
}

// wants reports whether a member may be the graph, by its name.
func (c *chooser) wants(name string) bool {
	if c.options.Member != "" {
		wanted := path.Clean(c.options.Member)
		return name == wanted || strings.HasSuffix(name, "/"+wanted)
	}
	return !isLitter(name) && (namedAsGraph(name) || !besideGraph.MatchString(path.Base(scan.UncompressedName(name))))
}

func (c *chooser) consider(name string, open func() (io.Reader, error)) {
	if c.options.Member != "" {
		c.offerNamed(name, open)
		return
	}
	if len(c.graphs) > 0 && accompanies(name, c.graphs[0].name) {
		c.passed = append(c.passed, name)
		return
	}
	if scan.PlainExtension(name) == ".mtx" {
		c.dropCompanions(name)
	}
	if len(c.graphs) > shownNames && !namedAsGraph(name) { // it could change nothing but the count
		c.unread++
		return
	}
	found := member{name: name}
	if len(c.graphs) == 0 || !namedAsGraph(name) {
		found = c.read(name, open)
	}
	if found.err != nil && !namedAsGraph(name) {
		if c.fault == nil {
			c.fault = found.err
		}
		c.passed = append(c.passed, name)
		return
	}
	if len(c.graphs) > 0 {
		found.graph = nil
	}
	c.graphs = append(c.graphs, found)
}

func (c *chooser) dropCompanions(matrix string) {
	for len(c.graphs) > 0 && accompanies(c.graphs[len(c.graphs)-1].name, matrix) {
		last := len(c.graphs) - 1
		c.passed = append(c.passed, c.graphs[last].name)
		c.graphs = slices.Delete(c.graphs, last, last+1)
	}
}

// offerNamed takes the member with the path that the user gave, or else those whose paths end so.
func (c *chooser) offerNamed(name string, open func() (io.Reader, error)) {
	wanted := path.Clean(c.options.Member)
	switch {
	case name == wanted || len(c.graphs) == 0 && strings.HasSuffix(name, "/"+wanted):
		c.graphs = []member{c.read(name, open)}
	case strings.HasSuffix(name, "/"+wanted) && c.graphs[0].name != wanted:
		c.graphs = append(c.graphs, member{name: name})
	}
}

func (c *chooser) read(name string, open func() (io.Reader, error)) member {
	found := member{name: name}
	content, err := open()
	if err == nil {
		var plain *bufio.Reader
		plain, err = scan.Decompress(scan.Buffer(&scan.Expansion{R: content, Limit: &c.allowance}), &c.allowance)
		if err == nil {
			found.graph, found.info, err = catalog.Read(plain, name, c.options)
		}
		if err == nil {
			_, err = io.Copy(io.Discard, plain) // the checksum comes last
		}
	}
	if err != nil {
		found.err = fmt.Errorf("%s: %w", name, scan.ReadFailure(err))
	}
	return found
}

func (c *chooser) result() (*graph.Graph, codec.Info, error) {
	switch {
	case c.allowance.Check() != nil:
		return nil, codec.Info{}, c.allowance.Check()
	case len(c.graphs) > 1 || len(c.graphs) == 1 && c.unread > 0:
		names := make([]string, len(c.graphs))
		for i, m := range c.graphs {
			names[i] = m.name
		}
		holds := scan.Counted(len(names), "graph")
		if c.unread > 0 {
			holds += " and " + scan.Counted(c.unread, "more file")
		}
		return nil, codec.Info{}, fmt.Errorf("the archive holds %s; choose one with --member: %s", holds, someNames(names))
	case len(c.graphs) == 1:
		found := c.graphs[0]
		if len(c.passed) > 0 {
			note := fmt.Sprintf("read %s, and passed over %s (--member chooses another)", found.name, someNames(c.passed))
			found.info.Guesses = append(found.info.Guesses, note)
		}
		return found.graph, found.info, found.err
	case len(c.names) == 0:
		return nil, codec.Info{}, errors.New("the archive holds no files")
	case c.options.Member != "":
		return nil, codec.Info{}, fmt.Errorf("--member %s: the archive has no such file; it has %s", c.options.Member, someNames(c.names))
	case c.fault != nil:
		return nil, codec.Info{}, fmt.Errorf("%w; no graph was found among %s", c.fault, someNames(c.names))
	default:
		return nil, codec.Info{}, fmt.Errorf("no graph was found in the archive; --member reads one of %s", someNames(c.names))
	}
}

const shownNames = 20

func someNames(names []string) string {
	if len(names) > shownNames {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shownNames], ", "), len(names)-shownNames)
	}
	return strings.Join(names, ", ")
}
