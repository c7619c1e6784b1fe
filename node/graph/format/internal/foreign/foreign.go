// Package foreign knows the formats that are not read, so that a refusal can name them.
package foreign

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// RefuseZip names the formats that are zip archives inside.
func RefuseZip(members []*zip.File) error {
	arrays, openDocument := 0, false
	for _, member := range members {
		switch {
		case strings.HasPrefix(member.Name, "xl/workbook."), openDocument && member.Name == "content.xml":
			return spreadsheet.Refusal()
		case member.Name == "word/document.xml" || member.Name == "ppt/presentation.xml":
			return document.Refusal()
		case member.Name == "mimetype":
			openDocument = true
		case path.Ext(member.Name) == ".npy":
			arrays++
		}
	}
	if arrays > 0 && arrays == len(members) {
		return numPy.Refusal()
	}
	return nil
}

// Format is a known format that is not read, so that a refusal can name it.
type Format struct {
	name   string
	advice string

	magics []string              // the file starts with one of these
	sign   func() *regexp.Regexp // or its text matches this
	roots  []string              // or it is XML with one of these roots
	// extensions name the format of a file that could not be read, or only by a guess.
	extensions []string
}

const (
	exportEdges = "export its edges as CSV or GraphML"
	saveAsCSV   = "save the table of edges as CSV"
	unpackFirst = "unpack it first; tar, zip, gzip, zstd, bzip2 and xz are read"
	giveGraph   = "give the file of the graph itself"
	pairsOnly   = "write the pairs that are to be adjacent as an edge list"
)

