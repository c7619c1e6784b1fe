// Package cause says what a handler acted on, and how a trace holds that.
package cause

// Cause is what a handler acted on. A message is known by the step that read it and its place there.
// With four fields at most, the compiler keeps it in registers.
type Cause struct {
	Moment

	Port  int32 // the runtime's
	Place int32 // how many more came through that port in that step
	Kind  Kind
}

// Moment is a round of a stage, from 0. Stages count in running order.
type Moment struct{ Stage, Round int }

// Kind says how a cause is known.
type Kind uint8

// The kinds.
const (
	Unnamed Kind = iota
	Unprompted
	Named
	Guessed // by a synchroniser, which alone knows what the protocol has read
)

// Append appends the cause as the fields of a note that is made at a moment. Those that go without saying are left off.
func (c Cause) Append(fields []int, now Moment) []int {
	switch c.Kind {
	case Unprompted:
		return fields
	case Unnamed:
		return append(fields, 0)
	case Guessed:
		return append(fields, int(c.Port), int(c.Place), c.Round, c.Stage, 1)
	default:
	}
	fields = append(fields, int(c.Port), int(c.Place))
	if c.Moment != now {
		fields = append(fields, c.Round)
	}
	if c.Stage != now.Stage {
		fields = append(fields, c.Stage)
	}
	return fields
}

// Read undoes [Cause.Append].
func Read(fields []int, now Moment) Cause {
	switch len(fields) {
	case 0:
		return Cause{Kind: Unprompted}
	case 1:
		return Cause{}
	}
	var port, place, guessed int
	for i, field := range []*int{&port, &place, &now.Round, &now.Stage, &guessed}[:min(len(fields), 5)] {
		*field = fields[i]
	}
	c := Cause{Moment: now, Port: int32(port), Place: int32(place), Kind: Named}
	if guessed != 0 {
		c.Kind = Guessed
	}
	return c
}
