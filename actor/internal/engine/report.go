package engine

import "github.com/netdecomp/netdecomp/internal/vertex"

// Report is what a round cost and what it left to do.
type Report struct {
	Steps                            int
	Messages                         int
	Bits                             int
	MaxMessageBits                   int
	MaxEdgeBits                      int // on the busiest edge, in one direction
	Lost, Duplicated                 int
	Transmissions, Collisions, Beeps int
	MaxSent, MaxReceived             int // by one vertex, where messages go by ID
	Simulated                        vertex.Simulated
	NextTimer                        int // the earliest round with a timer or a delayed message; 0 if there is none
	Foreseen                         int // the latest round of the run whose crashes have lost a message that was sent so far
	Failure                          *Failure
}

// Failure is a step that broke the model's rules or panicked.
type Failure struct {
	Vertex int // ID

	Panic  string // the panic's value
	Source string // its file and line
	Stack  string

	BadRow string // why a row of the scenario cannot be carried out

	Neighbor int // for an edge over the limit: the ID at its other end,
	EdgeBits int // and its load
}

// Merge adds the report of other vertices for the same round. Of two failures it keeps that of
// the smaller ID, so the error of a run does not depend on how the work was shared out.
func (r *Report) Merge(other Report) {
	r.Foreseen = max(r.Foreseen, other.Foreseen)
	r.Steps += other.Steps
	r.Messages += other.Messages
	r.Bits += other.Bits
	r.Lost += other.Lost
	r.Duplicated += other.Duplicated
	r.Transmissions += other.Transmissions
	r.Collisions += other.Collisions
	r.Beeps += other.Beeps
	r.MaxSent, r.MaxReceived = max(r.MaxSent, other.MaxSent), max(r.MaxReceived, other.MaxReceived)
	r.Simulated.Add(other.Simulated)
	r.MaxMessageBits = max(r.MaxMessageBits, other.MaxMessageBits)
	r.MaxEdgeBits = max(r.MaxEdgeBits, other.MaxEdgeBits)
	if r.NextTimer == 0 || (other.NextTimer != 0 && other.NextTimer < r.NextTimer) {
		r.NextTimer = other.NextTimer
	}
	if r.Failure == nil || (other.Failure != nil && other.Failure.Vertex < r.Failure.Vertex) {
		r.Failure = other.Failure
	}
}
