package node

import (
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/message"
)

// Kind is a type of message or note: a name and a list of integer fields. The zero Kind is none.
// Kinds may be compared with ==. Their numeric values differ from one process to the next.
type Kind uint16

// String returns the kind's name.
func (k Kind) String() string { return message.Kind(k).String() }

// Fields returns the kind's fields as they were declared.
func (k Kind) Fields() []string { return message.Kind(k).Fields() }

// NewKind returns the kind with this name and these fields; equal arguments give the same kind.
// A field whose name starts with "@" holds a vertex ID, which traces show as the vertex's name.
// One whose name starts with "~" holds a real number: see [PackReal].
// A last field whose name ends in "..." is a list of any length.
func NewKind(name string, fields ...string) Kind { return Kind(message.NewKind(name, fields...)) }

// Message is a payload as it arrives.
type Message struct {
	Payload

	// Port is the receiver's port of the edge that the message crossed. For other media, see [Medium].
	Port int
}

// The runtime's messages have the same layout as these, so an inbox is handed over without a copy.
func (m Message) raw() message.Message {
	return message.Message{Payload: message.Payload(m.Payload), Port: m.Port}
}
func rawInbox(inbox []Message) []message.Message { return retype[message.Message](inbox) }

// retype returns the memory of a slice as one of a type with the same layout.
func retype[To, From any](from []From) []To { return *(*[]To)(unsafe.Pointer(&from)) }

// Payload is an immutable value: a kind and its integer fields. It may be kept and sent on.
// The zero Payload has kind 0 and no fields.
type Payload message.Payload

// Kind returns the payload's kind.
func (p Payload) Kind() Kind { return Kind(message.Payload(p).Kind()) }

// Len returns the number of fields, counting each element of a list.
func (p Payload) Len() int { return message.Payload(p).Len() }

// Int returns field i, counting from 0. The elements of a list follow the fields before it.
func (p Payload) Int(i int) int { return message.Payload(p).Int(i) }

// Real returns field i, which [PackReal] made.
func (p Payload) Real(i int) float64 { return UnpackReal(p.Int(i)) }

// AppendInts appends all fields to dst and returns the result.
func (p Payload) AppendInts(dst []int) []int { return message.Payload(p).AppendInts(dst) }

// Compare orders payloads by the name of their kind and then field by field.
func (p Payload) Compare(q Payload) int { return message.Payload(p).Compare(message.Payload(q)) }

// Bits returns what the payload costs on an edge: a byte that tells its kind, and the bytes of
// [Payload.AppendEncoding].
func (p Payload) Bits() int { return message.Payload(p).Bits() }

// AppendEncoding appends the payload's fields to dst as unsigned base-128 varints, after their
// number if the kind ends in a list. A negative field takes ten bytes.
func (p Payload) AppendEncoding(dst []byte) []byte { return message.Payload(p).AppendEncoding(dst) }

// String returns the kind and the fields, as in "offer[3 7]".
func (p Payload) String() string { return message.Payload(p).String() }

// PackReal turns a real number into a field of a message, whose name should start with "~". Nothing is
// rounded, and fields compare as their numbers do. On an edge it costs 72 bits, 80 if it is negative,
// and 8 if it is 0.
func PackReal(x float64) int { return message.PackReal(x) }

// UnpackReal undoes [PackReal].
func UnpackReal(field int) float64 { return message.UnpackReal(field) }
