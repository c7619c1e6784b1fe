package audit

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/node"
)

// Place is where a value stands in a result file: {"cost", "rounds"} or {"checks", "stretch", "bound"}.
type Place []string

// String joins the parts with dots.
func (p Place) String() string { return strings.Join(p, ".") }

// Statement is one value of a result file. A list of plain values, such as a column, is one statement.
type Statement struct {
	Place Place
	Value string // as JSON; of a long value, the start and a digest
}

// statements holds those of a file by the keys of their places.
type statements map[string]Statement

func (p Place) key() string {
	var key []byte
	for _, part := range p {
		key = append(binary.AppendUvarint(key, uint64(len(part))), part...)
	}
	return string(key)
}

func (s statements) set(place Place, value string) { s[place.key()] = Statement{place, value} }

// statementsIn finds all that a result file states. It knows no field but "crashed" and "traitors", which say by
// their absence that there were none.
func statementsIn(file []byte) (statements, error) {
	s := statements{}
	s.set(crashedPlace, "[]")
	s.set(traitorsPlace, "[]")
	return s, s.read(nil, file)
}

// deepest is the length of a place whose value is not taken apart any further.
const deepest = 8

func (s statements) read(place Place, value []byte) error {
	members, err := membersOf(value)
	if err != nil {
		return err
	}
	if members == nil || len(place) == deepest {
		s.set(place, abridged(value))
		return nil
	}
	for name, member := range members {
		if err := s.read(append(place[:len(place):len(place)], name), member); err != nil {
			return err
		}
	}
	return nil
}

// membersOf returns the fields of an object, or the objects of a list by their names, and else nil.
func membersOf(value []byte) (members map[string]json.RawMessage, err error) {
	value = bytes.TrimSpace(value)
	if bytes.HasPrefix(value, []byte("{")) {
		err = json.Unmarshal(value, &members)
		return members, err
	}
	rest, isList := bytes.CutPrefix(value, []byte("["))
	if !isList || !bytes.HasPrefix(bytes.TrimSpace(rest), []byte("{")) {
		return nil, nil
	}
	var elements []json.RawMessage
	if err := json.Unmarshal(value, &elements); err != nil {
		return nil, err
	}
	members = map[string]json.RawMessage{}
	met := map[string]int{}
	for _, element := range elements {
		var named struct {
			Name string `json:"name"`
		}
		_ = json.Unmarshal(element, &named) // one without a name is only numbered
		name := named.Name
		for members[name] != nil || name == "" {
			met[named.Name]++
			name = fmt.Sprintf("%s#%d", named.Name, met[named.Name]+1)
		}
		members[name] = element
	}
	return members, nil
}

const longestValue = 200

func abridged(value []byte) string {
	if len(value) <= longestValue {
		return string(value)
	}
	return fmt.Sprintf("%s...%x", value[:longestValue], sha256.Sum256(value))
}

// statementsOf returns what the file of a result would state, but with each output as an empty
// list. Outputs are large, and are compared where they lie.
func statementsOf(result actor.Result) (statements, error) {
	columns := result.Columns
	result.Columns = nil
	for _, column := range columns {
		result.Columns = append(result.Columns, node.Column{Name: column.Name})
	}
	result.Edges = result.Edges[:0]
	result.Report = writable(result.Report)
	var file bytes.Buffer
	if err := result.WriteJSON(&file); err != nil {
		return nil, err
	}
	return statementsIn(file.Bytes())
}

// writable replaces the numbers that JSON lacks, which a verifier may make of wrong outputs.
func writable(report node.Report) (written node.Report) {
	finite := func(x float64) float64 {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return math.MaxFloat64
		}
		return x
	}
	for name, value := range report.Metrics {
		written.Measure(name, finite(value))
	}
	for _, check := range report.Checks {
		check.Measured, check.Bound = finite(check.Measured), finite(check.Bound)
		written.Checks = append(written.Checks, check)
	}
	return written
}

// rounding is the share by which two processors may differ on a fraction.
const rounding = 1e-9

func agree(a, b string) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	if errX != nil || errY != nil || !strings.ContainsAny(a+b, ".e") {
		return a == b
	}
	return math.Abs(x-y) <= rounding*math.Abs(y)
}
