package actor

import (
	"bufio"
	"encoding/json"
	"io"
	"strconv"

	"github.com/netdecomp/netdecomp/actor/internal/wire"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// resultFormat is the version of the result files that WriteJSON writes.
const resultFormat = 1

// graphFacts ties a result to its graph.
type graphFacts struct {
	Vertices int    `json:"vertices"`
	Edges    int    `json:"edges"`
	Directed bool   `json:"directed,omitempty"`
	Weighted bool   `json:"weighted,omitempty"`
	SHA256   string `json:"sha256"`
}

func factsOf(g *graph.Graph) graphFacts {
	return graphFacts{g.Order(), g.Size(), g.Directed(), g.Weighted(), g.SHA256()}
}

// WriteJSON writes the result file, which [ReadResult] reads.
func (r *Result) WriteJSON(w io.Writer) error {
	head := struct {
		Format   int                `json:"format"`
		Protocol string             `json:"protocol"`
		Params   node.Params        `json:"params"`
		Graph    graphFacts         `json:"graph"`
		Cost     Cost               `json:"cost"`
		Metrics  map[string]float64 `json:"metrics"`
		Checks   []node.Check       `json:"checks"`
		Tallies  map[string]int     `json:"tallies,omitempty"`
		Machine  Machine            `json:"machine"`
	}{resultFormat, r.Protocol, r.Params, factsOf(r.Graph), r.Cost, r.Metrics, append([]node.Check{}, r.Checks...), r.Tallies, r.Machine}
	if head.Metrics == nil {
		head.Metrics = map[string]float64{}
	}
	text, err := json.MarshalIndent(head, "", "  ")
	if err != nil {
		return err
	}
	// The tables are streamed into the object, in place of its closing brace.
	out := jsonWriter{bufio.NewWriterSize(w, 1<<16), r.Graph}
	out.put(text[:len(text)-len("\n}")])
	out.text(",\n  \"vertices\": {\n    \"name\": ")
	out.array(r.Graph.Order(), out.name)
	for _, column := range r.Columns {
		out.put(wire.AppendQuoted([]byte(",\n    "), column.Name))
		out.text(": ")
		out.array(len(column.Values), func(dst []byte, v int) []byte { return out.cell(dst, column.Type, column.Values[v]) })
	}
	out.text("\n  }")
	out.inputs(r.inputs)
	out.vertices("crashed", r.Crashed)
	out.vertices("traitors", r.Traitors)
	if r.Edges != nil {
		out.text(",\n  \"edges\": ")
		out.array(len(r.Edges), func(dst []byte, i int) []byte {
			dst = out.name(append(dst, '['), int(r.Edges[i][0]))
			return append(out.name(append(dst, ','), int(r.Edges[i][1])), ']')
		})
	}
	out.text("\n}\n")
	return out.Flush()
}

// jsonWriter leaves errors to Flush, which reports the first.
type jsonWriter struct {
	*bufio.Writer

	g *graph.Graph
}

func (w jsonWriter) put(data []byte)  { _, _ = w.Write(data) }
func (w jsonWriter) text(text string) { _, _ = w.WriteString(text) }

func (w jsonWriter) array(count int, element func(dst []byte, i int) []byte) {
	batch := append(make([]byte, 0, min(1<<16, 2+8*count)), '[')
	for i := range count {
		if i > 0 {
			batch = append(batch, ',')
		}
		batch = element(batch, i)
		if len(batch) > 1<<15 {
			w.put(batch)
			batch = batch[:0]
		}
	}
	w.put(append(batch, ']'))
}

func (w jsonWriter) name(dst []byte, v int) []byte { return wire.AppendQuoted(dst, w.g.Name(v)) }

func (w jsonWriter) cell(dst []byte, columnType node.ColumnType, value int) []byte {
	switch {
	case columnType == node.Number:
		return strconv.AppendInt(dst, int64(value), 10)
	case !columnType.IsSet(value):
		return append(dst, "null"...)
	case columnType == node.Vertex:
		return w.name(dst, value-1)
	default:
		return append(dst, columnType.Format(w.g, value)...)
	}
}

// vertices writes a field that lists some, unless there are none.
func (w jsonWriter) vertices(field string, indices []int32) {
	if indices != nil {
		w.text(",\n  \"" + field + "\": ")
		w.array(len(indices), func(dst []byte, i int) []byte { return w.name(dst, int(indices[i])) })
	}
}

// inputs writes the named attributes, where the graph has them, as more columns of the vertex table.
func (w jsonWriter) inputs(names []string) {
	attributes := w.g.OnlyAttributes(names...).Attributes()
	separator := ",\n  \"inputs\": {\n    "
	for _, attribute := range attributes {
		w.put(wire.AppendQuoted([]byte(separator), attribute.Name))
		w.text(": ")
		w.array(len(attribute.Texts), func(dst []byte, v int) []byte { return wire.AppendQuoted(dst, attribute.Texts[v]) })
		separator = ",\n    "
	}
	if len(attributes) > 0 {
		w.text("\n  }")
	}
}
