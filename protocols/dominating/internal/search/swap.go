package search

import "github.com/netdecomp/netdecomp/node"

// The rounds of a swap phase. A vertex with one dominator is that member's ward, and the number
// of a member's wards is its load.
//
// The set stays dominating because of three rounds alone. A member leaves only if it offered to
// and then has no ward, and a vertex whose dominators all offer becomes the ward of one of them.
const (
	claimRound = iota // vertices tell members whose wards they will be once the offerers have left
	leaveRound        // offerers without wards leave, and other members tell their loads
	relayRound        // wards pass on their member's ID and load
	bidRound          // a vertex beside all wards of a member bids for them
	awardRound        // wards choose the best bid, and tell the bidder and their member
	offerRound        // winners join, and members that are replaced or have no ward offer to leave
	phaseRounds
)

var (
	claims   = node.NewKind("claims")
	releases = node.NewKind("releases")
	leaves   = node.NewKind("leaves")
	carries  = node.NewKind("carries", "@member", "load")
	bids     = node.NewKind("bids", "rank")
	awards   = node.NewKind("awards")
	replaces = node.NewKind("replaces", "freed")
	offers   = node.NewKind("offers", "rank")
)

// A swapper is a vertex's state in the swap stage.
type swapper struct {
	dominators cover
	guardian   int32 // the port of the member that counts this vertex as a ward
	load       int32
	ward       ward  // what it relayed in this phase, if anything
	rank       int   // of its bid for itself, or of its offer
	freed      int32 // how many members the vertex that replaces it would free
	moved      int32 // the round in which it last joined or left
	member     bool
	won        bool
	bidding    bool // for itself
	offering   bool
}

// swapStage runs so many phases. The last ones start no swap, and only drop spare members.
func swapStage(p *node.Plan, phases int, member *node.Var[int], covers *node.Var[cover]) {
	swappers := node.NewVar[swapper](p)
	last := phases*phaseRounds + leaveRound
	swapsEnd := last - phaseRounds*min(1+phases/8, 2)
	p.Stage("swap", last, func(ctx *node.Context, inbox []node.Message) {
		ctx.Order(node.BroadcastsFirst)
		v, round := swappers.At(ctx), ctx.Round()
		if round == 0 {
			*v = swapper{dominators: *covers.At(ctx), guardian: nobody, member: *member.At(ctx) == 1}
			if v.member {
				ctx.WakeAt(leaveRound)
			}
		}
		switch round % phaseRounds {
		case claimRound:
			v.claim(ctx, inbox, round+relayRound < last)
		case leaveRound:
			v.countWards(inbox)
			if v.offering && v.load == 0 {
				v.member = false
				*member.At(ctx) = 0
			}
			if round < last {
				v.report(ctx, round < swapsEnd)
			}
		case relayRound:
			v.relay(ctx, inbox)
		case bidRound:
			if v.member {
				v.countWards(inbox)
				v.offerIfSpare(ctx)
			} else {
				v.bid(ctx, inbox)
			}
			v.ward = ward{}
		case awardRound:
			v.award(ctx, inbox)
		case offerRound:
			v.joinOrOffer(ctx, inbox)
			if v.member {
				*member.At(ctx) = 1
			}
		}
	})
}

// wake sets a timer for the next time that the given round of a phase comes.
func wake(ctx *node.Context, phaseRound int) {
	next := ctx.Round() + 1
	ctx.WakeAt(next + (phaseRound+phaseRounds-next%phaseRounds)%phaseRounds)
}

