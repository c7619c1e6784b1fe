package table

import (
	"regexp"
	"slices"
	"strings"
)

const clock = `\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[ap]m)? ?(z|utc|[-+]\d\d:?(\d\d)?)?`

var (
	dated    = regexp.MustCompile(`(?i)^((\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.](\d\d?|[a-z]{3})[-/.](\d\d|\d{4}))([t _]` + clock + `)?|` + clock + `)$`)
	nameWord = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+`)

	momentWords = []string{"timestamp", "timestamps", "ts", "stamp", "date", "datetime", "datum", "year", "yr", "jahr", "epoch", "unix", "unixtime",
		"timestep", "created", "updated", "modified", "since", "when", "onset", "terminus", "snapshot"}
	// These name a moment only if they stand alone: "trips per day" is an amount.
	momentNames = []string{"t", "day", "week", "month", "step", "round", "frame", "period", "start", "end", "start time", "end time"}
	keyWords    = []string{"id", "key", "index", "idx", "code", "zip", "uid", "uuid", "fid", "osmid", "edgeid", "rowid", "type", "label", "class", "category", "layer"}
)

// words cuts createdAt and created_at alike, in lower case.
func words(name string) []string {
	return strings.Fields(strings.ToLower(strings.Join(nameWord.FindAllString(name, -1), " ")))
}

// IsDate reports whether a cell is a date, a time of day or both.
func IsDate(cell string) bool { return dated.MatchString(cell) }

// NamesMoment reports whether a column's name says that it tells when something happened.
func NamesMoment(name string) bool {
	all := words(name)
	return slices.Contains(momentNames, strings.Join(all, " ")) ||
		!slices.Contains(all, "per") && slices.ContainsFunc(all, func(word string) bool { return slices.Contains(momentWords, word) })
}

// NamesTime is NamesMoment, but holds for "time" too, which may as well be a duration.
func NamesTime(name string) bool { return NamesMoment(name) || slices.Contains(words(name), "time") }

// NamesKey reports whether a column's name says that its numbers identify things, and measure nothing.
func NamesKey(name string) bool {
	all := words(name)
	return len(all) > 0 && (all[0] == "id" || slices.Contains(keyWords, all[len(all)-1]))
}

// AreStamps reports whether whole numbers from least to most look like moments: seconds since 1970
// or their thousandths, millionths or billionths, or dates such as 20240131.
func AreStamps(least, most float64) bool {
	for _, unit := range []float64{1, 1e3, 1e6, 1e9} {
		if 6e8*unit <= least && most <= 2.2e9*unit {
			return true
		}
	}
	return 19000101 <= least && most <= 21001231
}
