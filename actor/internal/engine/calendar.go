package engine

import (
	"cmp"
	"math"
	"slices"
)

// timer is what a step has asked for, until its lane leaves the shard.
type timer struct {
	round   int
	vertex  int32
	cancels bool // it takes back one that an earlier step set
}

// alarm lists the vertices of one shard that have a timer for one round.
type alarm struct {
	round     int
	vertices  []int32
	cancelled []int32 // each stands for one of the vertices, until the alarm is settled
}

// settle takes the cancelled timers out. That waits until the alarm is the next to ring, so that many share one pass.
func (a *alarm) settle() {
	if len(a.cancelled) == 0 {
		return
	}
	slices.Sort(a.vertices)
	slices.Sort(a.cancelled)
	kept := a.vertices[:0]
	for _, v := range a.vertices {
		if len(a.cancelled) > 0 && a.cancelled[0] == v {
			a.cancelled = a.cancelled[1:]
		} else {
			kept = append(kept, v)
		}
	}
	a.vertices, a.cancelled = kept, nil
}

const never = math.MaxInt

// calendar knows the earliest round in which a vertex that has not halted has a timer. Lanes keep it
// for each shard, so that little is left to do between rounds.
type calendar struct {
	byShard []int
	byGroup []int // for the shards in one word of a shardSet
}

// fit makes an empty calendar for so many shards.
func (c *calendar) fit(shards int) {
	c.byShard, c.byGroup = zeroed(c.byShard, shards), zeroed(c.byGroup, wordsFor(shards))
	for s := range shards {
		c.byShard[s], c.byGroup[s/64] = never, never
	}
}

func (c *calendar) group(g int) []int { return c.byShard[64*g : min(64*g+64, len(c.byShard))] }

// ring adds the shards that have an alarm for a round to a set.
func (c *calendar) ring(round int, due shardSet) {
	for g, earliest := range c.byGroup {
		if earliest != round {
			continue
		}
		for i, earliest := range c.group(g) {
			if earliest == round {
				due.add(int32(64*g + i))
			}
		}
	}
}

// next returns the earliest round with a timer, or 0, after a round in which some shards were played.
func (c *calendar) next(played shardSet) int {
	earliest := never
	for g, word := range played {
		if word != 0 {
			c.byGroup[g] = slices.Min(c.group(g))
		}
		earliest = min(earliest, c.byGroup[g])
	}
	if earliest == never {
		return 0
	}
	return earliest
}

// bookTimers moves the lane's timers to the alarms of their shard.
func (l *lane) bookTimers(s *shard) {
	var into *alarm
	for _, t := range l.timers {
		if into == nil || into.round != t.round {
			into = l.alarmFor(s, t.round)
		}
		if t.cancels {
			into.cancelled = append(into.cancelled, t.vertex)
		} else {
			into.vertices = append(into.vertices, t.vertex)
		}
	}
	l.timers = l.timers[:0]
}

// alarmFor finds or makes a shard's alarm for a round.
func (l *lane) alarmFor(s *shard, round int) *alarm {
	at, found := slices.BinarySearchFunc(s.alarms, round, func(a alarm, round int) int { return cmp.Compare(round, a.round) })
	if !found {
		var spare []int32
		if last := len(l.spareLists) - 1; last >= 0 {
			spare, l.spareLists = l.spareLists[last], l.spareLists[:last]
		}
		s.alarms = slices.Insert(s.alarms, at, alarm{round: round, vertices: spare})
	}
	return &s.alarms[at]
}

// earliestTimer returns the round of a shard's first timer, after dropping those that halted vertices have before it.
func (e *Engine) earliestTimer(s *shard) int {
	for ; len(s.alarms) > 0; s.alarms = s.alarms[:len(s.alarms)-1] {
		a := &s.alarms[len(s.alarms)-1]
		a.settle()
		for ; len(a.vertices) > 0; a.vertices = a.vertices[:len(a.vertices)-1] {
			if !e.halted[int(a.vertices[len(a.vertices)-1])-e.Low] {
				return a.round
			}
		}
	}
	return never
}

// markTimers marks the vertices of the lane's shard whose timers are due.
func (l *lane) markTimers() {
	e := l.engine
	s := &e.shards[l.shard]
	last := len(s.alarms) - 1
	if last < 0 || s.alarms[last].round != e.round {
		return
	}
	for _, v := range s.alarms[last].vertices {
		if !e.halted[int(v)-e.Low] {
			l.mark(v - l.base)
		}
	}
	l.spareLists = append(l.spareLists, s.alarms[last].vertices[:0])
	s.alarms = s.alarms[:last]
}

// cancelMarkedTimers takes the marked vertices out of all alarms of the lane's shard.
func (l *lane) cancelMarkedTimers() {
	alarms := l.engine.shards[l.shard].alarms
	for i := range alarms {
		alarms[i].settle()
		alarms[i].vertices = slices.DeleteFunc(alarms[i].vertices, func(v int32) bool { return l.marked(v - l.base) })
	}
}
