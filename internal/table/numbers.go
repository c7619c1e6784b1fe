package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Decimal is a spelling of numbers, named by its decimal mark. The other mark, a space or an
// apostrophe may separate thousands. The empty Decimal is none in particular.
type Decimal string

// The spellings, as the flag --decimal takes them.
const (
	Point Decimal = "point"
	Comma Decimal = "comma"
)

// Check refuses a spelling that is unknown.
func (d Decimal) Check() error {
	if d != "" && d != Point && d != Comma {
		return fmt.Errorf("--decimal must be point or comma, not %q", string(d))
	}
	return nil
}

func spelt(mark, other string) *regexp.Regexp {
	grouped := func(by string) string { return `[1-9]\d{0,2}(` + by + `\d{3})+|` }
	lakhs := `[1-9]\d?(,\d\d)+,\d{3}|`
	if other != "," {
		lakhs = ""
	}
	return regexp.MustCompile(`^[-+−]?(` + grouped(other) + grouped(`\p{Zs}`) + grouped(`['’]`) + lakhs + `\d*)(` + mark + `\d*)?([eE][-+]?\d+)?$`)
}

var withPoint, withComma = spelt(`\.`, ","), spelt(",", `\.`)

// Plain returns a number in this spelling as strconv reads it, and whether the cell is one.
func (d Decimal) Plain(cell string) (string, bool) {
	pattern, mark := withPoint, '.'
	if d == Comma {
		pattern, mark = withComma, ','
	}
	if !pattern.MatchString(cell) || !strings.ContainsAny(cell, "0123456789") {
		return cell, false
	}
	return strings.Map(func(r rune) rune {
		switch {
		case r == mark:
			return '.'
		case r == '−':
			return '-'
		case '0' <= r && r <= '9', strings.ContainsRune("+-eE", r):
			return r
		}
		return -1
	}, cell), true
}

// IsNumber reports whether a cell is a finite number in some spelling.
func IsNumber(cell string) bool {
	_, _, ok := new(Numbers).Add(cell, 0)
	return ok
}

// witness is the first cell of some kind in a column.
type witness struct {
	cell string
	line int
}

func (w *witness) note(cell string, line int) {
	if w.cell == "" {
		*w = witness{strings.Clone(cell), line}
	}
}

// Numbers finds the one spelling of a column's numbers. The zero value has seen no cell.
type Numbers struct {
	point, comma           witness // can be read in that spelling alone
	maybePoint, maybeComma witness // 1.267 and 1,267
}

// Add reads a cell, and reports whether it is a finite number. For a cell such as 1,267 the value
// takes the mark for a decimal one, and unless says under which spelling it is [Thousands] of that.
func (n *Numbers) Add(cell string, line int) (value float64, unless Decimal, ok bool) {
	// Most cells have one mark at most, and need no pattern.
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil {
		return n.addGrouped(cell, line)
	}
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, "", false
	}
	sure, maybe, other := &n.point, &n.maybePoint, Comma
	at := strings.IndexByte(cell, '.')
	if at < 0 {
		sure, maybe, other, at = &n.comma, &n.maybeComma, Point, strings.IndexByte(cell, ',')
	}
	switch {
	case at < 0:
	case mayBeThousands(cell, at):
		maybe.note(cell, line)
		return value, other, true
	default:
		sure.note(cell, line)
	}
	return value, "", true
}

// mayBeThousands looks at the only mark of a number.
func mayBeThousands(cell string, mark int) bool {
	if len(cell)-mark != 4 {
		return false
	}
	before := strings.TrimLeft(cell[:mark], "+-")
	return before != "" && len(before) <= 3 && before[0] != '0' && cell[mark+1] <= '9' && cell[mark+2] <= '9'
}

func (n *Numbers) addGrouped(cell string, line int) (float64, Decimal, bool) {
	if rest, negative := strings.CutPrefix(cell, "−"); negative {
		return n.Add("-"+rest, line)
	}
	plain, point := Point.Plain(cell)
	other, comma := Comma.Plain(cell)
	if !point {
		plain = other
	}
	value, err := strconv.ParseFloat(plain, 64)
	switch {
	case err != nil:
		return 0, "", false
	case !comma:
		n.point.note(cell, line)
	case !point:
		n.comma.note(cell, line)
	}
	return value, "", true
}

// Thousands turns 1.267 into 1267.
func Thousands(value float64) float64 { return math.Round(1000 * value) }

// DoubtError is a cell that has two readings, in a column that rules out neither.
type DoubtError struct {
	Line int
	Cell string
}

// Readings says what the cell may be.
func (e *DoubtError) Readings() string {
	point, _ := Point.Plain(e.Cell)
	comma, _ := Comma.Plain(e.Cell)
	return fmt.Sprintf("line %d: %q may be %s or %s", e.Line, e.Cell, point, comma)
}

func (e *DoubtError) Error() string {
	return e.Readings() + ": say --decimal point for the first, or --decimal comma for the second"
}

// Spelling decides by the cells, or else by what the user said, or else by the table's separator:
// semicolons go with a decimal comma, and all others with a point. The separator only ever makes a
// mark a decimal one, as a wrong guess of thousands would go unseen.
func (n *Numbers) Spelling(separator rune, said Decimal) (Decimal, error) {
	usual, against := Point, n.maybeComma
	if separator == ';' {
		usual, against = Comma, n.maybePoint
	}
	switch {
	case n.point.cell != "" && n.comma.cell != "":
		return "", fmt.Errorf("line %d: %.40q goes with a decimal comma, but %.40q on line %d with a decimal point: spell the column's numbers one way",
			n.comma.line, n.comma.cell, n.point.cell, n.point.line)
	case n.point.cell != "":
		return Point, nil
	case n.comma.cell != "":
		return Comma, nil
	case said != "":
		return said, nil
	case against.cell != "":
		return "", &DoubtError{against.line, against.cell}
	}
	return usual, nil
}
