package viewer

import "math"

// addSeries gives each series its value after each frame.
func (p *Page) addSeries() {
	for _, recorded := range p.trace.Series {
		s := series{Name: recorded.Name, Values: make([]*float64, len(p.data.Frames))}
		past := 0
		for i, f := range p.data.Frames {
			for past < len(recorded.Rounds) && recorded.Rounds[past] <= f.Round {
				past++
			}
			if past > 0 && math.Abs(recorded.Values[past-1]) <= math.MaxFloat64 {
				s.Values[i] = &recorded.Values[past-1]
			}
		}
		p.data.Series = append(p.data.Series, s)
	}
}
