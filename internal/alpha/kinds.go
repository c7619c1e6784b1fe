package alpha

import (
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// The places of the fields in a channel's messages. An acknowledgement has only the first.
const (
	ackedField    = iota // how many messages the sender has received in order over this edge
	sequenceField        // the message's own number on the edge, from 1
	valueField           // a pulse or a token
	heightField
	headerFields = valueField + 1 // before those of a protocol's message
)

var (
	ackKind      = message.NewKind("alpha-ack", "acked")
	pingKind     = message.NewKind("alpha-ping", "sent")
	pongKind     = message.NewKind("alpha-pong", "sent")
	safeKind     = numberedKind("alpha-safe", "pulse")
	exploreKind  = numberedKind("alpha-explore", "token")
	echoKind     = numberedKind("alpha-echo", "token", "height")
	floorKind    = numberedKind("alpha-floor", "pulse", "height")
	earliestKind = numberedKind("alpha-earliest", "pulse")
	finishedKind = numberedKind("alpha-finished", "pulse")
)

func numberedKind(name string, fields ...string) message.Kind {
	return message.NewKind(name, slices.Concat([]string{"acked", "sequence"}, fields)...)
}

const wrappedPrefix = "alpha:"

// wrapper turns a protocol's messages into the synchroniser's and back. A wrapped kind is named
// "alpha:inner", so that traces decode it, and so that a process knows one that another has made.
type wrapper struct {
	outerKinds, innerKinds [message.MaxKinds]message.Kind // caches, each by the other's kind
	values                 []int
}

// wrap returns what a channel must send for a payload of a pulse. The values are valid until the next call.
func (w *wrapper) wrap(pulse int, payload message.Payload) (message.Kind, []int) {
	kind := payload.Kind()
	if w.outerKinds[kind] == 0 {
		w.outerKinds[kind] = numberedKind(wrappedPrefix+kind.String(), slices.Concat([]string{"pulse"}, kind.Fields())...)
	}
	w.values = payload.AppendInts(append(w.values[:0], pulse))
	return w.outerKinds[kind], w.values
}

func (w *wrapper) unwrap(ctx *vertex.Step, payload message.Payload) message.Payload {
	kind := payload.Kind()
	if w.innerKinds[kind] == 0 {
		w.innerKinds[kind] = message.NewKind(strings.TrimPrefix(kind.String(), wrappedPrefix), kind.Fields()[headerFields:]...)
	}
	w.values = payload.AppendInts(w.values[:0])
	return ctx.Packer.Pack(w.innerKinds[kind], w.values[headerFields:]...)
}
