package format

import (
	"io"
	"os"
	"strings"

	"github.com/netdecomp/netdecomp/internal/infile"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/archives"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/tables"
)

// Options says how to read a file. The zero value detects the format and drops directions.
type Options struct {
	// Format is one of Names, or empty to tell the format from the content and the extension.
	Format string
	// Directed keeps the directions of edges. A format that has none still gives an undirected graph.
	Directed bool

	// Weighted keeps the weights of edges, if the file has any. Weight names the column or attribute
	// that holds them, and implies Weighted. By default it is the one called weight, the format's own,
	// or a table's only further column of amounts, which times and keys are not.
	Weighted bool
	Weight   string
	// Attributes keeps the attributes of vertices, coordinates among them.
	Attributes bool

	// Header is "yes" or "no": whether a table's or an edge list's first row names its columns.
	Header string
	// Columns gives the two that hold the ends of an edge, by name or by number from 1: "2,3".
	Columns string
	// Decimal is "point" or "comma": the decimal mark of a column whose numbers leave it open, as 1,267 does.
	Decimal string
	// Encoding names that of a file which is not Unicode, such as "windows-1251".
	Encoding string
	// Member names the file to read in a tar or zip archive, by its path or the end of its path.
	// By default it is the archive's only graph.
	Member string

	// Time makes each row of a table a contact, and gives the column of its time, by name or by number
	// from 1. The graph has all the pairs that ever meet, and [Info] says when.
	Time string
	// Tick is the time that a round stands for: a number in the column's unit, or a duration such as
	// "20s" or "1d". By default it is the longest step that divides all differences of the times.
	Tick string
	// Dates is "ymd", "dmy" or "mdy": the order in dates that leave it open, as 01/02/2024 does.
	Dates string

	// Scratch is a folder in which to sort the edges of a line-based format, so that they take no
	// memory; see [graph.Builder]. The graph is the same.
	Scratch string
}

// Info describes a file that was read, and counts what it held that the graph does not.
type Info struct {
	Format     string // one of Names
	Loops      int
	Repeats    int // edges listed again, either way round unless the graph is directed
	Weights    int // edges with a weight or other attributes
	Directions int // edges that the file declared to be directed

	// Guesses says how each unclear thing was read, with the flag that would settle it.
	Guesses []string
	// Doubts says, by name, why a column that ReadAttributes left as it was cannot be used as numbers.
	Doubts map[string]error

	// Contacts is empty without the option Time. It is the CSV table round,vertex,other that a run takes
	// as its parameter "contacts". A row is in round 1 + ⌊(its time - the least time) / Tick⌋.
	Contacts string
}

// Notice says in one line what was dropped and guessed, or returns "" if nothing was.
func (i Info) Notice() string {
	var parts []string
	mention := func(count int, thing string) {
		if count > 0 {
			parts = append(parts, scan.Counted(count, thing))
		}
	}
	mention(i.Loops, "loop")
	mention(i.Repeats, "repeated edge")
	mention(i.Weights, "weight")
	mention(i.Directions, "direction")
	if parts != nil {
		parts = []string{"dropped " + strings.Join(parts, ", ")}
	}
	return strings.Join(append(parts, i.Guesses...), "; ")
}

// ReadFile reads the graph in a file. A large packed graph (.ndg) is used in place: its file stays
// mapped until the process ends, and must not be written to meanwhile.
func ReadFile(path string, opts Options) (*graph.Graph, Info, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, Info{}, err
	}
	defer func() { _ = file.Close() }() // nothing was written, so nothing can be lost
	return Read(file, path, opts)
}

// Read reads a graph from r. The name appears in errors, and its extension helps to tell the format.
func Read(r io.Reader, name string, opts Options) (*graph.Graph, Info, error) {
	g, info, err := archives.Read(r, name, codec.Options(opts))
	if err != nil {
		return nil, Info{}, &infile.Error{Name: name, Err: err}
	}
	return g, Info(info), nil
}

// ReadAttributes reads a table with a header and a row for each vertex of g, or the vertex table of a
// result file. It returns an attribute for each column but the one called name. Of the options only
// Encoding and Decimal apply. The name of the file appears in errors.
func ReadAttributes(r io.Reader, name string, g *graph.Graph, opts Options) ([]graph.Attribute, Info, error) {
	attributes, info, err := tables.ReadAttributes(r, name, g, codec.Options(opts))
	return attributes, Info(info), err
}

// ReadText returns a text as UTF-8 with LF line endings and no byte-order mark. It finds the encoding as
// [Read] does, and the one named is that of [Options].
func ReadText(r io.Reader, encoding string) (string, error) {
	decoded, err := scan.Decoded(r, encoding)
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(decoded)
	return string(text), err
}
