package faults

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/internal/suggest"
)

// columns are those of a scenario. The last two may be left out, and a header may give another order.
var columns = [...]string{"round", "event", "vertex", "other", "message", "takes"}

// cells holds a line of a scenario, in the order of columns.
type cells [len(columns)]string

const (
	roundCell = iota
	eventCell
	vertexCell
	otherCell
	messageCell
	takesCell
)

// formulaError starts a row that would pass for a comment.
var formulaError = regexp.MustCompile(`(?m)^#([A-Z/0]+[!?]|N/A)[,;\t|]`)

// readTable calls take with each row of a scenario. Its errors name the line.
func readTable(text string, take func(cells) error) error {
	if at := formulaError.FindStringIndex(text); at != nil {
		return fmt.Errorf("line %d: the round is a spreadsheet's error", 1+strings.Count(text[:at[0]], "\n"))
	}
	title, separator := findStart(text)
	table := newReader(strings.Repeat("\n", strings.Count(text[:title], "\n"))+text[title:], separator)
	order := columns[:]
	for {
		record, err := table.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		line, _ := table.FieldPos(0)
		if header, is := asHeader(record); is {
			order = header
			if err := checkSpelling(header); err != nil {
				return fmt.Errorf("line %d: %w", line, err)
			}
			continue
		}
		var row cells
		for i, cell := range record {
			cell = strings.TrimSpace(cell)
			if i >= len(order) && cell != "" {
				return fmt.Errorf("line %d: %.40q is past the last column", line, cell)
			}
			if at := slices.Index(columns[:], order[min(i, len(order)-1)]); at >= 0 && i < len(order) {
				row[at] = cell
			}
		}
		if strings.TrimSpace(strings.Join(record, "")) == "" {
			continue
		}
		if err := take(row); err != nil {
			return fmt.Errorf("line %d: %w", line, err)
		}
	}
}

// checkSpelling refuses a column that is nearly one which the header lacks. Any other is the user's own.
func checkSpelling(header []string) error {
	lacking := slices.DeleteFunc(slices.Clone(columns[:]), func(name string) bool { return slices.Contains(header, name) })
	for _, name := range header {
		hint := suggest.Hint(name, slices.Values(lacking))
		if hint != "" && name != "" && !slices.Contains(columns[:], name) {
			return fmt.Errorf("a scenario has no column %q%s", name, hint)
		}
	}
	return nil
}

func newReader(text string, separator rune) *csv.Reader {
	table := csv.NewReader(strings.NewReader(text))
	table.Comma, table.Comment, table.FieldsPerRecord = separator, '#', -1
	table.TrimLeadingSpace = separator != '\t'
	return table
}

// findStart returns the length of the title, which is whatever stands above a header and is no row, and the separator.
func findStart(text string) (title int, separator rune) {
	separator = ','
	for line := range strings.Lines(text) {
		for _, candidate := range ",;\t| " {
			record, _ := newReader(line, candidate).Read() // a title may have any quotes
			if header, is := asHeader(record); is && (candidate != ' ' || !isSentence(header)) {
				return title, candidate
			}
			if isRow(record, candidate) {
				return 0, candidate
			}
		}
		if at := strings.IndexAny(line, ",;\t|"); at >= 0 && line[0] != '#' {
			separator = rune(line[at])
		}
		title += len(line)
	}
	return 0, separator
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
	has := func(name string) bool {
		return slices.ContainsFunc(record, func(cell string) bool { return strings.EqualFold(strings.TrimSpace(cell), name) })
	}
	if !has("round") || !has("event") || startsRow.MatchString(record[0]) {
		return nil, false
	}
	for _, cell := range record {
		header = append(header, strings.ToLower(strings.TrimSpace(cell)))
	}
	return header, true
}
