package message

import "slices"

// Wrap is node.Context.Wrap.
func Wrap(k *Packer, kind Kind, inner Payload, header ...int) Payload {
	fields := append(make([]int, 0, mostShared), header...)
	return k.share(kind, inner.AppendInts(fields))
}

// Unwrap undoes [Wrap].
func Unwrap(k *Packer, kind Kind, outer Payload, header int) Payload {
	if outer.body != nil {
		return k.Pack(kind, outer.stored()[header:]...)
	}
	var fields [mostInline]int
	count := outer.Len() - header
	for i := range count {
		fields[i] = outer.Int(header + i)
	}
	return k.Pack(kind, fields[:count]...)
}

// recent is a cache of long payloads, with one place for each hash. Thousands of vertices relay the
// same few messages, and one copy of each stays in the processor's cache for all its receivers.
type recent struct {
	payloads []Payload // a power of two of them
	misses   int       // since the cache last grew
}

const (
	mostShared = 8 // fields
	mostRecent = 1 << 14
)

// share is Pack, but returns an equal payload that it made before if it still has that.
func (k *Packer) share(kind Kind, fields []int) Payload {
	if len(fields) <= mostInline || len(fields) > mostShared {
		return k.Pack(kind, fields...)
	}
	place := k.recent.placeOf(kind, fields)
	if place.body != nil && place.Kind() == kind && slices.Equal(place.stored(), fields) {
		return *place
	}
	*place = k.Pack(kind, fields...)
	k.recent.misses++
	return *place
}

func (r *recent) placeOf(kind Kind, fields []int) *Payload {
	if size := len(r.payloads); r.misses >= size && size < mostRecent {
		*r = recent{payloads: make([]Payload, max(16, 4*size))}
	}
	hash := uint64(kind)
	for _, field := range fields {
		hash = (hash + uint64(field)) * 0x9e3779b97f4a7c15
	}
	return &r.payloads[int(hash>>40)&(len(r.payloads)-1)]
}
