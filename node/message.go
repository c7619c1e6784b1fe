package node

import "github.com/netdecomp/netdecomp/internal/message"

// Kind is a type of message or note: a name and a list of integer fields. The zero Kind is none.
// Kinds may be compared with ==. Their numeric values differ from one process to the next.
//
//	k.String()  its name
//	k.Fields()  its fields, as they were declared
type Kind = message.Kind

// NewKind returns the kind with this name and these fields; equal arguments give the same kind.
// A field whose name starts with "@" holds a vertex ID, which traces show as the vertex's name.
// One whose name starts with "~" holds a real number: see [PackReal].
// A last field whose name ends in "..." is a list of any length.
func NewKind(name string, fields ...string) Kind { return message.NewKind(name, fields...) }

// Message is a [Payload] as it arrives, with all of its methods. Its field Port is the receiver's port
// of the edge that it crossed.
type Message = message.Message

// Payload is an immutable value: a kind and its integer fields. It may be kept and sent on.
// The zero Payload has kind 0 and no fields.
//
//	p.Kind()           its kind
//	p.Int(i)           field i, from 0; the elements of a list follow the fields before it
//	p.Real(i)          field i, which PackReal made
//	p.Len()            the number of fields, counting each element of a list
//	p.AppendInts(dst)  dst with all fields appended
//	p.Compare(q)       their order, by the names of their kinds and then field by field
//	p.Bits()           its cost on an edge: a byte for its kind, and a base-128 varint for each field
type Payload = message.Payload

// PackReal turns a real number into a field of a message, whose name should start with "~". Nothing is
// rounded, and fields compare as their numbers do. On an edge it costs 72 bits, 80 if it is negative,
// and 8 if it is 0.
func PackReal(x float64) int { return message.PackReal(x) }

// UnpackReal undoes [PackReal].
func UnpackReal(field int) float64 { return message.UnpackReal(field) }
