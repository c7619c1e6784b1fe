package supernode

import (
	"cmp"

	"github.com/netdecomp/netdecomp/node"
)

var call = node.NewKind("call", "level", "@leader", "distance", "@id")

// calling is a call's fields: whose survey it is, how far the sender is from its members, and the sender.
type calling struct{ level, leader, distance, id int }

func (c calling) broadcast(ctx *node.Context) {
	ctx.Broadcast(call, c.level, c.leader, c.distance, c.id)
}

func readCall(m node.Message) calling {
	return calling{level: m.Int(0), leader: m.Int(1), distance: m.Int(2), id: m.Int(3)}
}

// Survey is the step that the paper's applications share: each outermost supernode gathers its
// surroundings at its leader, who decides something, and the decisions go back.
type Survey struct {
	// The view has the vertices within Reach of a member, and the edges with an end nearer than
	// that. With Rim it has all edges among those vertices.
	Reach int
	Rim   bool

	// Turn holds each member's turn, from 1 and the same throughout a supernode. A turn sees what
	// earlier ones did. If it is nil all act at once, and the stage has a schedule.
	Turn *node.Var[int]

	// Turns, if not 0, is a likely bound on Turn, which gives the stage a schedule.
	Turns int

	// VertexFacts appends what a vertex tells of itself, and EdgeFact is what it tells of the edge
	// at a port. Either may be nil.
	VertexFacts func(ctx *node.Context, facts []int) []int
	EdgeFact    func(ctx *node.Context, port int) int

	// Decide runs at the leader, and sets verdicts in the view.
	Decide func(ctx *node.Context, view *View)

	// OnVertex and OnEdge carry out verdicts. What they send reaches Hear before the next turn.
	OnVertex func(ctx *node.Context, verdict int)
	OnEdge   func(ctx *node.Context, port, verdict int)
	Hear     func(ctx *node.Context, m node.Message)
}

// Survey appends a stage that runs a survey. With R the radius and r the reach, a turn goes as
// follows. Each edge on the way carries one bundle up and one down.
//
//	0           members call, and the call spreads for r hops
//	2r+1-d      vertices at distance d report to the neighbour that called them first
//	2r+1+R-d    vertices at depth d of the tree report to their parents
//	2r+1+R      the leader decides, and the verdicts go back the same ways
func (h *Hierarchy) Survey(p *node.Plan, name string, survey Survey) {
	s := &surveying{Survey: survey, hierarchy: h, posts: node.NewVar[*posts](p), radius: h.Radius(h.Levels())}
	s.period = 3*s.Reach + 2*s.radius + 2
	rounds := s.period
	if s.Turn != nil {
		rounds = scale(cmp.Or(s.Turns, node.UntilQuiet), s.period)
	}
	p.Stage(name, rounds, s.step)
}

type surveying struct {
	Survey

	hierarchy      *Hierarchy
	radius, period int
	posts          *node.Var[*posts]
}

func (s *surveying) step(ctx *node.Context, inbox []node.Message) {
	ctx.Order(node.BroadcastsFirst)
	begins := 0
	if s.Turn != nil {
		begins = scale(*s.Turn.At(ctx)-1, s.period)
	}
	if ctx.Round() == begins {
		if s.Turn != nil {
			s.Turn.Recall(ctx)
		} else {
			s.hierarchy.Recall(ctx)
		}
		s.open(ctx, s.hierarchy.Level(ctx), s.hierarchy.Leader(ctx), 0, -1)
	} else if ctx.Round() == 0 {
		ctx.WakeAt(begins)
	}
	for _, m := range inbox {
		ctx.Because(m)
		switch m.Kind() {
		case call:
			s.answer(ctx, m)
		case reports:
			at := s.find(ctx, m.Int(leaderField))
			if at == nil {
				at = s.open(ctx, m.Int(levelField), m.Int(leaderField), -1, -1)
			}
			at.take(m)
			ctx.Carry(at.receipt(), at.due-ctx.Round())
		case verdicts:
			s.passDown(ctx, s.find(ctx, m.Int(leaderField)), m)
			s.end(ctx)
		default:
			s.Hear(ctx, m)
		}
	}
	if state := *s.posts.At(ctx); state != nil {
		for i := range state.all {
			at := &state.all[i]
			if at.due != ctx.Round() {
				continue
			}
			ctx.Because(at.receipt())
			if s.report(ctx, at) {
				s.end(ctx)
			}
		}
	}
}

func (s *surveying) find(ctx *node.Context, leader int) *post {
	if state := *s.posts.At(ctx); state != nil {
		return state.find(leader)
	}
	return nil
}

// open gives the vertex a part in a survey, and passes the call on.
func (s *surveying) open(ctx *node.Context, level, leader, distance, caller int) *post {
	state, at := s.posts.At(ctx), s.hierarchy.places.At(ctx)
	if *state == nil {
		*state = newPosts()
	}
	gathered := ctx.Round() - ctx.Round()%s.period + 2*s.Reach + 1
	next := post{level: level, leader: leader, distance: distance, parent: caller, due: gathered - distance}
	if index := at.find(level, leader); index >= 0 {
		next.parent, next.due = int(at.trees[index].parent), gathered+s.radius-int(at.trees[index].depth)
	}
	if next.due > ctx.Round() {
		ctx.WakeAt(next.due)
	}
	if distance >= 0 && (distance < s.Reach || s.Rim) {
		calling{level: level, leader: leader, distance: distance, id: ctx.ID()}.broadcast(ctx)
	}
	ctx.Carry(next.receipt(), next.due-ctx.Round())
	return (*state).add(next)
}

// answer takes a call. Of an edge's two ends the further one reports it, or the one with the larger ID.
func (s *surveying) answer(ctx *node.Context, m node.Message) {
	c := readCall(m)
	at := s.find(ctx, c.leader)
	if at == nil {
		if c.distance == s.Reach {
			return
		}
		at = s.open(ctx, c.level, c.leader, c.distance+1, m.Port)
	}
	if c.distance < at.distance || (c.distance == at.distance && c.id < ctx.ID()) {
		at.addLink(ctx, m.Port, c.id)
	}
}

// end closes one of the vertex's posts, and forgets them after the last.
func (s *surveying) end(ctx *node.Context) {
	state := s.posts.At(ctx)
	(*state).open--
	if (*state).open == 0 {
		*state = nil
	}
}
