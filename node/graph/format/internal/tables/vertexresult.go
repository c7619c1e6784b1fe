package tables

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
)

// resultCell is a JSON string, number or truth value as text. Null is the empty text.
type resultCell string

func (c *resultCell) UnmarshalJSON(data []byte) error {
	if data[0] == '"' || data[0] == 'n' {
		return json.Unmarshal(data, (*string)(c))
	}
	*c = resultCell(data)
	return nil
}

// readResult takes the outputs of a result file, and those of its inputs that have other names.
func (t *vertexTable) readResult(text io.Reader) error {
	var result struct {
		Vertices map[string][]resultCell `json:"vertices"`
		Inputs   map[string][]resultCell `json:"inputs"`
	}
	if err := json.NewDecoder(text).Decode(&result); err != nil {
		return fmt.Errorf("not a result file: %w", err)
	}
	names, present := result.Vertices[keyNames[0]]
	if !present {
		return errors.New(`not a result file: it lacks "vertices" with the column "name"`)
	}
	columns := map[string][]resultCell{}
	maps.Copy(columns, result.Inputs)
	maps.Copy(columns, result.Vertices)
	t.info.Format = "json"
	t.header.cells = slices.Sorted(maps.Keys(columns))
	t.key = slices.Index(t.header.cells, keyNames[0])
	t.rows = make([]row, len(names))
	for _, column := range t.header.cells {
		if len(columns[column]) != len(names) {
			return fmt.Errorf("column %q has %d values for %d names", column, len(columns[column]), len(names))
		}
		for i, cell := range columns[column] {
			t.rows[i].cells = append(t.rows[i].cells, string(cell))
		}
	}
	return nil
}