// claim finds the member that the vertex depends on if all who offer to leave do so.
func (v *swapper) claim(ctx *node.Context, inbox []node.Message, again bool) {
	for _, m := range inbox {
		if m.Kind() == joins {
			v.dominators.add(m.Port)
		}
	}
	staying, kept := v.dominators, noChoice()
	if v.offering {
		staying.remove(self)
		kept.consider(self, v.rank)
	}
	for _, m := range inbox {
		if m.Kind() == offers {
			staying.remove(m.Port)
			kept.consider(m.Port, m.Int(0))
		}
	}
	if staying.count == 0 {
		v.dependOn(ctx, kept.port)
	} else {
		v.dependOn(ctx, staying.sole())
	}
	if again && v.guardian != nobody && v.dominators.count > 1 { // to see whether the others do leave
		wake(ctx, relayRound)
	}
}

// dependOn makes the vertex a ward of the member at a port, and of no other.
func (v *swapper) dependOn(ctx *node.Context, port int) {
	former := int(v.guardian)
	if port == former {
		return
	}
	v.guardian = int32(port)
	if former == self {
		v.load--
	} else if former != nobody {
		ctx.Send(former, releases)
	}
	if port == self {
		v.load++
	} else if port != nobody {
		ctx.Send(port, claims)
	}
}

func (v *swapper) countWards(inbox []node.Message) {
	for _, m := range inbox {
		switch m.Kind() {
		case claims:
			v.load++
		case releases:
			v.load--
		}
	}
}

// report tells the neighbours that the vertex has left, or else may invite bids for its wards.
// A member whose offer was refused invites none, so that the vertex that came to replace it finds
// itself spare and the swap is undone.
func (v *swapper) report(ctx *node.Context, swapping bool) {
	offered := v.offering
	v.offering = false
	if !v.member {
		v.moved = int32(ctx.Round())
		v.dominators.remove(self)
		ctx.Broadcast(leaves)
		return
	}
	wake(ctx, leaveRound)
	v.offerIfSpare(ctx)
	invites := swapping && v.load > 0 && !offered
	if invites {
		ctx.Broadcast(carries, ctx.ID(), int(v.load))
	}
	if v.guardian == self {
		wake(ctx, relayRound)
		if invites {
			v.ward = ward{member: int32(ctx.ID()), load: v.load, port: self}
		}
	}
}

func (v *swapper) offerIfSpare(ctx *node.Context) {
	if v.load == 0 {
		wake(ctx, offerRound)
	}
}

// relay passes on the invitation of the vertex's only dominator.
func (v *swapper) relay(ctx *node.Context, inbox []node.Message) {
	for _, m := range inbox {
		if m.Kind() == leaves {
			v.dominators.remove(m.Port)
		} else if m.Port == int(v.guardian) {
			v.ward = ward{member: int32(m.Int(0)), load: int32(m.Int(1)), port: self}
		}
	}
	if v.dominators.count > 1 && v.guardian != nobody { // an offerer stayed
		v.dependOn(ctx, nobody)
		v.ward = ward{}
		if v.member {
			v.offerIfSpare(ctx)
		}
	}
	if v.ward.load > 0 {
		ctx.Broadcast(carries, int(v.ward.member), int(v.ward.load))
		wake(ctx, bidRound)
	}
}

// joinOrOffer carries out what the wards decided.
func (v *swapper) joinOrOffer(ctx *node.Context, inbox []node.Message) {
	for _, m := range inbox {
		if m.Kind() == awards {
			v.won = true
		} else {
			v.freed = int32(m.Int(0))
		}
	}
	switch {
	case v.won:
		v.member = true
		v.moved = int32(ctx.Round())
		v.dominators.add(self)
		ctx.Broadcast(joins)
		wake(ctx, leaveRound)
	case v.load == 0 || v.freed > 0:
		v.offering = true
		v.rank = ranked(ctx, v.reluctance())
		ctx.Broadcast(offers, v.rank)
	}
	v.won, v.freed = false, 0
	wake(ctx, claimRound)
}

// reluctance orders offerers when one must stay: the less its leaving saves, the higher.
func (v *swapper) reluctance() int {
	switch {
	case v.freed == 1:
		return 2
	case v.freed > 1:
		return 1
	}
	return 0
}
