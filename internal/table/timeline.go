package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	billion = 1_000_000_000
	day     = 24 * time.Hour

	// mostSeconds since 1970 are some three thousand years. A larger time has a smaller unit.
	mostSeconds = 1e11
)

// moment is a number to nine decimals, or the seconds since 1970. A float would put 0.3 before three
// ticks of 0.1, and cannot hold a stamp in nanoseconds.
type moment struct {
	whole, billionths int64 // the second is never negative
}

func (m moment) compare(other moment) int {
	return cmp.Or(cmp.Compare(m.whole, other.whole), cmp.Compare(m.billionths, other.billionths))
}

// since sets z to the billionths from an earlier moment to m.
func (m moment) since(earlier moment, z *big.Int) *big.Int {
	z.SetUint64(uint64(m.whole - earlier.whole))
	return z.Add(z.Mul(z, big.NewInt(billion)), big.NewInt(m.billionths-earlier.billionths))
}

// parseMoment reads a number as strconv spells it.
func parseMoment(text string) (m moment, ok bool) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(math.Abs(value) < 1<<62) {
		return m, false
	}
	if strings.Trim(text, "+-.0123456789") != "" {
		text = strconv.FormatFloat(value, 'f', -1, 64)
	}
	whole, fraction, _ := strings.Cut(strings.TrimLeft(text, "+-"), ".")
	m.whole, _ = strconv.ParseInt(cmp.Or(whole, "0"), 10, 64) // these are digits, and in range
	if fraction != "" {
		part, _ := strconv.ParseFloat("."+fraction, 64)
		m.billionths = int64(math.Round(part * billion))
	}
	if value < 0 {
		m = moment{-m.whole - 1, billion - m.billionths}
	}
	return moment{m.whole + m.billionths/billion, m.billionths % billion}, true
}

// Tick is the time that one round stands for. The zero value is none.
type Tick struct {
	text       string
	billionths *big.Int
	seconds    bool // it was typed with a unit
}

// ParseTick reads a number such as 20, or a duration such as 20s, 1h30m, 1d or 2w. The empty text is no tick.
func ParseTick(text string) (Tick, error) {
	if text == "" {
		return Tick{}, nil
	}
	t := Tick{text: text, billionths: new(big.Int)}
	if m, isNumber := parseMoment(text); !isNumber {
		t.seconds = true
		t.billionths.SetInt64(int64(parseDuration(text)))
	} else if m.whole >= 0 {
		m.since(moment{}, t.billionths)
	}
	if t.billionths.Sign() <= 0 {
		return t, fmt.Errorf("--tick must be a number of at least 0.000000001, or a duration such as 20s, 5m, 1h or 1d, not %q", text)
	}
	return t, nil
}

// parseDuration returns 0 if the text is none.
func parseDuration(text string) time.Duration {
	for suffix, hours := range map[string]time.Duration{"d": 24, "w": 7 * 24} {
		if count, found := strings.CutSuffix(text, suffix); found {
			span, err := time.ParseDuration(count + "h")
			if err != nil || !IsNumber(count) || span > math.MaxInt64/hours {
				return 0
			}
			return span * hours
		}
	}
	span, _ := time.ParseDuration(strings.Replace(text, "min", "m", 1))
	return span
}

// commonTick returns the longest tick of which all moments are a whole number from the first.
func commonTick(moments []moment, first moment, seconds bool) Tick {
	step := new(big.Int)
	var span, quotient, rest big.Int
	for _, m := range moments {
		m.since(first, &span)
		if step.Sign() == 0 {
			step.Set(&span)
		} else if quotient.QuoRem(&span, step, &rest); rest.Sign() != 0 {
			step.GCD(nil, nil, step, &rest)
		}
	}
	if step.Sign() == 0 {
		step.SetInt64(billion)
	}
	t := Tick{billionths: step, seconds: seconds}
	t.text = strings.TrimSuffix(strings.TrimRight(new(big.Rat).SetFrac(step, big.NewInt(billion)).FloatString(9), "0"), ".")
	if !seconds {
		return t
	}
	t.text += "s"
	for i, unit := range []time.Duration{time.Minute, time.Hour, day} {
		quotient.QuoRem(step, big.NewInt(int64(unit)), &rest)
		if rest.Sign() == 0 {
			t.text = quotient.String() + "mhd"[i:i+1]
		}
	}
	return t
}

