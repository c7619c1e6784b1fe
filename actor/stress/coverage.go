package stress

import (
	"cmp"
	"fmt"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	exhaustive "github.com/netdecomp/netdecomp/actor/internal/exhaust"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

// Coverage says what an exhaustive search has tried. The zero Coverage is that of no graph.
type Coverage struct {
	Complete bool // no limit of states or memory stopped it
	States   int  // that it visited

	// Runs were followed to a valid end, and CutOff ones passed the limit on rounds. Both are rounded above 2^53.
	Runs, CutOff float64

	// Faults is how many a failure has. If the search is complete and cut off no run, no failure on its graph has fewer.
	Faults int

	bounds  exhaustive.Bounds
	fixed   string // the IDs, ports and seed
	stopped string // at which limit, and how far it got
	doubt   string
	lies    bool
	failed  bool
	earlier float64 // the runs that were cut off on graphs before that of the failure
}

var printer = message.NewPrinter(language.English)

func coverageOf(o *exhaustive.Outcome, b exhaustive.Bounds, limits exhaustive.Limits, params node.Params) *Coverage {
	c := &Coverage{Complete: o.Stopped == "", States: o.States, Runs: o.Runs, CutOff: o.CutOff, Faults: o.Faults, bounds: b, doubt: o.Doubt, lies: o.Lies, failed: o.Failed}
	c.fixed = fmt.Sprintf("%s IDs, %s ports and the seed %d", cmp.Or(params.Model("ids"), "sorted"), cmp.Or(params.Model("ports"), "sorted"), params.Int("seed"))
	switch o.Stopped {
	case "states":
		c.stopped = printer.Sprintf("its limit of %d states (--max-states) in round %d", limits.States, max(1, o.Round))
	case "memory":
		c.stopped = printer.Sprintf("its limit of %d MB of memory in round %d", limits.Bytes>>20, max(1, o.Round))
	}
	return c
}

// Add counts in the search of another graph, with the same bounds.
func (c *Coverage) Add(other *Coverage) {
	if c.fixed == "" {
		*c = *other
		return
	}
	if other.CutOff > 0 && (c.CutOff == 0 || other.bounds.MaxRounds < c.bounds.MaxRounds) {
		c.bounds.MaxRounds = other.bounds.MaxRounds // the least at which a run was cut off
	}
	c.Complete, c.lies, c.failed = c.Complete && other.Complete, c.lies || other.lies, c.failed || other.failed
	c.States, c.Runs, c.CutOff, c.Faults = c.States+other.States, c.Runs+other.Runs, c.CutOff+other.CutOff, max(c.Faults, other.Faults)
	c.stopped, c.doubt = cmp.Or(c.stopped, other.stopped), cmp.Or(c.doubt, other.doubt)
}

// String returns the statement of what was covered, in lines that each end with a newline.
func (c *Coverage) String() string {
	var b strings.Builder
	line := func(text string) { b.WriteString(text + "\n") }
	switch {
	case c.failed && c.Complete && c.CutOff > 0 && c.Faults > 0:
		line(printer.Sprintf("No run that fails within %d rounds has fewer faults than this one's %d (%d states). Some were CUT OFF there, and may fail later with fewer.",
			c.bounds.MaxRounds, c.Faults, c.States))
	case c.failed && c.Complete:
		line(printer.Sprintf("No failing run within these bounds has fewer faults than this one's %d (%d states).", c.Faults, c.States))
	case c.failed:
		line("The search stopped at " + c.stopped + ", so a failing run may have fewer faults.")
	case !c.Complete:
		line("NOT COMPLETE: the search stopped at " + c.stopped + ". No run failed before that round, and nothing is known of later ones.")
	case c.CutOff > 0:
		line(printer.Sprintf("No run fails up to the limit of %d rounds (%d states): %s ended valid, and %s were CUT OFF there and may fail later or never end.",
			c.bounds.MaxRounds, c.States, amount(c.Runs), amount(c.CutOff)))
	default:
		line(printer.Sprintf("Every run within these bounds is valid: %s of them, in %d states, and none was cut off.", amount(c.Runs), c.States))
	}
	for _, bound := range c.boundWords() {
		line("  " + bound)
	}
	line("  Fixed, and not varied: " + c.fixed + ".")
	if !c.failed {
		line("  Assumed: a handler keeps all its state in Vars, and acts the same when given the same.")
	}
	if c.earlier > 0 {
		line("  On earlier graphs " + amount(c.earlier) + " runs were CUT OFF by the limit on rounds, so one of those graphs may fail too.")
	}
	if c.doubt != "" {
		line("  Some states were not merged, since a variable holds what cannot be compared: " + c.doubt + ".")
	}
	return b.String()
}

func amount(runs float64) string {
	if runs < 1e15 {
		return printer.Sprintf("%.0f", runs)
	}
	return fmt.Sprintf("about %.2g", runs)
}

func (c *Coverage) boundWords() (words []string) {
	b := c.bounds
	say := func(applies bool, text string) {
		if applies {
			words = append(words, text)
		}
	}
	say(b.Crashes > 0, fmt.Sprintf("Crashes: at most %d, in any round, with any of the neighbours reached in the last step.", b.Crashes))
	say(b.Restarts > 0, fmt.Sprintf("Restarts: at most %d, each a crash in any round, with any of the neighbours reached, for 1 to %d rounds.", b.Restarts, faults.LongestRestart))
	say(b.Drops > 0, fmt.Sprintf("Lost messages: at most %d.", b.Drops))
	order := map[bool]string{false: "in order on its edge", true: "in any order"}[b.Reorder]
	say(b.Delays.Most > 1, fmt.Sprintf("Delays: each message takes from %d to %d rounds, %s.", b.Delays.Least, b.Delays.Most, order))
	mayLie := c.lies || c.failed || !c.Complete // a search that ended early has not seen every message
	lies := map[bool]string{true: "or has any of the declared values in a field", false: "and never forged: no field that was sent has values declared with Plan.Lies"}[mayLie]
	say(b.Traitors > 0, fmt.Sprintf("Traitors: at most %d. Each message that one's handler sends is true or kept back, %s. Those of Plan.Betray are left alone.", b.Traitors, lies))
	say(b.Corrupt, "Corruption: each declared variable starts with any whole value of its range.")
	say(words == nil, "No faults.")
	return words
}
