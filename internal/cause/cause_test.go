package cause

import (
	"slices"
	"testing"
)

func TestCausesHaveTheFieldsThatTracesHold(t *testing.T) {
	now := Moment{Stage: 2, Round: 7}
	for c, fields := range map[Cause][]int{
		{}:                          {0},
		{Kind: Unprompted}:          nil,
		{now, 3, 1, Named}:          {3, 1},
		{Moment{2, 5}, 3, 1, Named}: {3, 1, 5},
		{Moment{1, 7}, 3, 1, Named}: {3, 1, 7, 1},
		{now, 3, 1, Guessed}:        {3, 1, 7, 2, 1},
	} {
		if got := c.Append(nil, now); !slices.Equal(got, fields) || Read(fields, now) != c {
			t.Errorf("%+v is written as %v, and %v read as %+v", c, got, fields, Read(fields, now))
		}
	}
}
