package supernode

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
)

// post is a vertex's part in the survey of one supernode.
type post struct {
	level, leader int
	distance      int // -1 if the vertex only lies on the tree
	parent        int // a port, or -1 at the leader
	due           int // the round of its report; -1 after it
	links         []link
	bundle        []int // the header of a report, then what has come from below
	sources       []source
}

// link is an edge that the vertex reports.
type link struct{ port, id int32 }

// source says how many of a bundle's entries came through a port.
type source struct{ port, count int32 }

// receipt stands, for [node.Context.Carry], for the last report that the post took, or else for its opening.
func (p *post) receipt() node.Message { return node.Message{Port: -(len(p.sources)<<32 | p.leader)} }

// reportRoom is enough fields for a header and most reports of one vertex.
func (p *post) reportRoom() int { return 10 + 2*len(p.links) }

// take adds the reports in a message to those that wait at the post.
func (p *post) take(m node.Message) {
	start, count := len(p.bundle), m.Int(countField)
	if start+m.Len() > cap(p.bundle) {
		// At least double it, with room for a usual report of the vertex's own. Append would grow it by a quarter.
		p.bundle = slices.Grow(p.bundle, max(start, m.Len()+p.reportRoom()))
	}
	p.bundle = m.AppendInts(p.bundle)
	if start > 0 {
		p.bundle = append(p.bundle[:start], p.bundle[start+reportsHeader:]...)
		p.bundle[countField] += count
	}
	p.sources = append(p.sources, source{port: int32(m.Port), count: int32(count)})
}

// report adds the vertex's own entry to the bundle, last, and sends it on. The leader decides
// instead, and hands out the verdicts, which ends its part.
func (s *Survey) report(ctx *node.Context, at *post) (ended bool) {
	bundle := at.bundle
	at.bundle, at.due = nil, -1
	if bundle == nil {
		bundle = append(make([]int, 0, at.reportRoom()), at.level, at.leader, 0)
	}
	if at.distance >= 0 {
		bundle = s.appendReport(ctx, bundle, at)
		bundle[countField]++
	}
	if at.parent >= 0 {
		ctx.Send(at.parent, reports, bundle...)
		return false
	}
	view := newView(bundle[reportsHeader:], bundle[countField], s.EdgeFact != nil)
	s.Decide(ctx, view)
	s.distribute(ctx, at, append(bundle[:verdictsHeader], view.replies()...))
	return true
}

// distribute sends each source its share of the verdicts, and carries out the vertex's own.
// It writes each share's header over the end of the share before.
func (s *Survey) distribute(ctx *node.Context, at *post, fields []int) {
	for _, from := range at.sources {
		end := entriesEnd(fields[verdictsHeader:], int(from.count))
		ctx.Send(int(from.port), verdicts, fields[:verdictsHeader+end]...)
		fields = fields[end:]
		fields[levelField], fields[leaderField] = at.level, at.leader
	}
	if own := fields[verdictsHeader:]; len(own) > 0 {
		reply, _ := cutEntry(own)
		s.obey(ctx, reply, at)
	}
	at.links, at.sources = nil, nil
}

// posts holds a vertex's posts in the current turn.
type posts struct {
	all      []post
	byLeader map[int]int // once there are many
	open     int         // those with no verdicts yet
}

func (p *posts) find(leader int) *post {
	if p.byLeader != nil {
		if at, found := p.byLeader[leader]; found {
			return &p.all[at]
		}
		return nil
	}
	for i := range p.all {
		if p.all[i].leader == leader {
			return &p.all[i]
		}
	}
	return nil
}

func (p *posts) add(next post) *post {
	const many = 8
	p.all = append(p.all, next)
	p.open++
	if len(p.all) > many {
		if p.byLeader == nil {
			p.byLeader = map[int]int{}
		}
		for i := len(p.byLeader); i < len(p.all); i++ {
			p.byLeader[p.all[i].leader] = i
		}
	}
	return &p.all[len(p.all)-1]
}
