package sweep

import (
	"cmp"
	"slices"
	"strconv"
)

// limitColumn is only in rows that were made under a limit of rounds.
const limitColumn = "max_rounds"

func limitText(maxRounds int) string {
	if maxRounds == 0 {
		return ""
	}
	return strconv.Itoa(maxRounds)
}

func (r *row) noteLimit(maxRounds int) {
	r.limited = maxRounds > 0
	if r.limited {
		r.set(limitColumn, limitText(maxRounds))
	}
}

// standsUnder reports whether an earlier row is its run's under a limit of rounds, or under none if that is 0.
func (r *row) standsUnder(maxRounds int) bool {
	if r.faulty && r.cells[outcomeColumn] == "endless" {
		return plainValue(r.cells[limitColumn]) == limitText(maxRounds)
	}
	rounds, _ := strconv.Atoi(plainValue(cmp.Or(r.cells["rounds"], r.cells[brokenRoundColumn]))) // any other run that failed has neither
	return maxRounds == 0 || rounds <= maxRounds
}

// standing returns the last of a run's rows that stands under the limit, or nil.
func standing(rows []*row, maxRounds int) *row {
	for _, r := range slices.Backward(rows) {
		if r.standsUnder(maxRounds) {
			return r
		}
	}
	return nil
}
