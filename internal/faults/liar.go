package faults

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/splitmix"
)

// LieKey names the domain of a field of a kind.
func LieKey(kind, field string) string { return kind + "\x00" + field }

// Forgery is a value for the field of a message at a position.
type Forgery struct{ Field, Value int }

// Liar decides what one traitor does to its messages. It knows only what that vertex has heard and meant to
// say, so its choices do not depend on cores or hosts.
type Liar struct {
	plan   *Plan
	n      int
	chancy bool                // or else it only follows the rows
	silent float64             // the chance that it keeps a message back
	lying  float64             // and that it forges one of the others
	held   map[heldField][]int // the latest different values of each
}

type heldField struct {
	kind     message.Kind
	position int // all the elements of a list have that of the first
}

const mostHeld = 16

// NewLiar returns that of the traitor with an ID. Each has a temper of its own.
func (o *Oracle) NewLiar(id int) *Liar {
	temper := splitmix.Mix(traitorStream.word(o.Seed, id))
	return &Liar{plan: o.Plan, n: o.n, chancy: o.number("byzantine") > 0, held: map[heldField][]int{},
		silent: []float64{0, 0, 0.1, 0.5}[temper%4], lying: []float64{0.25, 0.5, 0.5, 0.75}[temper/4%4]}
}

// Learn takes in the values of a message that the traitor has heard, or has meant to send.
func (l *Liar) Learn(payload message.Payload) {
	last := len(payload.Kind().Fields()) - 1
	for i := range payload.Len() {
		field := heldField{payload.Kind(), min(i, last)}
		if held := l.held[field]; !slices.Contains(held, payload.Int(i)) {
			l.held[field] = append(held[max(0, len(held)-mostHeld+1):], payload.Int(i))
		}
	}
}

// Tell returns what the traitor does to a message: by its rows, and by chance unless its handler was a traitor's own.
// A row passes over a message that lacks its field, and the error is that of one whose value does not fit.
func (l *Liar) Tell(s *Sender, to, place int, payload message.Payload, deliberate bool) (forgeries []Forgery, silent bool, err error) {
	fields := payload.Kind().Fields()
	if l.chancy && !deliberate {
		word := s.wordOf(to, place)
		draw := rand.New(rand.NewPCG(word, uint64(traitorStream)))
		if draw.Float64() < l.silent {
			return nil, true, nil
		}
		for lying := draw.Float64() < l.lying; lying && len(forgeries) < payload.Len(); lying = draw.IntN(4) == 0 {
			at := draw.IntN(payload.Len())
			forgeries = append(forgeries, Forgery{at, l.invent(payload, at, fields, draw)})
		}
	}
	for _, r := range s.rows {
		at := FieldOf(fields, r.Field)
		if r.Event != Forge || !r.hits(to, place) || at < 0 || at >= payload.Len() {
			continue
		}
		sort, _ := SortOf(fields[min(at, len(fields)-1)])
		value, fits := r.Value.As(sort)
		if !fits {
			return nil, false, fmt.Errorf("the field %q of a message of kind %q cannot hold %.40q", r.Field, payload.Kind(), r.Value.Text)
		}
		forgeries = append(forgeries, Forgery{at, value})
	}
	return forgeries, false, nil
}

// invent returns a declared value for a field, or else one that it has held or one near that.
func (l *Liar) invent(payload message.Payload, at int, fields []string, draw *rand.Rand) int {
	position := min(at, len(fields)-1)
	sort, name := SortOf(fields[position])
	if domain, declared := l.plan.LiesOf(payload.Kind().String(), name, sort); declared {
		return domain.draw(draw)
	}
	held := l.held[heldField{payload.Kind(), position}]
	value := payload.Int(at)
	if len(held) > 0 {
		value = held[draw.IntN(len(held))]
	}
	if value != payload.Int(at) && draw.IntN(4) > 0 {
		return value
	}
	step := 2*draw.IntN(2) - 1
	switch {
	case sort == Real:
		x := message.UnpackReal(value)
		return message.PackReal(x + float64(step)*max(1, math.Abs(x)/2))
	case sort == ID:
		return (max(0, min(value, l.n)-1)+step+l.n)%l.n + 1
	case value == 0, value == math.MinInt:
		return value + 1 // most fields count something
	case value == math.MaxInt:
		return value - 1
	}
	return value + step
}

// LiesOf returns the values that are declared for a field of a kind, if any are.
func (s Shape) LiesOf(kind, field string, sort Sort) (Domain, bool) {
	at := slices.IndexFunc(s.Lies, func(d Domain) bool { return d.Name == LieKey(kind, field) })
	if at < 0 {
		return Domain{}, false
	}
	domain := s.Lies[at]
	domain.Sort = sort
	return domain, true
}

// ForgeRow returns the row that gives a message a forgery.
func ForgeRow(m Message, fields []string, forgery Forgery) Row {
	position := min(forgery.Field, len(fields)-1)
	sort, name := SortOf(fields[position])
	if forgery.Field != FieldOf(fields, name) {
		name = strconv.Itoa(forgery.Field + 1)
	}
	return Row{Round: m.Round, Event: Forge, Vertex: m.From, Other: m.To, Place: m.Place, Field: name, Value: ValueOf(sort, forgery.Value)}
}
