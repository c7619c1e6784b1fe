// Package message holds what crosses an edge: kinds, payloads and their encoding, and the board on which a
// runtime stores them. Package node describes what a handler uses of it.
package message

import (
	"cmp"
	"fmt"
	"slices"
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/splitmix"
)

// Message is a payload as it arrives.
type Message struct {
	Payload

	// Port is the receiver's port of the edge that the message crossed.
	Port int
}

// Payload is an immutable value: a kind and its integer fields. It may be kept and sent on.
// The zero Payload has kind 0 and no fields.
type Payload struct {
	_ [0]func() // == would compare addresses: use Compare

	// From the top: the kind (12 bits), whether it ends in a list (1), whether it is skewed (1), the number
	// of inline fields (2), and 48 bits that those fields share, the first one highest. They share equally,
	// but the three of a skewed payload have 4, 22 and 22 bits: a level and two IDs, as supernodes send.
	// A payload that does not fit keeps its fields at body and their number in the 48 bits.
	word uint64
	body *int
}

const (
	kindShift  = 52
	listFlag   = 1 << 51
	countShift = 48
	valueMask  = 1<<countShift - 1
	mostInline = 3
	skewedFlag = 1 << 50
)

// inlineFields gives the shifts that cut a field out of a word. The index is four times the three bits
// from countShift on, plus the field's number.
var inlineFields = [32]struct{ left, right uint8 }{
	1 * 4: {16, 16},
	2 * 4: {16, 40}, {40, 40},
	3 * 4: {16, 48}, {32, 48}, {48, 48},
	7 * 4: {16, 60}, {20, 42}, {42, 42},
}

// Kind returns the payload's kind.
func (p Payload) Kind() Kind { return Kind(p.word >> kindShift) }

// Len returns the number of fields, counting each element of a list.
func (p Payload) Len() int {
	if p.body != nil {
		return int(p.word & valueMask)
	}
	return int(p.word >> countShift & 3)
}

// Int returns field i, counting from 0. The elements of a list follow the fields before it.
func (p Payload) Int(i int) int {
	count := p.word >> countShift & 3
	if uint64(i) >= count {
		if count != 0 || uint64(i) >= p.word&valueMask {
			panic(missingField{p.word, i})
		}
		return *(*int)(unsafe.Add(unsafe.Pointer(p.body), 8*i))
	}
	shift := inlineFields[(p.word>>countShift*4+uint64(i))%32]
	return int(p.word << (shift.left & 63) >> (shift.right & 63))
}

// missingField is a value to panic with. Making its text at once would keep Int from being inlined.
type missingField struct {
	word  uint64
	index int
}

func (m missingField) Error() string {
	kind := Payload{word: m.word}.Kind()
	if kind == 0 {
		return fmt.Sprintf("read field %d of the zero Payload", m.index)
	}
	return fmt.Sprintf("read field %d of a message of kind %q, whose fields are %v and count from 0", m.index, kind, kind.Fields())
}

// AppendInts appends all fields to dst and returns the result.
func (p Payload) AppendInts(dst []int) []int {
	if p.body != nil {
		return append(dst, p.stored()...)
	}
	for i := range p.Len() {
		dst = append(dst, p.Int(i))
	}
	return dst
}

func (p Payload) stored() []int { return unsafe.Slice(p.body, p.word&valueMask) }

// Compare orders payloads by the name of their kind and then field by field.
func (p Payload) Compare(q Payload) int {
	if p.body == nil && q.body == nil && (p.word^q.word)>>countShift == 0 {
		difference := int64(p.word - q.word)
		return int(difference>>63) | int(uint64(-difference)>>63) // its sign, with no branch to mispredict in a search
	}
	return p.compareUnlike(q)
}

// compareUnlike is Compare for payloads whose words do not tell their order.
func (p Payload) compareUnlike(q Payload) int {
	if a, b := p.Kind(), q.Kind(); a != b {
		return CompareKinds(a, b)
	}
	if p.body != nil && q.body != nil {
		return slices.Compare(p.stored(), q.stored())
	}
	for i := range min(p.Len(), q.Len()) {
		if c := cmp.Compare(p.Int(i), q.Int(i)); c != 0 {
			return c
		}
	}
	return cmp.Compare(p.Len(), q.Len())
}

// Same is Compare for equality, and quicker.
func Same(p, q Payload) bool { return p.word == q.word && (p.body == q.body || p.Compare(q) == 0) }

// Key hashes a message's port and payload.
func Key(m Message) uint64 {
	key := splitmix.Mix(splitmix.Mix(m.word) + uint64(m.Port))
	if m.body != nil {
		for _, field := range m.stored() {
			key = splitmix.Mix(key + uint64(field))
		}
	}
	return key
}

// String returns the kind and the fields, as in "offer[3 7]".
func (p Payload) String() string { return fmt.Sprint(p.Kind(), p.AppendInts(nil)) }

// Short is a payload of a few small fields, in half the memory and with no pointer. It is for storing many.
type Short struct{ word uint64 }

// Short returns the payload as a [Short], and false if it is too long for one.
func (p Payload) Short() (Short, bool) {
	if p.body != nil {
		return Short{}, false
	}
	return Short{p.word}, true
}

// Payload returns the payload that s was made of.
func (s Short) Payload() Payload { return Payload{word: s.word} }

// Minus returns a number with the sign of [Payload.Compare], at the cost of a subtraction. That holds only
// if the two are alike: of one kind, with fields of the same number and widths.
func (s Short) Minus(other Short) (difference int64, alike bool) {
	return int64(s.word - other.word), (s.word^other.word)>>countShift == 0
}
