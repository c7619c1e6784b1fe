package tables

import (
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// Names of columns in a table of vertices, as plainName gives them.
var (
	vertexKeyNames   = []string{"id", "node", "vertex", "name", "nodes", "vertices", "label", "index", ""}
	otherEndNames    = []string{"parent", "neighbor", "neighbour", "target", "to", "next", "friend", "partner", "hub", "manager"}
	vertexValueNames = []string{
		"label", "name", "x", "y", "lat", "latitude", "lon", "lng", "long", "longitude", "xcoord", "pos", "color", "colour", "size", "degree",
		"weight", "value", "type", "class", "category", "group", "community", "title", "description", "age", "gender", "timeset", "population",
	}
)

const forceEdges = "--columns 1,2 is for a file whose first two columns are the ends of edges after all"

// asEdges judges the file as an edge list or a table of edges. What speaks for another reading
// speaks against this one.
func (e *evidence) asEdges(others []reading) verdict {
	strongest := unfit
	for _, other := range others {
		strongest = max(strongest, other.fit)
	}
	switch {
	case e.declaresEdges() && e.named != &AdjacencyLists:
		return verdict{fit: certain}
	case strongest == certain:
		return verdict{}
	case e.long != nil:
		return verdict{sign: "it starts with a line too long for an edge"}
	case len(e.rows) == 0 || e.namesEnds():
		return verdict{fit: certain}
	}
	for _, sign := range []func() verdict{e.brackets, e.block, e.vertexTable} {
		if v := sign(); v.sign != "" {
			return v
		}
	}
	switch {
	case strongest == unfit:
	case widths(e.rows[1:])[1] > 0 && e.separator == 0: // its reader would stop there
		return verdict{fit: unfit}
	case strongest == good:
		return verdict{fit: possible}
	}
	return verdict{fit: good}
}

func unbalanced(cell string) bool {
	opened := strings.Count(cell, "(") + strings.Count(cell, "[") + strings.Count(cell, "{") + strings.Count(cell, "<")
	closed := strings.Count(cell, ")") + strings.Count(cell, "]") + strings.Count(cell, "}") + strings.Count(cell, ">")
	return opened > closed
}

// brackets finds ends that are pieces of some bracketed text.
func (e *evidence) brackets() verdict {
	first := e.rows[0].cell(0)
	switch {
	case unbalanced(first) && (first[0] == '{' || first[0] == '['):
		return verdict{sign: "it looks like JSON or a program's printed lists, with brackets around the names"}
	case unbalanced(first) && first[0] == '<':
		return verdict{sign: "it looks like XML or HTML"}
	case slices.ContainsFunc(e.rows, func(r row) bool {
		return len(r.cells) == 1 && (r.attributes == "{}" || strings.HasPrefix(r.attributes, "{'"))
	}):
		return verdict{sign: "it looks like multiline adjacency lists whose degrees do not fit (put names with spaces in quotes)"}
	case most(e.rows, func(r row) bool { return unbalanced(r.cell(0)) }):
		return verdict{sign: "brackets open in the first column, so names or pairs such as (0, 1) fall apart; put such names in quotes, and write pairs without brackets"}
	case most(e.rows, func(r row) bool { return strings.HasSuffix(r.cell(0), ":") && !strings.HasSuffix(r.cell(0), "::") }):
		return verdict{sign: "it looks like keys and values, with a colon after the first word (--format adjlist reads each line as a vertex and its neighbours)"}
	}
	return verdict{}
}

// block finds a matrix that is not square: many rows of 0 and 1, which as edges would all be the same.
func (e *evidence) block() verdict {
	body := e.rows[1:]
	if len(body) < 2 || len(body[0].cells) < 4 {
		return verdict{}
	}
	for _, r := range body {
		if len(r.cells) != len(body[0].cells) || !allBinary(r.cells[1:]) {
			return verdict{}
		}
	}
	if len(tally(body, 1)) < 2 && len(body[0].cells) < 6 { // a star with flags on its edges
		return verdict{}
	}
	return verdict{sign: "it looks like a matrix that is not square, such as an incidence matrix or one cut short"}
}

// vertexTable finds a first column that names each row once, and a second that describes it.
func (e *evidence) vertexTable() verdict {
	header, body := e.rows[0], e.rows[1:]
	keys, values := tally(body, 0), tally(body, 1)
	if len(body) == 0 || len(keys) < len(body) || len(values) == 0 {
		return verdict{}
	}
	keyName, valueName := codec.PlainName(header.cell(0)), codec.PlainName(header.cell(1))
	keyed := slices.Contains(vertexKeyNames, keyName) && e.options.Header != "no"
	indexed := slices.Contains(indexNames, keyName) && len(header.cells) > 2 // the next two may be ends
	if indexed && (shareName(values, tally(body, 2)) && valueName != "label" || keyName == "" && valueName != "label" && valueName != "name") {
		return verdict{}
	}
	const sign = "it looks like a table of vertices, one a row, and has no edges; give the table of edges"
	measured := throughout(body, 1, isFraction) && !throughout(body, 0, isFraction) &&
		slices.ContainsFunc(body, func(r row) bool { return !strings.HasSuffix(r.cell(1), ".0") })
	switch {
	case keyed && (slices.Contains(vertexValueNames, valueName) || slices.Contains(vertexKeyNames, valueName) && valueName != keyName && !shareName(keys, values)):
		return verdict{sign: sign + " (--header yes " + forceEdges + ")"}
	case shareName(keys, values) || len(body) < 2:
	case measured && (keyed || counts(e.rows) || counts(body)):
		return verdict{sign: sign + " (" + forceEdges + ")"}
	case keyed && keyName != "name" && keyName != "" && !slices.Contains(otherEndNames, valueName) &&
		(len(values) < len(body) || throughout(body, 0, scan.IsWhole) != throughout(body, 1, scan.IsWhole)):
		return verdict{sign: sign + " (--header yes " + forceEdges + ")"}
	case keyed:
		return verdict{fit: good, sign: "it may be a table of vertices, as its first column names each row once"}
	case len(header.cells) == 2 && keys[header.cell(0)]+values[header.cell(1)] == 0 && len(values) == len(body) && throughout(body, 0, scan.IsWhole) != throughout(body, 1, scan.IsWhole):
		return verdict{fit: good, sign: "it may be a table of vertices, as its columns share no name and repeat none"}
	}
	return verdict{}
}
