package faults

import (
	"math/rand/v2"
	"strconv"
)

// Vary returns milder values for some of the flags that were given. A fault that is always on can keep a run from
// getting as far as another fault needs, so a search gives each run a mix of its own, as in swarm testing
// (Groce, Zhang, Eide, Chen and Regehr, 2012).
func Vary(params Params, seed int) map[string]string {
	s, varied := settingsOf(params), map[string]string{}
	draw := varyStream.sequence(uint64(seed))
	for _, flag := range Flags {
		if value := s.milder(flag, draw); value != "" {
			varied[flag.Name] = value
		}
	}
	return varied
}

func (s Settings) milder(flag Flag, draw *rand.Rand) string {
	if s.Values[flag.Name] == "" || draw.IntN(3) == 0 {
		return ""
	}
	switch flag.Type {
	case Probability:
		return strconv.FormatFloat(s.number(flag.Name)*[]float64{0, 0, 0.1, 0.5}[draw.IntN(4)], 'f', -1, 64)
	case Count:
		return strconv.Itoa(draw.IntN(int(s.number(flag.Name)) + 1))
	case Rounds:
		delays := s.Delays()
		return span(delays.Least, delays.Least+draw.IntN(delays.Most-delays.Least+1))
	default:
		return ""
	}
}
