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
	sources       []source
}

// link is an edge that the vertex reports.
type link struct{ port, id int32 }

// source is a bundle that came from below.
type source struct {
	port, count int32        // where it came from, and how many entries it has
	reports     node.Payload // until they are sent on
}

// receipt stands, for [node.Context.Carry], for the last report that the post took, or else for its opening.
func (p *post) receipt() node.Message { return node.Message{Port: -(len(p.sources)<<32 | p.leader)} }

// addLink notes an edge to report. Most vertices need only the first list that it makes.
func (p *post) addLink(ctx *node.Context, port, id int) {
	const usual = 8
	if p.links == nil {
		p.links = make([]link, 0, min(ctx.Degree(), usual))
	}
	p.links = append(p.links, link{port: int32(port), id: int32(id)})
}

// take adds the reports in a message to those that wait at the post.
func (p *post) take(m node.Message) {
	p.sources = append(p.sources, source{port: int32(m.Port), count: int32(m.Int(countField)), reports: m.Payload})
}

// joinReports moves the reports that wait into one bundle. It writes over room, if that is large enough.
func (p *post) joinReports(room []int) []int {
	size := 10 + 2*len(p.links) // enough for a header and most reports of one vertex
	for _, from := range p.sources {
		size += from.reports.Len()
	}
	bundle := slices.Grow(room[:0], size)
	if len(p.sources) == 0 {
		return append(bundle, p.level, p.leader, 0)
	}
	for i := range p.sources {
		from, start := &p.sources[i], len(bundle)
		bundle = from.reports.AppendInts(bundle)
		from.reports = node.Payload{}
		if i > 0 {
			bundle = slices.Delete(bundle, start, start+reportsHeader)
			bundle[countField] += int(from.count)
		}
	}
	return bundle
}

// report sends the post's bundle on. The leader decides instead, and hands out the verdicts, which
// ends its part.
func (s *Survey) report(ctx *node.Context, at *post) (ended bool) {
	at.due = -1
	if at.parent >= 0 {
		space := workspaces.Get().(*workspace)
		space.fields = s.bundle(ctx, at, space.fields)
		ctx.Send(at.parent, reports, space.fields...)
		workspaces.Put(space)
		return false
	}
	bundle := s.bundle(ctx, at, nil) // not borrowed, since the view's facts are parts of it
	view := newView(bundle[reportsHeader:], bundle[countField], s.EdgeFact != nil)
	s.Decide(ctx, view)
	s.distribute(ctx, at, view.replies(bundle[levelField], bundle[leaderField]))
	return true
}

// bundle returns the reports from below, and last the vertex's own.
func (s *Survey) bundle(ctx *node.Context, at *post, room []int) []int {
	bundle := at.joinReports(room)
	if at.distance >= 0 {
		bundle = s.appendReport(ctx, bundle, at)
		bundle[countField]++
	}
	return bundle
}

// passDown distributes the verdicts in a message.
func (s *Survey) passDown(ctx *node.Context, at *post, m node.Message) {
	space := workspaces.Get().(*workspace)
	space.fields = m.AppendInts(space.fields[:0])
	s.distribute(ctx, at, space.fields)
	workspaces.Put(space)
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
	room     [1]post     // for all, while there is one
}

func newPosts() *posts {
	p := new(posts)
	p.all = p.room[:0]
	return p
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
	if len(p.all) > len(p.room) {
		clear(p.room[:])
	}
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
