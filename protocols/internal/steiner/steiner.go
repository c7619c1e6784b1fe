// Package steiner elects a leader for a weak cluster whose tree is rooted at a vertex that need not
// be a member. A result names each cluster after one of its members, so the root will not do.
package steiner

import "github.com/netdecomp/netdecomp/node"

var (
	volunteer = node.NewKind("volunteer", "@root", "@id")
	elected   = node.NewKind("elected", "@root", "@leader")
)

// Root as a branch's parent marks the root.
const Root = -1

// Branch is a vertex's place in one tree. The first member that the root hears of leads, and all
// members know it after twice the depth.
type Branch struct {
	Key    int // the root's ID
	Parent int // a port, or Root
	Leader int // 0 until it is known

	asked   bool
	waiting []int32 // ports that wait for the answer
}

// Volunteer is called for each member, in the election's first round.
func (b *Branch) Volunteer(ctx *node.Context) { b.nominate(ctx, ctx.ID()) }

func (b *Branch) nominate(ctx *node.Context, id int) {
	if b.asked {
		return
	}
	b.asked = true
	if b.Parent == Root {
		b.Leader = id
	} else {
		ctx.Send(b.Parent, volunteer, b.Key, id)
	}
}

// Hear takes a message of the election whose first field is the branch's key.
func (b *Branch) Hear(ctx *node.Context, m node.Message) {
	if m.Kind() == volunteer {
		b.waiting = append(b.waiting, int32(m.Port))
		b.nominate(ctx, m.Int(1))
	} else {
		b.Leader = m.Int(1)
	}
	if b.Leader != 0 {
		for _, port := range b.waiting {
			ctx.Send(int(port), elected, b.Key, b.Leader)
		}
		b.waiting = nil
	}
}
