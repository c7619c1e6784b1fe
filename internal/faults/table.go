package faults

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/internal/suggest"
	"github.com/netdecomp/netdecomp/internal/table"
)

// columns are those of a scenario. All after the fourth may be left out, and a header may give another order.
var columns = [...]string{"round", "event", "vertex", "other", "message", "takes", "field", "value", "comment"}

// cells holds a line of a scenario, in the order of columns.
type cells [len(columns)]string

const (
	roundCell = iota
	eventCell
	vertexCell
	otherCell
	messageCell
	takesCell
	fieldCell
	valueCell
	commentCell
)

// formulaError starts a row that would pass for a comment.
var formulaError = regexp.MustCompile(`(?m)^#([A-Z/0]+[!?]|N/A)[,;\t|]`)

// readTable calls take with each row of a scenario. Its errors name the line.
func readTable(text string, take func(cells) error) error {
	if at := formulaError.FindStringIndex(text); at != nil {
		return fmt.Errorf("line %d: the round is a spreadsheet's error", 1+strings.Count(text[:at[0]], "\n"))
	}
	title, separator := findStart(text)
	rows, lines, err := scanRows(strings.Repeat("\n", strings.Count(text[:title], "\n"))+text[title:], separator)
	if err != nil {
		return err
	}
	for _, column := range []int{roundCell, messageCell, takesCell} {
		if err := respell(rows, lines, column, separator); err != nil {
			return err
		}
	}
	for i, row := range rows {
		if err := take(row); err != nil {
			return fmt.Errorf("line %d: %w", lines[i], err)
		}
	}
	return nil
}

func scanRows(text string, separator rune) (rows []cells, lines []int, err error) {
	order := columns[:]
	err = table.Dialect{Separator: separator, Strict: true}.Scan(strings.NewReader(text), func(line int, record []string) error {
		if header, is := asHeader(record); is {
			order = header
			if err := checkSpelling(header); err != nil {
				return fmt.Errorf("line %d: %w", line, err)
			}
			return nil
		}
		var row cells
		for i, cell := range record {
			if i >= len(order) && cell != "" {
				return fmt.Errorf("line %d: %.40q is past the last column", line, cell)
			}
			if at := slices.Index(columns[:], order[min(i, len(order)-1)]); at >= 0 && i < len(order) {
				row[at] = cell
			}
		}
		rows, lines = append(rows, row), append(lines, line)
		return nil
	})
	return rows, lines, err
}

// respell writes a column's numbers plainly. A scenario is stored with its run and read again with no
// flags, so none can settle a doubt.
func respell(rows []cells, lines []int, column int, separator rune) error {
	var numbers table.Numbers
	for i, row := range rows {
		numbers.Add(row[column], lines[i])
	}
	spelling, err := numbers.Spelling(separator, "")
	var doubt *table.DoubtError
	if errors.As(err, &doubt) {
		return fmt.Errorf("%s: write the %s with digits alone", doubt.Readings(), columns[column])
	} else if err != nil {
		return err
	}
	for i := range rows {
		rows[i][column], _ = spelling.Plain(rows[i][column])
	}
	return nil
}

// checkSpelling refuses a column that is nearly one which the header lacks. Any other is the user's own.
func checkSpelling(header []string) error {
	lacking := slices.DeleteFunc(slices.Clone(columns[:fieldCell]), func(name string) bool { return slices.Contains(header, name) })
	for _, name := range header {
		hint := suggest.Hint(name, slices.Values(lacking))
		if hint != "" && name != "" && !slices.Contains(columns[:], name) {
			return fmt.Errorf("a scenario has no column %q%s", name, hint)
		}
	}
	return nil
}

// findStart returns the length of the title, which is whatever stands above a header and is no row, and the separator.
func findStart(text string) (title int, separator rune) {
	start := table.FindStart(text, table.Dialects(",;\t| ", true), len(text), roleOf)
	switch start.Role {
	case table.Header:
		return start.Offset, start.Separator
	case table.Data:
		return 0, start.Separator
	default:
		return 0, cmp.Or(table.Separator([]byte(text)), ',')
	}
}

func roleOf(record []string, separator rune) table.Role {
	if header, is := asHeader(record); is && (separator != ' ' || !isSentence(header)) {
		return table.Header
	}
	if isRow(record, separator) {
		return table.Data
	}
	return table.Title
}

// isSentence tells a title such as "faults by round and event" from a header with spaces between its columns.
func isSentence(words []string) bool {
	known := 0
	for _, word := range words {
		if slices.Contains(columns[:], word) {
			known++
		}
	}
	return known < len(words) && known < messageCell
}

// isRow holds for a row with a misspelt event too, which must not be passed over as a title.
func isRow(record []string, separator rune) bool {
	if len(record) <= eventCell || !startsRow.MatchString(record[roundCell]) {
		return false
	}
	event := eventOf(record[eventCell])
	return event.Rule() != nil || separator != ' ' && event != "" && len(record) > vertexCell && onlyRounds.MatchString(record[roundCell])
}

var (
	startsRow  = regexp.MustCompile(`^\s*\d`)
	onlyRounds = regexp.MustCompile(`^[\s\d.]+$`)
)

func eventOf(cell string) Event { return Event(strings.ToLower(strings.TrimSpace(cell))) }

func asHeader(record []string) (header []string, is bool) {
	if table.Column(record, "round") < 0 || table.Column(record, "event") < 0 || startsRow.MatchString(record[0]) {
		return nil, false
	}
	for _, cell := range record {
		header = append(header, strings.ToLower(strings.TrimSpace(cell)))
	}
	return header, true
}
