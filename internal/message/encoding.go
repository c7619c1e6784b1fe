package message

import (
	"encoding/binary"
	"errors"
	"math/bits"
)

// Bits returns what the payload costs on an edge: a byte that tells its kind, and the bytes of
// [Payload.AppendEncoding].
func (p Payload) Bits() int {
	if p.single() {
		return 8 + 8*varintSize(int(p.word&valueMask))
	}
	return p.measure()
}

// single reports whether the payload is one inline field and no list, as most are.
func (p Payload) single() bool { return p.word&(listFlag|3<<countShift) == 1<<countShift }

func (p Payload) measure() int {
	size := 1
	if p.word&listFlag != 0 {
		size += varintSize(p.Len())
	}
	if p.body != nil {
		for _, field := range p.stored() {
			size += varintSize(field)
		}
		return 8 * size
	}
	for i := range p.Len() {
		size += varintSize(p.Int(i))
	}
	return 8 * size
}

func varintSize(x int) int { return (9*bits.Len64(uint64(x)) + 64) / 64 }

// AppendEncoding appends the payload's fields to dst as unsigned base-128 varints, after their
// number if the kind ends in a list. A negative field takes ten bytes.
func (p Payload) AppendEncoding(dst []byte) []byte {
	if p.single() {
		return binary.AppendUvarint(dst, p.word&valueMask)
	}
	if p.word&listFlag != 0 {
		dst = binary.AppendUvarint(dst, uint64(p.Len()))
	}
	for i := range p.Len() {
		dst = binary.AppendUvarint(dst, uint64(p.Int(i)))
	}
	return dst
}

var errEncoding = errors.New("malformed message encoding")

// Decode reads a payload of the given kind from the start of src, as [Payload.AppendEncoding]
// wrote it, and returns the rest of src.
func (k *Packer) Decode(kind Kind, src []byte) (Payload, []byte, error) {
	s := kind.schema()
	count := uint64(s.fixed)
	if s.list {
		var size int
		count, size = binary.Uvarint(src)
		if size <= 0 || count < uint64(s.fixed) {
			return Payload{}, nil, errEncoding
		}
		src = src[size:]
	}
	if count > uint64(len(src)) {
		return Payload{}, nil, errEncoding
	}
	fields := make([]int, 0, 16)
	for range count {
		field, size := binary.Uvarint(src)
		if size <= 0 {
			return Payload{}, nil, errEncoding
		}
		fields, src = append(fields, int(field)), src[size:]
	}
	return k.Pack(kind, fields...), src, nil
}