// sign compiles a pattern when it is first needed.
func sign(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var (
	spreadsheet = Format{name: "a spreadsheet (xlsx, ods)", advice: saveAsCSV, extensions: []string{".xlsx", ".xlsm", ".xlsb", ".ods"}}
	document    = Format{name: "an office document", advice: giveGraph}
	numPy       = Format{name: "a NumPy array (npy, npz)", advice: "save it with numpy.savetxt or scipy.io.mmwrite", magics: []string{"\x93NUMPY"}}
	hMETIS      = Format{name: "a hypergraph (hMETIS or PACE)", advice: pairsOnly}

	// TrivialGraph has no signature, and is told by its rows.
	TrivialGraph = Format{name: "in Trivial Graph Format (TGF)", advice: "keep the lines below the # as an edge list, or export it as GraphML", extensions: []string{".tgf"}}
	// LargeGraphLayout is told likewise.
	LargeGraphLayout = Format{name: "in the format of Large Graph Layout (LGL)", advice: "export it as NCOL, which is an edge list", extensions: []string{".lgl"}}
)

var foreigners = []Format{
	numPy, spreadsheet, TrivialGraph, LargeGraphLayout,
	{name: "a TNTP transport file", advice: "write the links of its _net file as CSV, with the columns source, target and weight", sign: sign(`(?i)^(~.*\n\s*)*<(NUMBER OF (ZONES|NODES|LINKS)|FIRST THRU NODE|TOTAL OD FLOW|END OF METADATA)>`), extensions: []string{".tntp"}},
	{name: "a DIMACS list of coordinates", advice: "it has no edges, so give the .gr file that goes with it", sign: sign(`^(c.*\n\s*)*p\s+aux\s+sp\s+co\s`), extensions: []string{".co"}},
	{name: "a DIMACS list of queries", advice: "it has no edges, so give the .gr file that goes with it", sign: sign(`^(c.*\n\s*)*p\s+aux\s+sp\s+(ss|p2p)\s`), extensions: []string{".ss"}},
	{name: "a PACE tree decomposition", advice: giveGraph, sign: sign(`^(c.*\n\s*)*s\s+td\s+\d+\s+\d+\s+\d`), extensions: []string{".td"}},
	{name: "a Pajek partition or vector", advice: "give the .net file that goes with it", extensions: []string{".clu", ".vec"}},
	{name: "a mesh (OFF, PLY, OBJ, STL, Gmsh, Triangle)", advice: pairsOnly, sign: sign(`^(OFF\s*\n\s*\d+ +\d+ +\d|ply\s*\nformat |\$MeshFormat)`), extensions: []string{".off", ".ply", ".obj", ".stl", ".msh", ".ele", ".poly"}},
	{name: "a diagram (Mermaid, PlantUML)", advice: pairsOnly, sign: sign(`^(@startuml|(graph|flowchart) +(TD|TB|BT|LR|RL);?\s*\n[^{]*--)`), extensions: []string{".mmd", ".mermaid", ".puml"}},
	{name: "a tree in Newick or NEXUS", advice: pairsOnly, sign: sign(`^#NEXUS\s`), extensions: []string{".nwk", ".newick", ".nex", ".nexus"}},
	{name: "a molecule (MOL, SDF, PDB)", advice: pairsOnly, extensions: []string{".mol", ".mol2", ".sdf", ".pdb"}},
	{name: "an assembly graph (GFA)", advice: pairsOnly, sign: sign(`^H\tVN:Z:`), extensions: []string{".gfa"}},
	{name: "a Stanford GraphBase file", advice: exportEdges, sign: sign(`^\* GraphBase graph`), extensions: []string{".gb"}},
	{name: "a linear program (MPS, LP)", advice: pairsOnly, extensions: []string{".mps", ".lp"}},
	{name: "YAML", advice: exportEdges, extensions: []string{".yaml", ".yml"}},
	{name: "a database script (SQL, Cypher)", advice: exportEdges, extensions: []string{".sql", ".cypher", ".cql"}},
	{name: "an Excel spreadsheet (xls) or other office document", advice: saveAsCSV, magics: []string{"\xd0\xcf\x11\xe0"}, roots: []string{"Workbook"}, extensions: []string{".xls"}},
	{name: "a Python pickle", advice: "load it in Python and " + exportEdges, magics: []string{"\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"}, extensions: []string{".pkl", ".pickle", ".gpickle"}},
	{name: "a Parquet table", advice: saveAsCSV, magics: []string{"PAR1\x15"}, extensions: []string{".parquet"}},
	{name: "an Arrow (Feather) table", advice: saveAsCSV, magics: []string{"ARROW1\x00", "FEA1\x00"}},
	{name: "a MATLAB MAT-file", advice: "save the matrix as Matrix Market or CSV", magics: []string{"MATLAB 5.0 MAT", "MATLAB 7.3 MAT"}, extensions: []string{".mat"}},
	{name: "HDF5", advice: exportEdges, magics: []string{"\x89HDF"}},
	{name: "R data (RData, rds)", advice: "load it in R and " + exportEdges, magics: []string{"RDX2\nX\n", "RDX3\nX\n", "RDA2\nA\n", "RDA3\nA\n", "X\n\x00\x00\x00\x02", "X\n\x00\x00\x00\x03"}},
	{name: "an SQLite database", advice: saveAsCSV, magics: []string{"SQLite format 3\x00"}},
	{name: "graph-tool's binary format (gt)", advice: exportEdges, magics: []string{"\xe2\x9b\xbe gt\x01"}},
	{name: "a PDF document", advice: giveGraph, magics: []string{"%PDF-1.", "%PDF-2."}},
	{name: "a picture", advice: giveGraph, magics: []string{"\x89PNG\r", "\xff\xd8\xff", "GIF89a", "GIF87a"}, roots: []string{"svg"}},
	{name: "a 7z archive", advice: unpackFirst, magics: []string{"7z\xbc\xaf\x27\x1c"}},
	{name: "a rar archive", advice: unpackFirst, magics: []string{"Rar!\x1a\x07"}},
	{name: "compressed with lz4, lzip, lzma or compress", advice: unpackFirst, magics: []string{"\x04\x22\x4d\x18", "LZIP\x01", "\x5d\x00\x00\x80\x00", "\x1f\x9d"}},
	{name: "an archive inside an archive", advice: "unpack the outer one first", magics: []string{scan.ZipMagic}},
	{name: "a Git LFS pointer", advice: "fetch the file itself with git lfs pull", magics: []string{"version https://git-lfs."}},
	{name: "UCINET DL", advice: "export it as Pajek or GraphML", sign: sign(`(?is)^dl[\s,].*\b(n|nr)\s*=?\s*\d.*\bdata\s*:|^dl[\s,]+(n|nr|nm|format)\s*=`), extensions: []string{".dl"}},
	{name: "a LEDA graph", advice: exportEdges, sign: sign(`^(#.*\n\s*)*LEDA\.GRAPH\s*\n`), extensions: []string{".gw", ".leda", ".lgr"}},
	{name: "a Tulip graph (tlp)", advice: "export it as GML", sign: sign(`^\(tlp\s+"`), extensions: []string{".tlp", ".tlpb"}},
	{name: "a Harwell-Boeing or Rutherford-Boeing matrix", advice: "take its Matrix Market form", sign: sign(`(?i)^.*\n[ \d]+\n[rcpiq][suhzr][ae] +\d+ +\d+ +\d+.*\n *\(`), extensions: []string{".rb", ".hb", ".rua", ".rsa"}},
	{name: "a SteinLib instance (STP)", advice: "keep its E or A lines, without that letter, as an edge list", sign: sign(`(?i)^33D32945 STP|^SECTION\s+(Graph\s+Nodes\s+\d|Comment\s*\n\s*Name\s+")`), extensions: []string{".stp"}},
	{name: "a TSPLIB instance", advice: pairsOnly, sign: sign(`^([A-Z_]+ *:.*\n\s*)*DIMENSION *: *\d+\s*\n\s*[A-Z_]{4}`), extensions: []string{".tsp", ".atsp", ".hcp", ".vrp", ".sop", ".tour"}},
	{name: "a formula in DIMACS CNF", advice: pairsOnly, sign: sign(`^(c.*\n\s*)*p\s+w?cnf\s+\d+\s+\d`), extensions: []string{".cnf", ".wcnf"}},
	{name: "Netdraw's VNA", advice: "export it as Pajek or GraphML", sign: sign(`(?i)^\*(node|tie) (data|properties)\s*\n`), extensions: []string{".vna"}},
	{name: "GUESS's GDF", advice: "export it as GEXF or GraphML", sign: sign(`(?i)^(node|edge)def>`), extensions: []string{".gdf"}},
	{name: "RDF (Turtle, N-Triples or XML)", advice: "write the subjects and objects that are to be adjacent as CSV", roots: []string{"RDF"},
		sign: sign(`^(#.*\n\s*)*((@prefix|PREFIX)\s+[\w-]*:\s*<|@base\s+<|(<\S+>|_:\S+)\s+<\S+:\S+>\s+\S.*\.\s*(\n|$))`), extensions: []string{".ttl", ".nt"}},
	{name: "a web page (HTML)", advice: "download the raw file of the graph", sign: sign(`(?is)^(<!--.*?-->\s*)*(<!doctype\s+html|<html[\s>].*</\w+>)`), extensions: []string{".html", ".htm"}},
	{name: "XGMML", advice: "export it as GraphML or Cytoscape JSON", roots: []string{"graph"}, extensions: []string{".xgmml"}},
	{name: "GXL", advice: "turn it into DOT with gxl2gv", roots: []string{"gxl"}, extensions: []string{".gxl"}},
	{name: "an OpenStreetMap extract", advice: "make a graph of its roads and " + exportEdges, roots: []string{"osm"}, extensions: []string{".pbf"}},
	{name: "a WebGraph (BVGraph) description", advice: "export the graph's arcs as an edge list", magics: []string{"#BVGraph properties"}},
}

// SignSize is how much of a file is searched for the signs of foreign formats.
const SignSize = 1 << 13

var hypergraphHeader = sign(`^(c.*\n\s*)*p\s+(hs|htd|htw)\s`)

// Refusal returns an error that names the format and says what to do.
func (f Format) Refusal() error {
	return fmt.Errorf("the file is %s, which is not read: %s", f.name, f.advice)
}

// Refuse names the format of a file that starts as a foreign one does. Text is given the
// benefit of the doubt when the user has said how to read it.
func Refuse(start []byte, name string, opts codec.Options) error {
	if scan.IsTar(start) {
		start = []byte(scan.ZipMagic) // one archive inside another, either way
	}
	for _, f := range foreigners {
		if slices.ContainsFunc(f.magics, func(magic string) bool { return bytes.HasPrefix(start, []byte(magic)) }) {
			return f.Refusal()
		}
	}
	if opts.Format+opts.Columns != "" {
		return nil
	}
	text := decodedStart(start, opts)
	if root := scan.XMLRoot(text); len(text) > 0 && (text[0] < '0' || text[0] > '9' || bytes.ContainsAny(text, "(P")) {
		for _, f := range foreigners {
			if slices.Contains(f.roots, root) || f.sign != nil && f.sign().Match(text) {
				return f.Refusal()
			}
		}
	}
	if scan.PlainExtension(name) == ".hgr" && !hypergraphHeader().Match(text) {
		return hMETIS.Refusal() // which has no signature
	}
	return nil
}

// Explain adds to the error of a file that could not be read what the file seems to be.
func Explain(err error, start []byte, name string, opts codec.Options) error {
	if hypergraphHeader().Match(decodedStart(start, opts)) {
		return fmt.Errorf("%w; %w", err, hMETIS.Refusal())
	}
	if f := ByExtension(name); f != nil {
		return fmt.Errorf("%w; by its extension, %w", err, f.Refusal())
	}
	return err
}

// ByExtension returns the format that a file's extension names, or nil.
func ByExtension(name string) *Format {
	extension := scan.PlainExtension(name)
	for i := range foreigners {
		if slices.Contains(foreigners[i].extensions, extension) {
			return &foreigners[i]
		}
	}
	return nil
}

// decodedStart returns as much text as the start of a file gives.
func decodedStart(start []byte, opts codec.Options) []byte {
	decoded, err := scan.Decoded(bytes.NewReader(start), opts.Encoding)
	if err != nil {
		return nil
	}
	text, _ := io.ReadAll(decoded) // the reader proper reports what is wrong
	return bytes.TrimLeft(text, " \t\n")
}