// Timeline turns a column of times into rounds. The times are all numbers or all dates.
type Timeline struct {
	Tick      Tick // if there is none, it is the times' common step
	Dates     DateOrder
	Decimal   Decimal
	Separator rune // of the table

	// Guesses says, after Rounds, how each unclear thing was read.
	Guesses []string

	cells []witness
}

// Add takes a time, and returns its position among the Rounds. Neighbours that are equal share one.
func (t *Timeline) Add(cell string, line int) int {
	if len(t.cells) == 0 || t.cells[len(t.cells)-1].cell != cell {
		t.cells = append(t.cells, witness{strings.Clone(cell), line})
	}
	return len(t.cells) - 1
}

// Rounds returns, for each time, 1 and the whole ticks since the least.
func (t *Timeline) Rounds() ([]int32, error) {
	if len(t.cells) == 0 {
		return nil, errors.New("no row has two names and a time")
	}
	moments, dated, err := t.moments()
	if err != nil {
		return nil, err
	}
	first, tick := slices.MinFunc(moments, moment.compare), t.Tick
	switch {
	case tick.billionths == nil:
		tick = commonTick(moments, first, dated)
		t.Guesses = append(t.Guesses, fmt.Sprintf("a round stands for %s, the common step of the times (--tick sets another)", tick.text))
	case dated && !tick.seconds:
		return nil, fmt.Errorf("line %d: the time %q is a date, so --tick needs a unit, as in %[3]ss, %[3]sh or %[3]sd", t.cells[0].line, t.cells[0].cell, tick.text)
	case !dated && tick.seconds && first.whole > mostSeconds:
		return nil, fmt.Errorf("line %d: the time %s is too large for seconds, and may be in thousandths or less: give --tick as a number in the column's own unit",
			t.cells[0].line, t.cells[0].cell)
	}
	rounds := make([]int32, len(moments))
	var span, ticks, rest big.Int
	for i, m := range moments {
		ticks.QuoRem(m.since(first, &span), tick.billionths, &rest)
		if !ticks.IsInt64() || ticks.Int64() >= math.MaxInt32 {
			least := t.cells[slices.Index(moments, first)]
			return nil, fmt.Errorf("line %d: the time %s is more than %d ticks of %s after %s on line %d: give a longer --tick",
				t.cells[i].line, t.cells[i].cell, math.MaxInt32-1, tick.text, least.cell, least.line)
		}
		rounds[i] = int32(ticks.Int64()) + 1
	}
	return rounds, nil
}

// moments reads the cells, and reports whether they are dates.
func (t *Timeline) moments() (moments []moment, dated bool, err error) {
	if !IsNumber(t.cells[0].cell) {
		d, err := readDates(t.cells, t.Dates)
		if d.dates == nil {
			t.Guesses = append(t.Guesses, "the times have no dates, and were taken for those of one day")
		}
		return d.moments, true, err
	}
	moments, err = t.numbers()
	inOwnUnit := t.Tick.billionths != nil && !t.Tick.seconds && t.Dates == ""
	if err != nil || inOwnUnit || slices.ContainsFunc(moments, func(m moment) bool { return m.whole < 19000101 || m.whole > 21001231 }) {
		return moments, false, err
	}
	if d, err := readDates(t.cells, "ymd"); err == nil {
		t.Guesses = append(t.Guesses, fmt.Sprintf("times such as %s were read as dates (a --tick with no unit reads them as numbers)", t.cells[0].cell))
		return d.moments, true, nil
	}
	return moments, false, nil
}

func (t *Timeline) numbers() ([]moment, error) {
	var column Numbers
	for _, c := range t.cells {
		if _, _, ok := column.Add(c.cell, c.line); !ok {
			return nil, fmt.Errorf("line %d: the time %.40q is no number like those above it", c.line, c.cell)
		}
	}
	spelling, err := column.Spelling(t.Separator, t.Decimal)
	if err != nil {
		return nil, err
	}
	moments := make([]moment, len(t.cells))
	for i, c := range t.cells {
		m, ok := parseMoment(c.cell)
		if !ok || spelling == Comma && strings.Contains(c.cell, ".") {
			plain, _ := spelling.Plain(c.cell)
			m, ok = parseMoment(plain)
		}
		if !ok {
			return nil, fmt.Errorf("line %d: the time %.40q is too large", c.line, c.cell)
		}
		moments[i] = m
	}
	return moments, nil
}
