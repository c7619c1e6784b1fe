package codec

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/netdecomp/netdecomp/internal/ondisk"
	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// heldNumbers is how many of a column's numbers stay in memory, if there is a folder for the rest.
const heldNumbers = 1 << 10

// edgeColumn is one named value of the edges.
type edgeColumn struct {
	name  string
	table bool  // it is a table's column, and so may be the weights under any name
	fault error // the first text that was no number

	earlier ondisk.Array[float64] // by edge
	numbers []float64             // of the edges after those
	missing int                   // edges that had none, and got 1

	spelling table.Numbers
	// The edges whose number is a thousand times as large with that decimal mark.
	ifPoint, ifComma edgeSet

	least, most, last float64
	given             int
	step              int64 // divides all differences
	fractions, falls  bool  // some number is not whole, or is less than the one before
}

func (column *edgeColumn) set(v *values, text string, line int) {
	text = strings.TrimSpace(text)
	if text == "" || column.fault != nil {
		return
	}
	number, unless, ok := column.spelling.Add(text, line)
	if !ok {
		column.numbers, column.fault = nil, fmt.Errorf("line %d: the weight %.40q is no finite number", line, text)
		column.earlier.Close()
		return
	}
	column.pad(v.latest)
	column.numbers = column.numbers[:v.latest-column.earlier.Len()] // an edge may be given a value twice
	column.makeRoom()
	column.note(number)
	for edge := v.latest; edge < v.Added; edge++ {
		column.numbers = append(column.numbers, number)
		column.ifPoint.put(edge, unless == table.Point)
		column.ifComma.put(edge, unless == table.Comma)
	}
}

// edgeSet has a bit for each edge.
type edgeSet []uint64

func (s edgeSet) has(edge int) bool { return edge/64 < len(s) && s[edge/64]>>(edge%64)&1 == 1 }

func (s *edgeSet) put(edge int, in bool) {
	if s.has(edge) == in {
		return
	}
	for len(*s) <= edge/64 {
		*s = append(*s, 0)
	}
	(*s)[edge/64] ^= 1 << (edge % 64)
}

func (column *edgeColumn) note(number float64) {
	if column.given == 0 {
		column.least, column.most, column.last = number, number, number
	}
	column.given++
	column.least, column.most = min(column.least, number), max(column.most, number)
	column.fractions = column.fractions || number != math.Trunc(number)
	if column.step != 1 {
		column.step = GCD(column.step, int64(number-column.last))
	}
	column.falls, column.last = column.falls || number < column.last, number
}

// contactTick is how many seconds lie between the readings of SocioPatterns' badges.
const contactTick = 20

// amountNames are those of columns that measure something, however their numbers look.
var amountNames = []string{"w", "value", "cost", "length", "distance", "capacity", "count", "amount", "km"}

// seems says what the column holds if that is no amount, and is otherwise empty.
func (column *edgeColumn) seems() string {
	whole, unnamed := !column.fractions, scan.IsWhole(column.name)
	ticks := whole && column.given > 4 && column.step > 0 && column.step%contactTick == 0
	switch {
	case table.NamesKey(column.name):
		return "keys"
	case slices.Contains(amountNames, PlainName(column.name)):
		return ""
	case table.NamesMoment(column.name),
		table.AreStamps(column.least, column.most) && (whole || table.NamesTime(column.name)),
		PlainName(column.name) == "time" && column.given > 4 && !column.falls,
		column.name == "1" && (ticks || whole && !column.falls), // it stands before the ends
		unnamed && ticks && !column.falls:
		return "times"
	case whole && (unnamed || table.NamesTime(column.name)) && 1900 <= column.least && column.most <= 2100:
		return "years"
	}
	return ""
}

// weights returns a number for each of so many edges, in the column's one spelling.
func (column *edgeColumn) weights(edges int, separator rune, said table.Decimal) ([]float64, error) {
	spelling, err := column.spelling.Spelling(separator, said)
	if err != nil {
		return nil, err
	}
	larger := column.ifPoint
	if spelling == table.Comma {
		larger = column.ifComma
	}
	numbers, err := column.all(edges)
	if err != nil || len(larger) == 0 {
		return numbers, err
	}
	numbers = slices.Clone(numbers) // those on disk cannot be changed
	for edge, number := range numbers {
		if larger.has(edge) {
			numbers[edge] = table.Thousands(number)
		}
	}
	return numbers, nil
}

func (column *edgeColumn) makeRoom() {
	if column.earlier.Folder != "" && len(column.numbers) >= heldNumbers {
		column.earlier.AddAll(column.numbers)
		column.numbers = column.numbers[:0]
	}
}

func (column *edgeColumn) pad(edges int) {
	for column.earlier.Len()+len(column.numbers) < edges {
		column.makeRoom()
		column.numbers = append(column.numbers, 1)
		column.missing++
	}
}

// all returns a number for each of so many edges.
func (column *edgeColumn) all(edges int) ([]float64, error) {
	column.pad(edges)
	if column.earlier.Len() == 0 {
		return column.numbers, nil
	}
	column.earlier.AddAll(column.numbers)
	return column.earlier.Values()
}

// PlainName spells a column's name for comparing it with known ones.
func PlainName(cell string) string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
	for _, suffix := range []string{"id", "name", "node", "vertex"} {
		if short := strings.TrimSuffix(name, suffix); short != "" {
			name = short
		}
	}
	return name
}

// GCD returns the greatest common divisor.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
