package faults

import (
	"slices"

	"github.com/netdecomp/netdecomp/node/graph"
)

// Fate is what an edge that is up does to a message.
type Fate struct {
	Lost   *Loss // nil if it arrives
	Rounds int   // that it takes
	Again  int   // the rounds that a copy takes; 0 if there is none
}

// Oracle answers a host's questions about a plan. It is safe for concurrent use.
type Oracle struct {
	*Plan

	// Flippings are those of the kinds that take edges down by chance.
	Flippings []Flipping

	// Prompt says that each message arrives in the next round or never, and only once.
	Prompt bool

	// Uneven says that two messages may take different times.
	Uneven bool

	n        int
	usual    Fate
	loss     threshold
	chances  []chance
	script   script
	barriers []Barrier
	lives    timelines[int, bool] // by ID: it is down
	mortal   []uint64             // bit ID: it has some
}

// chance is a kind that strikes at random.
type chance struct {
	*Rule
	odds Odds
}

// NewOracle returns the oracle of a plan, for a network of n vertices.
func NewOracle(p *Plan, n int) *Oracle {
	delays := p.Delays()
	o := &Oracle{Plan: p, n: n, usual: Fate{Rounds: delays.Least}, loss: p.loss(), script: newScript(p.Strikes), barriers: p.barriers()}
	o.Uneven = delays.Most > delays.Least || slices.ContainsFunc(p.Strikes, func(r Row) bool { return r.Takes > 0 })
	o.Prompt = delays.Most == 1 && !o.Uneven
	for _, kind := range Kinds {
		if odds := ask(kind.Chance, p.Settings); odds != nil {
			o.chances = append(o.chances, chance{&kind.Rules[0], odds})
			o.Prompt = o.Prompt && kind.Rules[0].Takes == Never
		}
		if flipping := ask(kind.Flips, p.Settings); flipping != nil {
			o.Flippings = append(o.Flippings, flipping)
		}
	}
	for _, c := range p.Changes {
		if c.OfEdge() {
			continue
		}
		if o.lives == nil {
			o.lives, o.mortal = timelines[int, bool]{}, make([]uint64, n/64+1)
		}
		o.lives.set(c.Vertex, c.Round, c.Down)
		o.mortal[c.Vertex/64] |= 1 << (c.Vertex % 64)
	}
	return o
}

// Crashes reports whether any vertex is ever down.
func (o *Oracle) Crashes() bool { return o.mortal != nil }

// Down reports whether the vertex with an ID is crashed in a round.
func (o *Oracle) Down(id, round int) bool {
	return o.mortal != nil && o.down(id, round)
}

func (o *Oracle) down(id, round int) bool {
	return o.mortal[id/64]>>(id%64)&1 != 0 && o.lives.at(id, round)
}

// Round tells the fate of what is sent in one round.
type Round struct {
	Sieve

	oracle *Oracle
	number int
}

// Round returns the one with a number, counted from 1 over the whole run.
func (o *Oracle) Round(number int) *Round {
	return &Round{Sieve{messageStream.word(o.Seed, number), o.loss}, o, number}
}

// Sender tells the fate of what one vertex sends in one round.
type Sender struct {
	SendersSieve

	oracle *Oracle
	rows   []strike
}

// Sender returns that of the vertex with an ID.
func (r *Round) Sender(id int) Sender {
	s := Sender{SendersSieve: r.From(id), oracle: r.oracle}
	if r.oracle.Strikes != nil {
		s.rows = r.oracle.script.find(r.number, id)
	}
	return s
}

// Sifted reports whether nothing but its sieve decides the fate of the sender's messages.
func (s *Sender) Sifted() bool {
	chances := s.oracle.chances
	return s.oracle.Prompt && s.rows == nil && (len(chances) == 0 || len(chances) == 1 && chances[0].Event == Drop)
}

// Fate returns that of the message with a place among those for the neighbour with an ID. Chance has its say
// first, and then the rows in their order, until the message is lost.
func (s *Sender) Fate(to, place int) Fate {
	fate, word := s.oracle.usual, s.wordOf(to, place)
	for _, c := range s.oracle.chances {
		takes, struck := c.odds(word)
		if !struck {
			continue
		}
		fate = c.Strike(fate, takes)
		if fate.Lost != nil {
			return Fate{Lost: ByChance}
		}
	}
	for _, r := range s.rows {
		if !r.hits(to, place) {
			continue
		}
		fate = r.rule.Strike(fate, r.Takes)
		if fate.Lost != nil {
			break
		}
	}
	return fate
}

// Chosen returns the rows that would do to a message what chance does.
func (o *Oracle) Chosen(m Message) (rows []Row) {
	word := o.Round(m.Round).From(m.From).wordOf(m.To, m.Place)
	for _, c := range o.chances {
		takes, struck := c.odds(word)
		if !struck {
			continue
		}
		rows = append(rows, Row{Round: m.Round, Event: c.Event, Vertex: m.From, Other: m.To, Place: m.Place, Takes: takes})
		if c.Strike(o.usual, takes).Lost != nil {
			break
		}
	}
	return rows
}

// Flipped returns the rows that would do to the edges what chance does in so many rounds.
func (o *Oracle) Flipped(g *graph.Graph, rounds int) (rows []Row) {
	for _, flipping := range o.Flippings {
		open := map[Link]int{} // the position of the cut that holds each
		for round := 1; round <= rounds; round++ {
			flips := flipping(round)
			for u, v := range g.Edges() {
				if !flips(u+1, v+1) {
					continue
				}
				link := LinkOf(u+1, v+1)
				if at, down := open[link]; down {
					rows[at].Last = round - 1
					delete(open, link)
				} else {
					open[link] = len(rows)
					rows = append(rows, Row{Round: round, Event: Cut, Vertex: u + 1, Other: v + 1})
				}
			}
		}
	}
	return rows
}
