package actor

import "github.com/netdecomp/netdecomp/node"

// Rounds have two numberings.
type (
	// stageRound counts from 0 within a stage, as handlers and schedules do.
	stageRound int

	// runRound counts from 1 over the whole run, as faults, traces and errors do. The last round of a
	// stage and round 0 of the next have the same one.
	runRound int
)

// noSchedule is that of a stage which ends on quiet.
const noSchedule stageRound = node.UntilQuiet

// inRun and inStage turn one numbering into the other, for the present stage.
func (c *coordinator) inRun(r stageRound) runRound {
	return runRound(c.result.Cost.Rounds + int(r) + 1)
}
func (c *coordinator) inStage(r runRound) stageRound { return stageRound(r - c.inRun(0)) }

// round returns the runRound that is being played.
func (c *coordinator) round() int { return int(c.inRun(c.now)) }

// schedule returns the last round on the stage's schedule. Under a synchroniser that counts the protocol's
// rounds, and so the network's have none.
func (c *coordinator) schedule() stageRound {
	if c.result.Cost.Synchronous != nil {
		return noSchedule
	}
	return stageRound(c.sequence.stage().Rounds)
}

// nextRound returns the next round of the stage in which anything happens, and false if the stage is over.
func (c *coordinator) nextRound() (stageRound, bool) {
	work, busy := c.nextWork()
	change, changes, awaited := c.nextChange()
	switch {
	case !changes:
		return work, busy
	case busy:
		return min(work, change), true
	case c.schedule() == noSchedule:
		return change, awaited // a quiet stage waits only for what is down and will come back
	default:
		return change, change <= c.schedule()
	}
}

// nextWork returns the next round in which a vertex has mail or a timer, if there is one.
func (c *coordinator) nextWork() (stageRound, bool) {
	if c.report.Messages > 0 {
		return c.now + 1, true
	}
	return stageRound(c.report.NextTimer), c.report.NextTimer != 0
}

// nextChange returns the next round in which a vertex or an edge goes down or comes back, or a meeting wakes
// a vertex, if there is one. Awaited says that something is down now which will come back.
func (c *coordinator) nextChange() (change stageRound, changes, awaited bool) {
	next := 0
	if c.faults != nil {
		next, awaited = c.faults.NextChange(c.round())
	}
	if c.meetings != nil && c.protocol.Medium == node.Nearby {
		if meeting := c.meetings.Next(c.round()); meeting != 0 && (next == 0 || meeting < next) {
			next = meeting
		}
	}
	return c.inStage(runRound(next)), next != 0, awaited
}
