package supervise

import (
	"strings"
	"testing"
)

func TestOnlyNotesAndAReportOfNoMemoryAreHeldBack(t *testing.T) {
	const note = noteMark + `{"Doing":"loading","Advice":"more"}` + "\n"
	stacks := strings.Repeat("goroutine 1 [running]:\n", 1000)
	for _, c := range []struct{ written, shown, message string }{
		{written: "a" + note + "b\nc", shown: "ab\nc"},
		{written: note + "fatal error: concurrent map writes\n" + stacks, shown: "fatal error: concurrent map writes\n" + stacks},
		{
			written: "a\n" + note + "runtime: out of memory: cannot allocate 2000000000-byte block (500000000 in use)\n" + stacks,
			shown:   "a\n",
			message: "loading: out of memory: with 0.50 GB of heap in use, 2.000 GB more",
		},
		{written: note + "fatal error: runtime: cannot allocate memory\n", message: "in the LIMIT. What would help: more"},
	} {
		var shown strings.Builder
		got := follow(strings.NewReader(c.written), &shown)
		if shown.String() != c.shown || (got.crash == "") != (c.message == "") || !strings.Contains(got.message("LIMIT"), c.message) {
			t.Errorf("%.80q: showed %.80q, and said %q", c.written, shown.String(), got.message("LIMIT"))
		}
	}
}

func TestAChildThatFailsAndCrashesHasOneMessage(t *testing.T) {
	const failure = noteMark + `{"Failure":"b3du"}` + "\n" // "own"
	const crash = "fatal error: runtime: out of memory\n"
	stacks := strings.Repeat("goroutine 1 [running]:\n", 1000)
	for written, want := range map[string]string{
		failure:                                       "own",
		failure + crash + stacks:                      "own",
		crash + failure + stacks:                      "own",
		crash + stacks + failure:                      "own",
		failure + "fatal error: ":                     "own",
		"fatal error: " + failure + "out of memory\n": "own",
		failure[:12] + crash:                          "out of memory",
	} {
		var shown strings.Builder
		got := follow(strings.NewReader(written), &shown)
		if shown.Len() > 0 || !got.failed() || !strings.HasPrefix(got.message("LIMIT"), want) {
			t.Errorf("%.80q: showed %.80q, and said %q", written, shown.String(), got.message("LIMIT"))
		}
	}
}
