package tables

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

func isTime(cell string) bool { return scan.IsNumber(cell) || table.IsDate(cell) }

// passTimes looks for a table of contacts, whose rows start with a time. It reports whether it has
// put the ends after that, and refuses a table that only its numbers show to be one.
func (h *heading) passTimes(rows []row, c *listing) (bool, error) {
	first, header := h.others, row{cells: h.names}
	after := first
	for throughout(rows, after, table.IsDate) || table.NamesTime(header.cell(after)) && throughout(rows, after, isTime) {
		after++
	}
	columns := func() string { return fmt.Sprintf("--columns %d,%d", after+1, after+2) }
	sure := after > first
	if !sure {
		after++
	}
	if !most(rows, func(r row) bool { return r.cell(after+1) != "" }) {
		return false, nil
	}
	evidence := certain
	if !sure {
		evidence = timesFirst(rows, first)
	}
	switch {
	case sure && len(rows) > 2 && shareName(tally(rows, after), tally(rows, after+1)):
		h.ends = [2]int{after, after + 1}
		c.Guess("column %d was taken for a time, and the ends of an edge for those of %s", first+1, columns())
		return true, nil
	case evidence >= good:
		return false, fmt.Errorf("line %d: it is unclear which two columns hold the ends of an edge: say %s if column %d is a time, as it seems, or else --columns %d,%d",
			rows[0].line, columns(), first+1, first+1, first+2)
	case evidence == possible:
		c.Guess("column %d was read as vertices, and may be the time of a contact (%s reads it so)", first+1, columns())
	}
	return false, nil
}

// timesFirst says how well a column of numbers and the two after it suit "t i j" rather than "i j weight".
func timesFirst(rows []row, column int) fit {
	if len(rows) < 3 || !throughout(rows, column, scan.IsNumber) {
		return unfit
	}
	ts, is, js := tally(rows, column), tally(rows, column+1), tally(rows, column+2)
	numbered := throughout(rows, column+1, scan.IsWhole)
	loops := 0
	for _, r := range rows {
		if r.cell(column+1) == r.cell(column+2) {
			loops++
		}
	}
	if len(js) < 2 || numbered != throughout(rows, column+2, scan.IsWhole) || 100*loops > len(rows) {
		return unfit
	}
	times := numbersIn(rows, column)
	least := unfit
	if len(rows) >= 10 && stepsByOne(times) && likeness(is, js) >= 0.1 && !slices.IsSorted(numbersIn(rows, column+1)) {
		least = possible
	}
	if likeness(is, js) <= likeness(ts, is) {
		return least
	}
	step := commonStep(times)
	apart := likeness(ts, is) < 0.1 && likeness(is, js) >= 0.1
	switch {
	case !numbered && !throughout(rows, column+1, scan.IsNumber),
		table.AreStamps(slices.Min(times), slices.Max(times)) && !table.AreStamps(slices.Max(numbersIn(rows, column+1)), 0),
		apart && len(ts) > 3 && step >= 5 && commonStep(numbersIn(rows, column+1))%step != 0:
		return good
	case loops == 0 && len(rows) > 4 && slices.IsSorted(times) && (likeness(is, js) >= 0.5 || apart && hasRepeats(rows, column+1)):
		return possible
	}
	return least
}

// stepsByOne reports whether each number is the one before it or, more often, one more.
func stepsByOne(numbers []float64) bool {
	for i, number := range numbers[1:] {
		if step := number - numbers[i]; step != 0 && step != 1 {
			return false
		}
	}
	return 2*(numbers[len(numbers)-1]-numbers[0]) > float64(len(numbers))
}

// hasRepeats reports whether a tenth of the rows repeat the pair that starts in a column.
func hasRepeats(rows []row, column int) bool {
	pairs := map[[2]string]bool{}
	for _, r := range rows {
		pairs[[2]string{r.cell(column), r.cell(column + 1)}] = true
	}
	return 10*len(pairs) <= 9*len(rows)
}

// likeness is the share of two columns' texts that both have.
func likeness(a, b map[string]int) float64 {
	both := 0
	for name := range a {
		both += min(b[name], 1)
	}
	return float64(both) / float64(max(1, len(a)+len(b)-both))
}

func numbersIn(rows []row, column int) []float64 {
	numbers := make([]float64, len(rows))
	for i, r := range rows {
		numbers[i], _ = strconv.ParseFloat(r.cell(column), 64) // 0 if it is none
	}
	return numbers
}

// commonStep is the greatest common divisor of the numbers' differences.
func commonStep(numbers []float64) (step int64) {
	for _, number := range numbers {
		step = codec.GCD(step, int64(number-numbers[0]))
	}
	return step
}
