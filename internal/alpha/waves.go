package alpha

import (
	"slices"

	"github.com/netdecomp/netdecomp/internal/vertex"
)

// tree is a vertex's part in a spanning tree of its component, over which the synchroniser skips idle pulses.
// By the alpha rule alone each of them would cost a message on every edge.
//
// The tree is built in the first stage, by echo with extinction: each vertex floods a random token, larger
// tokens stop smaller ones, and only the largest is echoed by all. Then waves go up and down it. On the way
// up they find the earliest pulse that is not over, and on the way down they make it everyone's floor.
type tree struct {
	token    int
	parent   int // a port, or noParent
	children []int
	height   int  // of the subtree; once grown, of the whole tree
	grown    bool // it will not change again

	awaited  int  // answers to the token or, once grown, reports of children
	owing    bool // a report in this wave
	earliest int  // of the children's reports and the pulses in which the vertex sent mail, since its last report
}

const noParent = -1

// horizon returns how many pulses ahead is near: walking there takes about as long as a wave.
func (t *tree) horizon() int { return 2 + t.height }

func (v *station) beginWaves(ctx *vertex.Step) {
	t := &v.tree
	t.earliest = never
	switch {
	case t.grown:
		t.awaited, t.owing = len(t.children), true
	case len(v.channels) > 0:
		v.adopt(ctx, noParent, ctx.Rand().Int())
	}
}

// adopt joins the tree of a token, and passes the token on.
func (v *station) adopt(ctx *vertex.Step, parent, token int) {
	t := &v.tree
	t.token, t.parent, t.children, t.height, t.awaited = token, parent, t.children[:0], 0, 0
	for port := range v.channels {
		if port != parent {
			t.awaited++
			v.channels[port].send(ctx, exploreKind, token)
		}
	}
	v.echo(ctx)
}

func (v *station) explored(ctx *vertex.Step, port, token int) {
	if token > v.tree.token {
		v.adopt(ctx, port, token)
	} else if token == v.tree.token {
		v.tree.awaited--
		v.echo(ctx)
	}
}

func (v *station) echoed(ctx *vertex.Step, port, token, height int) {
	t := &v.tree
	if token == t.token {
		t.children = append(t.children, port)
		t.height = max(t.height, height+1)
		t.awaited--
		v.echo(ctx)
	}
}

// echo answers the parent if all other neighbours have answered. The root starts the first wave instead.
func (v *station) echo(ctx *vertex.Step) {
	switch t := &v.tree; {
	case t.awaited > 0:
	case t.parent == noParent:
		v.raiseFloor(ctx, 0, t.height)
	default:
		v.channels[t.parent].send(ctx, echoKind, t.token, t.height)
	}
}

// raiseFloor passes a wave down. All vertices are safe for the pulses below its floor, and need not say so.
func (v *station) raiseFloor(ctx *vertex.Step, floor, height int) {
	t := &v.tree
	v.floor, v.safe = floor, max(v.safe, floor-1)
	t.grown, t.height, t.awaited, t.owing = true, height, len(t.children), true
	for _, port := range t.children {
		v.channels[port].send(ctx, floorKind, floor, height)
	}
}

func (t *tree) reported(earliest int) {
	t.earliest = min(t.earliest, earliest)
	t.awaited--
}

// report passes a wave up, once the children have, the vertex has taken the floor's pulse, and its mail is
// acknowledged. The waves end when one finds nothing left to do.
//
// No pulse is missed. Mail that was sent before the sender's last report had arrived before this wave began,
// so its receiver counts it. Mail sent since is counted by the sender. What is sent after this report comes
// of a pulse that was counted, or of a later one.
func (v *station) report(ctx *vertex.Step) {
	t := &v.tree
	if !t.owing || t.awaited > 0 || v.agenda.next() <= v.floor || v.mailInFlight() {
		return
	}
	earliest := min(t.earliest, v.agenda.next())
	t.earliest, t.owing = never, false
	switch {
	case t.parent != noParent && earliest == never:
		v.channels[t.parent].send(ctx, finishedKind, v.floor)
	case t.parent != noParent:
		v.channels[t.parent].send(ctx, earliestKind, earliest)
	case earliest != never:
		v.raiseFloor(ctx, earliest, t.height)
		ctx.WakeAt(ctx.Round + 1) // for what the floor allows the root itself
	}
}

func (v *station) mailInFlight() bool {
	return slices.ContainsFunc(v.channels, func(c channel) bool { return c.acked() < c.lastMail })
}
