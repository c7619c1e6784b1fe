package table

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// rewritten matches what a spreadsheet takes for a number, a date or a truth value.
var rewritten = regexp.MustCompile(`(?i)^[\s.,]*\d[\d\s.,:/e+%-]*$|^(true|false)$|^(jan|feb|mar|march|apr|may|jun|jul|aug|sep|sept|oct|nov|dec)[ -]?\d{1,2}$`)

// endsInSpace looks past apostrophes, so that the one which closes a name can be told from its own.
func endsInSpace(name string) bool {
	name = strings.TrimRight(name, "'")
	return name != strings.TrimRightFunc(name, unicode.IsSpace)
}

// unsafe reports whether a spreadsheet would run a text, or Scan and Bare would not give it back.
func unsafe(text string) bool {
	switch {
	case text == "":
		return false
	case text[0] == '-':
		_, err := strconv.ParseFloat(text, 64)
		return err != nil || text[1] > '9'
	case strings.IndexByte("=+@'", text[0]) >= 0, text != strings.TrimSpace(text):
		return true
	}
	return strings.HasPrefix(text, "# ") || strings.HasPrefix(text, "% ") || strings.HasPrefix(text, "// ")
}

func changes(name string) bool {
	const exactDigits = 11 // more are shown with an exponent
	if x, err := strconv.Atoi(name); err == nil && len(name) <= exactDigits && strconv.Itoa(x) == name {
		return false
	}
	return strings.HasPrefix(name, "-") || rewritten.MatchString(name)
}

// mark puts an apostrophe before a text, and after any spaces at its end.
func mark(text string) string {
	if endsInSpace(text) {
		return "'" + text + "'"
	}
	return "'" + text
}

// Bare undoes the apostrophes that a Writer adds. One that it would not have added, as in
// 't Hooft, belongs to the name.
func Bare(cell string) string {
	text, marked := strings.CutPrefix(cell, "'")
	if !marked {
		return cell
	}
	if endsInSpace(text) {
		text = strings.TrimSuffix(text, "'")
	}
	if unsafe(text) || changes(text) {
		return text
	}
	return cell
}
