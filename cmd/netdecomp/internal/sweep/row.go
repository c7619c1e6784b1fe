package sweep

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/tally"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// tableFormat is the version in each row.
const tableFormat = "1"

const (
	formatColumn = "format"
	digestColumn = "graph_sha256"
	inputsColumn = "inputs_sha256" // only in rows of runs with inputs
	validColumn  = "valid"
	boundSuffix  = "_bound"
)

// fixedColumns are in every row. A parameter with such a name gets the prefix param_, and a metric
// with one of those or a parameter's the prefix metric_.
var fixedColumns = []string{
	protocolColumn, graphColumn, "n", "m", "rounds", "overtime_rounds", "congest_rounds", "messages", "bits", "max_message_bits",
	"algorithm_rounds", validColumn, "warnings", "seconds", digestColumn, formatColumn,
}

// row is one run, with its columns in the order in which they were set.
type row struct {
	cells   map[string]string
	columns []string
	faulty  bool // the sweep set faults for its run
	limited bool // it is being made under a limit of rounds
}

func (r *row) set(column, value string) {
	if _, taken := r.cells[column]; !taken {
		r.cells[column], r.columns = value, append(r.columns, column)
	}
}

func paramColumn(name string) string {
	if slices.Contains(fixedColumns, name) {
		return "param_" + name
	}
	return name
}

func paramNames(protocol node.Protocol) (names []string) {
	for _, param := range protocol.AllParams() {
		names = append(names, param.Name)
	}
	return names
}

// key identifies a run by all that its result depends on.
func (r *row) key(protocol node.Protocol) string {
	parts := []string{r.cells[protocolColumn], r.cells[graphColumn], r.cells[digestColumn], r.cells[inputsColumn], r.cells[scenarioColumn], r.cells[contactsColumn]}
	for _, param := range protocol.AllParams() {
		if r.lacks(protocol, param.Name) {
			continue
		}
		cell := cmp.Or(r.cells[paramColumn(param.Name)], implied(param))
		if param.Type != node.TextParam && param.Type != node.VertexParam {
			cell = plainValue(cell)
		}
		parts = append(parts, cell)
	}
	return strings.Join(parts, "\x00")
}

// implied is what an empty cell stands for, as in a row that was made before the protocol had the parameter.
func implied(param node.Param) string {
	switch {
	case param.Default != "":
		return param.Default
	case param.Type == node.BoolParam:
		return "false"
	case param.Name == methodParam:
		return firstMethod
	}
	return ""
}

// plainValue undoes what pandas and spreadsheets make of a cell: FALSE of false, and 3.0 of 3.
func plainValue(cell string) string { return strings.TrimSuffix(strings.ToLower(cell), ".0") }

// newRow returns the part of a row that is known before the run.
func newRow(run Run, params node.Params, g loadedGraph) *row {
	r := &row{cells: map[string]string{}, faulty: run.faulty()}
	r.set(protocolColumn, run.Protocol.Name)
	r.set(graphColumn, run.Source)
	r.set("n", strconv.Itoa(g.Order()))
	r.set("m", strconv.Itoa(g.Size()))
	for _, name := range paramNames(run.Protocol) {
		if params.Has(name) {
			r.set(paramColumn(name), params.Text(name))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(run.choices)) {
		if !slices.Contains(fixedColumns, name) { // the setting "rounds" must not take the place of the cost
			r.set(name, run.choices[name])
		}
	}
	r.noteScenario(run)
	r.noteContacts(run, params)
	r.cells[digestColumn] = g.digest
	if digest := inputsDigest(g.Graph, launch.Reads(run.Protocol, params)); digest != "" {
		r.cells[inputsColumn] = digest
	}
	return r
}

// inputsDigest covers the named attributes. It is empty if the graph has none of them.
func inputsDigest(g *graph.Graph, names []string) string {
	hash, some := sha256.New(), false
	for _, name := range slices.Sorted(slices.Values(names)) {
		if attribute, present := g.Attribute(name); present {
			_, _ = fmt.Fprintf(hash, "%q%q", name, attribute.Texts) // a hash takes all
			some = true
		}
	}
	if !some {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil))
}

func (r *row) complete(protocol node.Protocol, result *actor.Result) {
	cost, params := result.Cost, paramNames(protocol)
	r.set("rounds", strconv.Itoa(cost.Rounds))
	r.set("overtime_rounds", strconv.Itoa(cost.OvertimeRounds))
	r.set("congest_rounds", strconv.Itoa(cost.CongestRounds))
	r.set("messages", strconv.Itoa(cost.Messages))
	r.set("bits", strconv.Itoa(cost.Bits))
	r.set("max_message_bits", strconv.Itoa(cost.MaxMessageBits))
	r.set("algorithm_rounds", strconv.Itoa(algorithmRounds(protocol.Name, cost)))
	params = slices.DeleteFunc(params, func(name string) bool { return r.lacks(protocol, name) })
	for _, count := range tally.OfMedium(protocol.Medium, cost.Usage) {
		column := count.Name
		if slices.Contains(params, column) {
			column = "cost_" + column
		}
		r.set(column, strconv.Itoa(count.Value))
		params = append(params, column)
	}
	if r.faulty {
		r.countFaults(cost)
		params = append(params, faultColumns...)
	}
	if r.limited {
		params = append(params, limitColumn)
	}
	measure := func(name string) string {
		if slices.Contains(fixedColumns, name) || slices.Contains(params, name) {
			return "metric_" + name
		}
		return name
	}
	for _, name := range slices.Sorted(maps.Keys(result.Metrics)) {
		r.set(measure(name), number(result.Metrics[name]))
	}
	warnings := 0
	for _, check := range result.Checks {
		if !check.OK && !check.Required {
			warnings++
		}
		if check.Bound != 0 || check.Measured != 0 { // counts of violations take no column
			r.set(measure(checkColumn(check.Name)), number(check.Measured))
		}
		if _, isMetric := result.Metrics[checkColumn(check.Name)]; check.Bound != 0 || isMetric {
			r.set(measure(checkColumn(check.Name))+boundSuffix, number(check.Bound))
		}
	}
	for metric, palette := range map[string]string{"labels": "largest_label", "colors": "largest_color"} {
		if bound, bounded := r.cells[palette+boundSuffix]; bounded && r.cells[metric] != "" {
			r.set(metric+boundSuffix, bound)
		}
	}
	for _, name := range tally.Unreported(result) {
		r.set(measure(name), strconv.Itoa(result.Tallies[name]))
	}
	r.judge(result.Valid())
	r.set("warnings", strconv.Itoa(warnings))
	r.set("seconds", strconv.FormatFloat(result.Machine.RunSeconds, 'f', 4, 64))
	r.seal()
}

// seal ends the row with its digests and its format.
func (r *row) seal() {
	r.columns = append(r.columns, digestColumn)
	for _, column := range []string{inputsColumn, scenarioColumn, contactsColumn} {
		if r.cells[column] != "" {
			r.columns = append(r.columns, column)
		}
	}
	r.set(formatColumn, tableFormat)
}

// checkColumn returns the name of the metric that a check bounds, or a name in the same style.
func checkColumn(name string) string {
	column := strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "_")
	switch column {
	case "strong_diameter", "weak_diameter":
		return "diameter"
	case "largest_colour":
		return "largest_color"
	}
	return column
}
