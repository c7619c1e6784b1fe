package sweep

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
)

// The columns that only the rows of runs that broke an invariant have.
const (
	invariantColumn   = "broken_invariant"
	brokenRoundColumn = "broken_round"
	culpritsColumn    = "broken_at"
)

func breaksInvariant(err error) bool {
	_, is := errors.AsType[*actor.Violation](err)
	return is
}

// noteViolation names the invariant, the round and the vertices, if that is how a run failed.
func (r *row) noteViolation(err error) {
	violation, broke := errors.AsType[*actor.Violation](err)
	failure, began := errors.AsType[*actor.RunError](err)
	if !broke || !began {
		return
	}
	names := strings.Join(violation.Vertices, "; ")
	if more := violation.Count - len(violation.Vertices); more > 0 {
		names += fmt.Sprintf("; and %d more", more)
	}
	r.set(invariantColumn, violation.Invariant)
	r.set(brokenRoundColumn, strconv.Itoa(failure.Round))
	r.set(culpritsColumn, names)
}
