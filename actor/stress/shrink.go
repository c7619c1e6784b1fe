package stress

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

// effort bounds all the shrinking of a search, in messages and rounds of the runs that it makes. A clock would not repeat.
const effort = 30_000_000

// rowEffort is what it takes to write and read a row, in messages.
const rowEffort = 20

// shrinker holds the smallest failing script so far.
type shrinker struct {
	*search

	ctx     context.Context
	best    script
	outcome outcome // of best
	lenient bool    // a failure of another kind will do, if the run ends
}

// haste is how much lower the limit of rounds is while an endless run is shrunk.
const haste = 32

// shrinkHastily is shrink, but first under a low limit of rounds if the run is endless, since each
// step then takes the whole limit. What that finds must fail under the true limit too.
func (s *search) shrinkHastily(ctx context.Context, run int, failed outcome) *Failure {
	hasty := *s
	hasty.MaxRounds /= haste
	if failed.kind != endless || hasty.MaxRounds <= s.calmRounds {
		return s.shrink(ctx, run, failed)
	}
	if f := hasty.shrink(ctx, run, failed); f != nil {
		if o := s.try(ctx, attempt{args: f.Args}); o.err != nil {
			confirmed := s.failure(run, f.Args, o)
			f.Err, f.MaxRounds = confirmed.Err, confirmed.MaxRounds
			return f
		}
	}
	if failed.messages > effort/100 { // it goes on only while faults do, and they are too many to shrink
		*s.spent += effort
		return nil
	}
	return s.shrink(ctx, run, failed)
}

// shrink returns the least form that it finds of a run that failed, or nil if no scenario reproduces it.
func (s *search) shrink(ctx context.Context, run int, failed outcome) *Failure {
	whole, err := s.transcribe(ctx, s.attemptOf(run))
	if err != nil || len(whole.rows) > 0 && s.owns("faults") {
		return nil
	}
	k := &shrinker{search: s, ctx: ctx, outcome: failed, lenient: true}
	if !k.accept(whole) {
		return nil
	}
	k.lenient = false
	k.dropTail()
	for _, lenient := range []bool{false, true} {
		k.lenient = lenient
		for changed := true; changed; {
			plainer := k.dropOrders()
			fewer := k.dropRows()
			milder := k.softenRows()
			changed = plainer || fewer || milder
		}
	}
	f := s.failure(run, k.best.runArgs(), k.outcome)
	f.Scenario, f.Rows, f.Found, f.Least = k.best.scenario(), len(k.best.rows), len(whole.rows), !k.tired()
	f.Commented, f.script = s.comment(ctx, k.best), &k.best
	return f
}

// runArgs returns the parameters of the script's run.
func (c script) runArgs() node.Args {
	args := maps.Clone(c.args)
	if len(c.rows) > 0 {
		args["faults"] = c.scenario()
	}
	return args
}

func (k *shrinker) tired() bool { return *k.spent > effort || k.ctx.Err() != nil }

// accept runs a script, and keeps it if it fails.
func (k *shrinker) accept(c script) bool {
	o, fails := k.test(c)
	if fails {
		k.best, k.outcome = c, o
	}
	return fails
}

func (k *shrinker) test(c script) (o outcome, fails bool) {
	if k.tired() {
		return o, false
	}
	o = k.try(k.ctx, attempt{args: c.runArgs()})
	*k.spent += o.cost(c)
	return o, o.failsLike(k.outcome, k.lenient)
}

// cost returns the effort that the run of a script took.
func (o outcome) cost(c script) int {
	return o.messages + min(o.rounds, effort/1000) + rowEffort*len(c.rows) + c.names.Order()
}

// failsLike reports whether a run fails as another does or, leniently, in any way but by being endless.
func (o outcome) failsLike(other outcome, lenient bool) bool {
	if o.err == nil || errors.Is(o.err, node.ErrInput) {
		return false
	}
	return o.kind == other.kind || lenient && (o.kind == invalid || o.kind == broken || o.kind == violated)
}

// dropOrders goes back to the default IDs, ports and seed where the failure allows it.
func (k *shrinker) dropOrders() (changed bool) {
	for _, name := range append(k.varied(), "seed") {
		if k.best.args[name] == "" {
			continue
		}
		plain := k.best
		plain.args = k.without(plain.args, name)
		if k.accept(plain) {
			changed = true
		} else if name == "ids" && k.Args["faults"] == "" {
			plain.names = k.graph.Sorted() // let the faults follow the IDs, and not the names
			changed = k.accept(plain) || changed
		}
	}
	return changed
}

// dropTail keeps only the first row, or two, four and so on. Short scripts are the quickest to try.
func (k *shrinker) dropTail() {
	for kept := 1; kept < len(k.best.rows); kept *= 2 {
		if k.accept(k.best.omit(kept, len(k.best.rows))) {
			return
		}
	}
}

// dropRows leaves out all rows, then halves, quarters and so on down to single ones, later ones first.
func (k *shrinker) dropRows() bool {
	return thin(func() int { return len(k.best.rows) }, k.tired, func(from, to int) bool { return k.accept(k.best.omit(from, to)) })
}

// softenRows shortens delays, and leaves out the number of a dropped message if it is alone on its edge.
func (k *shrinker) softenRows() (changed bool) {
	for at, r := range slices.Clone(k.best.rows) {
		if r.given || k.tired() {
			continue
		}
		if r.Event == faults.Drop && r.Place == 1 {
			r.Place = 0
			plain := k.best.with(at, r)
			if o, fails := k.test(plain); fails && o.lost == k.outcome.lost {
				k.best, k.outcome, changed = plain, o, true
			}
		}
		for step := r.Takes - k.best.minDelay; step > 0; step /= 2 {
			shorter := k.best.rows[at]
			shorter.Takes -= step
			if shorter.Takes >= k.best.minDelay && k.accept(k.best.with(at, shorter)) {
				changed = true
			}
		}
	}
	return changed
}
