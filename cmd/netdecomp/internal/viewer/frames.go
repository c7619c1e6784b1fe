package viewer

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

// followedRounds is for how many rounds before it arrives a late message has frames, even if nothing else happens.
const followedRounds = 10

// play collects the frames. Changes from before the first round are part of the first frame.
func (p *Page) play(options Options) error {
	d := &p.data
	if p.trace.Violation != nil && p.trace.Rounds >= max(1, options.FirstRound) {
		p.await(p.trace.Rounds)
	}
	p.awaitMeeting(max(0, options.FirstRound-1))
	for e, err := range p.trace.Events(trace.Query{TraceFilter: actor.TraceFilter{LastRound: options.LastRound}, Bookkeeping: true}) {
		if err != nil {
			return err
		}
		_, _, isEdge := e.EdgeOutput()
		if e.Bookkeeping() && !isEdge {
			continue
		}
		if e.Round >= options.FirstRound {
			if !p.advance(e.Round) {
				return nil
			}
			f := &d.Frames[len(d.Frames)-1]
			f.Stage = e.Stage
			f.Messages += len(e.To)
			f.Bits += len(e.To) * e.Bits
			p.addEvent(e)
		}
		p.addChange(e)
	}
	last := p.trace.Rounds + 1
	if options.LastRound > 0 {
		last = min(last, options.LastRound)
	}
	p.addAwaited(last)
	return nil
}

// advance makes the last frame that of a round, and reports whether the page had room.
func (p *Page) advance(round int) bool {
	d := &p.data
	if len(d.Frames) > 0 && d.Frames[len(d.Frames)-1].Round == round {
		return true
	}
	p.await(round)
	return p.addAwaited(round)
}

// awaitMeeting asks for a frame in the next round in which vertices move or meet, even if they then say nothing.
func (p *Page) awaitMeeting(after int) {
	if next := p.nextMeeting(after); next != 0 {
		p.await(next)
	}
}

func (p *Page) await(round int) {
	at, known := slices.BinarySearch(p.awaited, round)
	if !known {
		p.awaited = slices.Insert(p.awaited, at, round)
	}
}

// addAwaited adds a frame for each awaited round up to one, and reports whether the page had room.
func (p *Page) addAwaited(last int) bool {
	d := &p.data
	for len(p.awaited) > 0 && p.awaited[0] <= last {
		if len(d.Frames) >= mostFrames || len(d.Events) > 2*mostEvents*eventWidth || p.sightings >= mostSightings {
			p.limits = append(p.limits, fmt.Sprintf("The page ends before round %d, and then shows the result. Choose later rounds with --round.", p.awaited[0]))
			return false
		}
		f := frame{Round: p.awaited[0], Events: len(d.Events) / eventWidth, Changes: len(d.Changes) / changeWidth}
		if len(d.Frames) > 0 {
			f.Stage = d.Frames[len(d.Frames)-1].Stage
		}
		p.addMeetings(&f)
		d.Frames = append(d.Frames, f)
		p.awaited = p.awaited[1:]
		p.awaitMeeting(f.Round)
	}
	return true
}

// addEvent adds a note or a message. A broadcast that met a fault becomes a message to each receiver.
func (p *Page) addEvent(e *trace.Event) {
	from, shown := p.shown(e.From)
	if !shown || e.Bookkeeping() {
		return
	}
	d, text := &p.data, p.text(e)
	if len(e.To) == 0 {
		d.Events = append(d.Events, from, toNone, 0, text, 0)
		return
	}
	kind := intern(p.kinds, &d.Kinds, e.Kind.Name)
	add := func(to int) { d.Events = append(d.Events, from, to, kind, text, e.Bits) }
	prompt, allPrompt := trace.Fate{Arrived: e.Round + 1}, true
	for i := range e.To {
		allPrompt = allPrompt && e.Fate(i) == prompt
	}
	if allPrompt && len(e.To) > 1 && len(e.To) == d.Degrees[from] {
		add(toAll)
		return
	}
	for i, receiver := range e.To {
		to, shown := p.shown(int(receiver))
		if !shown {
			continue
		}
		if e.Fate(i) != prompt {
			p.addFate(e, e.Fate(i))
		}
		add(to)
	}
}

