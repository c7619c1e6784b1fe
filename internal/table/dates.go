package table

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// DateOrder is the order of a date's parts, as the flag --dates takes it. The empty one is none in particular.
type DateOrder string

// calendar is one way to read a whole column of dates.
type calendar struct {
	order DateOrder
	dates []string // layouts, as package time has them
}

// calendars differ in what they make of 01/02/03. The last is for times of day alone.
var calendars = []calendar{
	{"ymd", []string{"2006-1-2", "2006/1/2", "2006.1.2", "20060102", "06-1-2", "06/1/2"}},
	{"dmy", []string{"2/1/2006", "2.1.2006", "2-1-2006", "2/1/06", "2.1.06", "2-1-06", "2-Jan-2006", "2-Jan-06", "2/Jan/2006", "2 Jan 2006"}},
	{"mdy", []string{"1/2/2006", "1-2-2006", "1/2/06", "1-2-06", "Jan 2, 2006"}},
	{},
}

// Check refuses an order that is unknown.
func (o DateOrder) Check() error {
	if !slices.ContainsFunc(calendars, func(c calendar) bool { return c.order == o }) {
		return fmt.Errorf("--dates must be ymd, dmy or mdy, not %q", string(o))
	}
	return nil
}

// layout is a way to write a moment.
type layout struct {
	text  string
	zoned bool
}

func (c calendar) layouts() []layout {
	var clocks []layout
	for _, clock := range []string{"15:04:05", "15:04", "3:04:05 PM", "3:04 PM", "3:04:05PM", "3:04PM"} {
		clocks = append(clocks, layout{text: clock})
		for _, zone := range []string{"Z07:00", "Z0700", "Z07", "UTC"} {
			clocks = append(clocks, layout{clock + zone, true}, layout{clock + " " + zone, true})
		}
	}
	if c.dates == nil {
		return clocks
	}
	var all []layout
	for _, date := range c.dates {
		all = append(all, layout{text: date})
		for _, clock := range clocks {
			for _, between := range []string{" ", "T", "_"} {
				all = append(all, layout{date + between + clock.text, clock.zoned})
			}
		}
	}
	return all
}

// dating is what a calendar makes of a column, as far as it gets.
type dating struct {
	calendar

	moments        []moment
	zoned, unzoned witness
}

func (c calendar) read(cells []witness) dating {
	d, layouts := dating{calendar: c}, c.layouts()
	for _, cell := range cells {
		var when time.Time
		text := strings.ToUpper(cell.cell)
		at := slices.IndexFunc(layouts, func(l layout) bool {
			var err error
			when, err = time.Parse(l.text, text)
			return err == nil
		})
		if at < 0 {
			break
		}
		found := layouts[at]
		copy(layouts[1:], layouts[:at]) // the next cell is likely to be written the same way
		layouts[0] = found
		d.moments = append(d.moments, moment{when.Unix(), int64(when.Nanosecond())})
		if found.zoned {
			d.zoned.note(cell.cell, cell.line)
		} else {
			d.unzoned.note(cell.cell, cell.line)
		}
	}
	return d
}

// readDates returns the one reading that suits all the cells.
func readDates(cells []witness, said DateOrder) (dating, error) {
	var best dating
	for _, c := range calendars {
		if said != "" && c.order != said {
			continue
		}
		d := c.read(cells)
		if len(d.moments) > len(best.moments) {
			best = d
		} else if len(d.moments) == len(cells) && !slices.Equal(d.moments, best.moments) {
			return d, doubtBetween(best, d, cells)
		}
	}
	switch read := len(best.moments); {
	case read == 0 && said != "":
		return best, fmt.Errorf("line %d: the time %.40q is no date in the order of --dates %s", cells[0].line, cells[0].cell, said)
	case read == 0:
		return best, fmt.Errorf("line %d: the time %.40q is neither a number nor a date such as 2024-01-31 08:30:00", cells[0].line, cells[0].cell)
	case read < len(cells):
		return best, fmt.Errorf("line %d: the time %.40q is no date like those above it, such as %q", cells[read].line, cells[read].cell, cells[0].cell)
	case best.zoned.cell != "" && best.unzoned.cell != "":
		return best, fmt.Errorf("line %d: the time %q has no time zone, and %q on line %d has one: give all a zone, or none",
			best.unzoned.line, best.unzoned.cell, best.zoned.cell, best.zoned.line)
	}
	return best, nil
}

// doubtBetween names the first cell on which two readings differ.
func doubtBetween(a, b dating, cells []witness) error {
	at := 0
	for a.moments[at] == b.moments[at] {
		at++
	}
	day := func(d dating) string { return time.Unix(d.moments[at].whole, 0).UTC().Format("2 January 2006") }
	return fmt.Errorf("line %d: %q may be %s or %s: say --dates %s for the first, or --dates %s for the second",
		cells[at].line, cells[at].cell, day(a), day(b), a.order, b.order)
}
