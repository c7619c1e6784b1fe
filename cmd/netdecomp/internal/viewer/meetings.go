package viewer

import (
	"maps"
	"math"
	"slices"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/network"
	"github.com/netdecomp/netdecomp/internal/medium"
)

// placeScale is the side of the unit square in a frame's places.
const placeScale = 1 << 14

// describeMedium tells the page how vertices reach each other, and takes the table of contacts out of its parameters.
func (p *Page) describeMedium() {
	model := p.network.Model
	p.data.Medium = mediumData{Name: model.Kind.String(), ByID: model.Kind == medium.ByID, Shared: model.Kind.Shared(), Changing: model.Changing}
	p.data.Args = maps.Clone(p.trace.Args)
	if !model.Changing {
		return
	}
	delete(p.data.Args, medium.ContactsFlag)
	p.reach = p.network.Plan.Open()
	if p.network.Moving() {
		p.data.Medium.Moving, p.data.Medium.Range = true, min(2, p.network.Plan.Movement.Range)
	}
}

// nextMeeting returns the first round after one in which vertices of the run move or meet, or 0.
func (p *Page) nextMeeting(round int) int {
	if p.reach == nil {
		return 0
	}
	if next := p.network.Plan.Next(round); next <= p.trace.Rounds {
		return next
	}
	return 0
}

// addMeetings gives a frame the drawn pairs that are in reach in its round, and the places of moving vertices.
func (p *Page) addMeetings(f *frame) {
	if p.reach == nil {
		return
	}
	p.reach.Advance(f.Round)
	for _, pair := range p.reach.Pairs {
		if v, shown := p.shown(int(pair[0])); shown {
			if u, shown := p.shown(int(pair[1])); shown {
				f.Pairs = append(f.Pairs, int32(v), int32(u))
			}
		}
	}
	if places := p.reach.Positions(); places != nil {
		f.Places = slices.Grow(f.Places, 2*len(p.drawn))
		for _, v := range p.drawn {
			at := network.OnScreen(places[v])
			f.Places = append(f.Places, int16(math.Round(at.X*placeScale)), int16(math.Round(at.Y*placeScale)))
		}
	}
	p.sightings += (len(f.Pairs) + len(f.Places)) / 2
}
