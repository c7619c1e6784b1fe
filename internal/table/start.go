package table

import "strings"

// Role is what a row is to the reader of some kind of table.
type Role int

// The roles of a row.
const (
	Title  Role = iota // anything that may stand above the table
	Header             // names the columns
	Data               // shows that the table has no header
)

// Start is the row that a table starts with.
type Start struct {
	Role      Role // Title if no such row was found
	Separator rune
	Line      int // from 1
	Offset    int // of that line in the text
	Cells     []string
}

// FindStart returns the first row that is no title in one of the dialects, which are tried in their
// order on each line. It gives up after so many rows of title, not counting comments and blank lines.
func FindStart(text string, dialects []Dialect, titleRows int, judge func(cells []string, separator rune) Role) Start {
	number, offset := 0, 0
	for line := range strings.Lines(text) {
		number++
		isRow := false
		for _, d := range dialects {
			cells := d.Cells(line)
			if !d.Strict && strings.Count(line, `"`)%2 == 1 && !IsRemark([]byte(line)) { // a cell may go on in the next line
				cells = d.Cells(text[offset:])
			}
			if cells == nil {
				continue
			}
			isRow = true
			if role := judge(cells, d.Separator); role != Title {
				return Start{Role: role, Separator: d.Separator, Line: number, Offset: offset, Cells: cells}
			}
		}
		if isRow {
			titleRows--
		}
		if titleRows == 0 {
			break
		}
		offset += len(line)
	}
	return Start{}
}

// Dialects returns a dialect for each of the separators.
func Dialects(separators string, strict bool) (dialects []Dialect) {
	for _, separator := range separators {
		dialects = append(dialects, Dialect{Separator: separator, Strict: strict})
	}
	return dialects
}
