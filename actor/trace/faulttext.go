package trace

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/netdecomp/netdecomp/internal/faults"
)

func (f Fate) loss() *faults.Loss {
	return faults.FindLoss(func(l *faults.Loss) bool { return l.Name == f.Lost })
}

func (f Fate) words(sent int) string {
	switch {
	case f.Arrived == sent+1 && f.Again == 0:
		return ""
	case f.Arrived == 0:
		return f.loss().Words
	case f.Again != 0:
		return fmt.Sprintf("arrives in round %d, comes again in round %d", f.Arrived, f.Again)
	}
	return fmt.Sprintf("arrives in round %d", f.Arrived)
}

// wordsOf tells of one fate of an event.
func (t *Trace) wordsOf(e *Event, f Fate) string {
	words, at := f.words(e.Round), bits.TrailingZeros64(f.Forged)
	if f.Forged == 0 || at >= len(e.Values) {
		return words
	}
	field := min(at, len(e.Kind.Fields)-1)
	return strings.TrimSuffix(fmt.Sprintf("forged, in place of %s=%s; %s", e.Kind.Fields[field].Name, t.value(f.Truth, t.typeOf(e, field)), words), "; ")
}

// fateWords tells what became of a message at the receivers that did not just get it in the next round.
func (t *Trace) fateWords(e *Event) string {
	var fates []Fate
	receivers := map[Fate][]string{}
	for i, fate := range e.fates {
		if fate == (Fate{Arrived: e.Round + 1}) {
			continue
		}
		if receivers[fate] == nil {
			fates = append(fates, fate)
		}
		receivers[fate] = append(receivers[fate], t.Graph.Name(int(e.To[i])))
	}
	switch {
	case fates == nil:
		return ""
	case len(receivers[fates[0]]) == len(e.To):
		return "  " + t.wordsOf(e, fates[0])
	}
	return "  " + abridged(len(fates), func(i int) string { return "to " + listed(receivers[fates[i]]) + ": " + t.wordsOf(e, fates[i]) }, "; ")
}

// changeWords describes an event for which [Event.Change] holds.
func (t *Trace) changeWords(e *Event) string {
	parts := strings.Split(e.Kind.fault.Words, "%s")
	text := parts[0] + t.name(e.From) + parts[1]
	for i, part := range parts[2:] {
		text += t.value(e.Values[i], t.typeOf(e, i)) + part
	}
	return text
}

// echoes holds the changes of edges that one end has noted in a round, and the other not yet.
type echoes struct {
	round   int
	pending map[edgeChange]bool
}

type edgeChange struct {
	note      *faults.Note
	from, far int // IDs
}

// repeats takes each event, and reports whether it is the second end's note of a change of an edge.
func (s *echoes) repeats(e *Event) bool {
	if e.Kind.fault != faults.CutNote && e.Kind.fault != faults.RestoreNote {
		return false
	}
	if e.Round != s.round {
		s.round, s.pending = e.Round, map[edgeChange]bool{}
	}
	first := edgeChange{e.Kind.fault, e.Values[0], e.From + 1}
	if s.pending[first] {
		delete(s.pending, first)
		return true
	}
	s.pending[edgeChange{e.Kind.fault, e.From + 1, e.Values[0]}] = true
	return false
}

// faultCensus counts faults by their labels.
type faultCensus struct {
	counts map[string]int
	echoes echoes
}

// censusLabels returns the labels in the order of a summary.
func censusLabels() (labels []string) {
	for _, loss := range faults.Losses {
		labels = append(labels, loss.Census)
	}
	for _, note := range faults.Notes {
		labels = append(labels, note.Census)
	}
	return labels
}

func (c *faultCensus) add(e *Event) {
	if _, changed := e.Change(); changed && !c.echoes.repeats(e) {
		c.counts[e.Kind.fault.Census]++
	}
	for _, fate := range e.fates {
		if fate.Arrived == 0 {
			c.counts[fate.loss().Census]++
			continue
		}
		for _, note := range faults.Notes {
			if note.TellsFate() && fate.shows(note, e.Round) {
				c.counts[note.Census]++
			}
		}
	}
}

// writeFaults names the faults of a run, counts them, and says if they spoilt its result.
func (t *Trace) writeFaults(b *strings.Builder, c *faultCensus) {
	if t.Faults == "" {
		return
	}
	fmt.Fprintf(b, "\nFaults: %s\n", t.Faults)
	for _, label := range censusLabels() {
		if count := c.counts[label]; count > 0 {
			fmt.Fprintf(b, "%10d  %s\n", count, label)
		}
	}
	if own := t.Cost.Synchronous; own != nil {
		fmt.Fprintf(b, "Without the synchroniser and the faults: %d rounds, %d messages, %d bits\n", own.Rounds, own.Messages, own.Bits)
	}
	for _, check := range t.Report.Checks {
		if check.Required && !check.OK {
			fmt.Fprintf(b, "NOT VALID under these faults: %s\n", strings.TrimSuffix(check.Name+": "+check.Detail, ": "))
		}
	}
}
