package memory

import (
	"fmt"
	"time"
)

// Shortage is the error of a process that is about to reach a limit which the system enforces.
type Shortage struct {
	Used, Limit float64 // bytes, as the limit counts them
	Source      string  // what sets the limit, with its verb: "ulimit -v allows"

	// Urgent says that the system may kill the process at any moment, so there is no time to wind down.
	Urgent bool
}

func (s *Shortage) Error() string {
	return fmt.Sprintf("out of memory: %.2f GB in use, of the %.2f GB that %s", s.Used/1e9, s.Limit/1e9, s.Source)
}

// A process that is near a limit and gives the collector this share of its cores for so long has no room to work.
const (
	thrashShare    = 0.4
	thrashPatience = 10 * time.Second
)

// margin is the state of the limit that is nearest.
type margin struct {
	limit
	heap

	left    float64 // bytes that are sure to be had without a collection
	reserve float64 // bytes to keep for ending in good order
}

func narrowest(limits []limit, h heap) margin {
	least := margin{heap: h, left: unlimited}
	for _, l := range limits {
		m := margin{limit: l, heap: h, left: l.room(h) + l.swap - l.step, reserve: min(max(l.size/50, 8<<20), 256<<20)}
		if m.left-m.reserve < least.left-least.reserve {
			least = m
		}
	}
	return least
}

// collectorLimit is the size at which the collector should hold the runtime's memory.
func (m margin) collectorLimit() float64 {
	return max(m.held()-m.idle+m.left-2*m.reserve, 4*m.reserve)
}

// near reports whether this process has taken most of what it can have. A small process beside
// others that fill the machine or the cgroup is not the one to go.
func (m margin) near() bool {
	return m.left < 3*m.reserve && m.held() > 2*m.reserve
}

// spent reports whether the reserve has been broken into.
func (m margin) spent() bool { return m.near() && m.left < m.reserve }

// urgent reports whether the process could be killed before a collection ends.
func (m margin) urgent() bool { return m.spent() && !m.addresses && !m.slows && m.left < m.reserve/2 }

// hopeless reports whether there is no point in waiting for a collection.
func (m margin) hopeless() bool {
	return m.urgent() || m.spent() && m.left+m.unproven() < m.reserve
}

func (m margin) shortage() *Shortage {
	return &Shortage{Used: m.used, Limit: m.size, Source: m.name, Urgent: m.urgent()}
}

// thrashing notices a process that stays near its limit only by collecting without end.
type thrashing struct {
	since      time.Time
	collecting float64 // CPU seconds, at that time
}

func (t *thrashing) observe(m margin, now time.Time, cores int) bool {
	m.left += m.unproven()
	begin := thrashing{since: now, collecting: m.collecting}
	if !m.near() || t.since.IsZero() {
		*t = begin
		return false
	}
	elapsed := now.Sub(t.since)
	if elapsed < thrashPatience {
		return false
	}
	share := (m.collecting - t.collecting) / elapsed.Seconds() / float64(cores)
	*t = begin
	return share > thrashShare
}