// addFate gives the fate of the next event.
func (p *Page) addFate(e *trace.Event, f trace.Fate) {
	d := &p.data
	loss := faults.FindLoss(func(l *faults.Loss) bool { return l.Name == f.Lost })
	d.Fates = append(d.Fates, fate{
		Event: len(d.Events) / eventWidth, Arrived: f.Arrived, Again: f.Again, Lost: loss.Words, Lie: p.lie(e, f), Unheard: f.Lost == faults.ByCollision.Name,
	})
	for _, arrival := range []int{f.Arrived, f.Again} {
		for followed := max(e.Round+1, arrival-followedRounds); followed <= arrival; followed++ {
			p.await(followed)
		}
	}
}

// lie tells what a traitor replaced in a message, if anything.
func (p *Page) lie(e *trace.Event, f trace.Fate) string {
	if f.Forged == 0 || len(e.Kind.Fields) == 0 {
		return ""
	}
	field := e.Kind.Fields[min(bits.TrailingZeros64(f.Forged), len(e.Kind.Fields)-1)]
	return fmt.Sprintf("forged, in place of %s=%s", field.Name, p.format(typeOf(field), f.Truth))
}

func typeOf(field trace.Field) node.ColumnType {
	switch {
	case field.Real:
		return node.Real
	case field.Vertex:
		return node.Vertex
	}
	return node.Optional
}

// text returns the position of an event's description.
func (p *Page) text(e *trace.Event) int {
	d := &p.data
	at := intern(p.texts, &d.Texts, p.words(e))
	if at == len(d.Briefs) {
		d.Briefs = append(d.Briefs, p.brief(e))
	}
	return at
}

// words describes an event, and a change of the network as the list of faults does.
func (p *Page) words(e *trace.Event) string {
	what, changed := e.Change()
	at := slices.IndexFunc(faults.Notes, func(note *faults.Note) bool { return string(note.Event) == what })
	if !changed || at < 0 {
		return p.trace.Describe(e)
	}
	parts := strings.Split(faults.Notes[at].Words, "%s")
	text := parts[0] + p.trace.Graph.Name(e.From) + parts[1]
	for i, part := range parts[2:] {
		text += p.format(typeOf(e.Kind.Fields[i]), e.Values[i]) + part
	}
	return text
}

// brief returns a message's first values without their names. The drawing shows who it is from.
// A note gets them too, since a message may share its text.
func (p *Page) brief(e *trace.Event) string {
	const most = 4
	fields := e.Kind.Fields
	if len(fields) == 0 {
		return ""
	}
	var values []string
	for i, value := range e.Values[:min(most, len(e.Values))] {
		if field := fields[min(i, len(fields)-1)]; field.Name != "from" || len(fields) == 1 {
			values = append(values, p.rounded(typeOf(field), value))
		}
	}
	if len(e.Values) > most {
		values = append(values, "…")
	}
	return strings.Join(values, ", ")
}

func intern(positions map[string]int, list *[]string, text string) int {
	at, known := positions[text]
	if !known {
		at = len(*list)
		positions[text] = at
		*list = append(*list, text)
	}
	return at
}

// addChange adds what a note changes in the drawing. A column's value is still as in the trace.
func (p *Page) addChange(e *trace.Event) {
	from, shown := p.shown(e.From)
	if len(e.To) > 0 || !shown {
		return
	}
	add := func(slot, value int) { p.data.Changes = append(p.data.Changes, from, slot, value) }
	addEdge := func(slot, neighbor int) {
		if other, shown := p.shown(neighbor); shown {
			add(slot, other)
		}
	}
	name, isOutput := e.Output()
	neighbor, added, isEdge := e.EdgeOutput()
	what, _ := e.Change()
	switch {
	case isOutput:
		index := slices.IndexFunc(p.trace.Columns, func(c node.Column) bool { return c.Name == name })
		if index >= 0 {
			add(index, e.Values[0])
		}
	case isEdge && added:
		p.data.KeepsEdges = true
		addEdge(keepSlot, neighbor)
	case isEdge:
		addEdge(releaseSlot, neighbor)
	case what == "cut":
		addEdge(cutSlot, e.Values[0]-1)
	case what == "restore":
		addEdge(restoreSlot, e.Values[0]-1)
	case what == "crash":
		add(crashSlot, 0)
	case what == "recover":
		add(recoverSlot, 0)
	case what == "traitor":
		add(traitorSlot, 0)
	case what == "corrupt":
		add(corruptSlot, e.Round)
	case e.Kind.Name == "supernode" && len(e.Values) == 2:
		level, leader := e.Values[0], e.Values[1]
		if level >= 2 && level <= mostLevels && leader >= 1 && leader <= p.trace.Graph.Order() {
			add(-level, p.refer(leader-1)+1)
		}
	}
}
