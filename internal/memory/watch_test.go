package memory

import (
	"runtime/debug"
	"testing"
	"time"

	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const mb = 1e6

func TestOnlyMemoryThatCannotBeHadAgainIsSpent(t *testing.T) {
	full := heap{mapped: 900 * mb, objects: 800 * mb, live: 800 * mb}
	for name, c := range map[string]struct {
		limit
		heap

		spent, hopeless bool
	}{
		"room":                    {limit: limit{used: 900 * mb}, heap: full},
		"all live":                {limit: limit{used: 985 * mb}, heap: full, spent: true, hopeless: true},
		"stacks":                  {limit: limit{used: 985 * mb}, heap: heap{mapped: 900 * mb}, spent: true, hopeless: true},
		"perhaps garbage":         {limit: limit{used: 985 * mb}, heap: heap{mapped: 900 * mb, objects: 800 * mb}, spent: true},
		"no time to collect":      {limit: limit{used: 995 * mb}, heap: heap{mapped: 900 * mb, objects: 800 * mb}, spent: true, hopeless: true},
		"only throttled":          {limit: limit{used: 995 * mb, slows: true}, heap: heap{mapped: 900 * mb, objects: 800 * mb}, spent: true},
		"swap":                    {limit: limit{used: 995 * mb, swap: 500 * mb}, heap: full},
		"others fill it":          {limit: limit{used: 995 * mb}, heap: heap{mapped: 10 * mb}},
		"addresses free to reuse": {limit: limit{used: 995 * mb, addresses: true}, heap: heap{mapped: 900 * mb, released: 500 * mb}},
	} {
		c.size = 1000 * mb
		m := narrowest([]limit{{size: 9000 * mb}, c.limit}, c.heap)
		if m.spent() != c.spent || m.hopeless() != c.hopeless {
			t.Errorf("%s: spent is %v, and hopeless %v", name, m.spent(), m.hopeless())
		}
	}
}

func TestThrashingIsCollectingForLongNearALimit(t *testing.T) {
	for _, c := range []struct {
		used, share float64
		want        bool
	}{{970 * mb, 0.5, true}, {970 * mb, 0.1, false}, {500 * mb, 0.5, false}} {
		var watch thrashing
		stuck := false
		for second := range 12 {
			h := heap{mapped: c.used, collecting: 2 * c.share * float64(second)}
			m := narrowest([]limit{{size: 1000 * mb, used: c.used}}, h)
			stuck = stuck || watch.observe(m, time.Unix(int64(second), 0), 2)
		}
		if stuck != c.want {
			t.Errorf("%+v: got %v", c, stuck)
		}
	}
}

func TestGOMEMLIMITStaysSoftAndIsKept(t *testing.T) {
	const soft = 1 << 20 // less than any Go program holds
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(soft))
	short := func(s *Shortage) { t.Error(s) }
	first, second := Watch(short), Watch(short)
	time.Sleep(20 * time.Millisecond)
	first()
	if limit := debug.SetMemoryLimit(-1); limit != soft || Available() > soft {
		t.Errorf("while watched, the limit is %d and %.0f bytes are available", limit, Available())
	}
	second()
	debug.SetMemoryLimit(1 << 55)
	Watch(short)()
	if limit := debug.SetMemoryLimit(-1); limit != 1<<55 {
		t.Errorf("the watch left the limit at %d", limit)
	}
}
