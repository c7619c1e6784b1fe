package actor

import (
	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node"
)

// Usage is what a run, or one stage of it, took.
type Usage struct {
	// Rounds counts idle rounds and overtime too.
	Rounds int `json:"rounds"`

	// OvertimeRounds went past a schedule, because a random event missed.
	OvertimeRounds int `json:"overtime_rounds"`

	// CongestRounds is Rounds with each round stretched until its busiest edge fits the bandwidth.
	CongestRounds int `json:"congest_rounds"`

	// Messages counts a broadcast once an edge.
	Messages       int `json:"messages"`
	Bits           int `json:"bits"`
	MaxMessageBits int `json:"max_message_bits"`

	// Lost counts those of the Messages that never arrived, and Duplicated those that came twice.
	Lost       int `json:"lost"`
	Duplicated int `json:"duplicated,omitempty"`

	// Transmissions counts a radio's broadcast once, and Beeps a beep. Collisions counts the times that a
	// vertex listened and several in its reach transmitted. What it misses so is not among the Lost.
	Transmissions int `json:"transmissions,omitempty"`
	Collisions    int `json:"collisions,omitempty"`
	Beeps         int `json:"beeps,omitempty"`

	// MaxSent and MaxReceived are the most messages that one vertex sent, and read, in a round. They are
	// counted where messages go by ID.
	MaxSent     int `json:"max_sent,omitempty"`
	MaxReceived int `json:"max_received,omitempty"`
}

// Cost is the usage of a run and of each of its stages.
type Cost struct {
	Usage

	// Synchronous is nil unless the run had a synchroniser.
	Synchronous *Synchronous `json:"synchronous,omitempty"`

	Stages []StageCost `json:"stages"`
}

// Synchronous is what the protocol itself took under a synchroniser. The rest of the cost is the price of that.
type Synchronous struct {
	Rounds   int `json:"rounds"`
	Messages int `json:"messages"`
	Bits     int `json:"bits"`
}

func (s *Synchronous) addStage(simulated vertex.Simulated, schedule int) {
	s.Rounds += max(simulated.Round, schedule)
	s.Messages += simulated.Messages
	s.Bits += simulated.Bits
}

// StageCost is the usage of one stage.
type StageCost struct {
	Name string `json:"name"`
	Usage

	// EndedBy is "schedule", or "quiet" if the runtime saw that nothing was left to do, which is
	// help that a real network lacks.
	EndedBy string `json:"ended_by"`
}

// addRound counts the traffic of a round. Until the stage closes, CongestRounds holds only the stretching.
func (s *StageCost) addRound(report engine.Report, bandwidth int) {
	s.add(Usage{Messages: report.Messages, Bits: report.Bits, MaxMessageBits: report.MaxMessageBits, Lost: report.Lost, Duplicated: report.Duplicated,
		Transmissions: report.Transmissions, Collisions: report.Collisions, Beeps: report.Beeps, MaxSent: report.MaxSent, MaxReceived: report.MaxReceived,
		CongestRounds: max(0, report.MaxEdgeBits-1) / bandwidth})
}

// close ends a stage whose last step came after the given number of rounds.
func (s *StageCost) close(rounds, schedule int) {
	s.Rounds, s.EndedBy = max(rounds, schedule), "schedule"
	if rounds > schedule {
		s.EndedBy = "quiet"
		if schedule != node.UntilQuiet {
			s.OvertimeRounds = rounds - schedule
		}
	}
	s.CongestRounds += s.Rounds
}

func (c *Cost) addStage(s StageCost) {
	c.Stages = append(c.Stages, s)
	c.add(s.Usage)
}

func (u *Usage) add(more Usage) {
	u.Rounds += more.Rounds
	u.OvertimeRounds += more.OvertimeRounds
	u.CongestRounds += more.CongestRounds
	u.Messages += more.Messages
	u.Bits += more.Bits
	u.Lost += more.Lost
	u.Duplicated += more.Duplicated
	u.Transmissions += more.Transmissions
	u.Collisions += more.Collisions
	u.Beeps += more.Beeps
	u.MaxMessageBits = max(u.MaxMessageBits, more.MaxMessageBits)
	u.MaxSent, u.MaxReceived = max(u.MaxSent, more.MaxSent), max(u.MaxReceived, more.MaxReceived)
}
