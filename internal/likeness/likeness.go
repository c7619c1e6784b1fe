// Package likeness writes Go values as bytes, so that two with the same bytes behave alike. It follows
// pointers, maps, slices and interfaces, and records which of them share memory. It does not look
// past the length of a slice.
package likeness

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"reflect"
	"slices"
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/message"
)

// Encoder writes the values that make up one state. The zero Encoder is ready to use.
type Encoder struct {
	// Opaque, if not nil, tells the types of pointer that are known by their address, and not followed.
	Opaque func(reflect.Type) bool

	bytes   []byte
	regions []region
	types   map[reflect.Type]uint64
	doubt   string
}

// region is memory that a pointer, a slice or a map refers to.
type region struct {
	start, end uintptr
	length     int
	of         reflect.Type
}

// Encode returns the bytes of some values that can be addressed, which are valid until the next call. If they
// cannot be compared, it returns what they hold that cannot.
func (e *Encoder) Encode(values []reflect.Value) (encoded []byte, doubt string) {
	e.bytes, e.regions, e.doubt = e.bytes[:0], e.regions[:0], ""
	for _, v := range values {
		e.enter(v.Addr().UnsafePointer(), v.Type().Size(), 1, v.Addr().Type())
	}
	for _, v := range values {
		e.value(v)
	}
	return e.bytes, e.doubt
}

func (e *Encoder) word(x uint64) { e.bytes = binary.AppendUvarint(e.bytes, x) }

func (e *Encoder) flag(set bool) bool {
	if set {
		e.word(1)
	} else {
		e.word(0)
	}
	return set
}

var payloadType = reflect.TypeFor[message.Payload]()

func (e *Encoder) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Bool:
		e.flag(v.Bool())
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		e.bytes = binary.AppendVarint(e.bytes, v.Int())
	case reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64, reflect.Uintptr:
		e.word(v.Uint())
	case reflect.Float32, reflect.Float64:
		e.word(math.Float64bits(v.Float()))
	case reflect.Complex64, reflect.Complex128:
		e.word(math.Float64bits(real(v.Complex())))
		e.word(math.Float64bits(imag(v.Complex())))
	case reflect.String:
		e.word(uint64(v.Len()))
		e.bytes = append(e.bytes, v.String()...)
	case reflect.Array:
		e.elements(v)
	case reflect.Struct:
		e.fields(v)
	default:
		if !e.flag(v.IsNil()) {
			e.referent(v)
		}
	}
}

func (e *Encoder) elements(v reflect.Value) {
	for i := range v.Len() {
		e.value(v.Index(i))
	}
}

func (e *Encoder) fields(v reflect.Value) {
	if v.NumField() == payloadType.NumField() && v.Type().ConvertibleTo(payloadType) { // its pointer is to a list
		payload := *(*message.Payload)(v.Addr().UnsafePointer())
		e.word(uint64(payload.Kind()))
		e.bytes = payload.AppendEncoding(e.bytes)
		return
	}
	for i := range v.NumField() {
		e.value(v.Field(i))
	}
}

// referent writes what a value that is not nil refers to.
func (e *Encoder) referent(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if e.Opaque != nil && e.Opaque(v.Type()) {
			e.word(uint64(v.Pointer()))
		} else if e.enter(v.UnsafePointer(), v.Type().Elem().Size(), 1, v.Type()) {
			e.value(v.Elem())
		}
	case reflect.Slice:
		e.word(uint64(v.Len()))
		if e.enter(v.UnsafePointer(), uintptr(v.Cap())*v.Type().Elem().Size(), v.Len(), v.Type()) {
			e.elements(v)
		}
	case reflect.Map:
		if e.enter(v.UnsafePointer(), 1, 1, v.Type()) {
			e.entries(unlocked(v))
		}
	case reflect.Interface:
		inner := unlocked(v).Elem()
		e.word(e.numberOf(inner.Type()))
		e.value(addressable(inner))
	default:
		e.doubt = cmp.Or(e.doubt, fmt.Sprintf("a value of the type %v", v.Type()))
	}
}

// enter writes whether some memory has been met before, and reports whether it is new.
func (e *Encoder) enter(at unsafe.Pointer, size uintptr, length int, of reflect.Type) bool {
	r := region{uintptr(at), uintptr(at) + size, length, of}
	for i, known := range e.regions {
		switch {
		case size == 0 || known.end <= r.start || r.end <= known.start:
		case known == r:
			e.word(uint64(i + 1))
			e.word(uint64(size)) // whether two slices part at an append depends on their capacity
			return false
		default:
			e.doubt = cmp.Or(e.doubt, fmt.Sprintf("a %v that shares a part of its memory with a %v", of, known.of))
			return false
		}
	}
	e.word(0)
	e.regions = append(e.regions, r)
	return true
}

// entries writes a map in the order of its keys' bytes.
func (e *Encoder) entries(m reflect.Value) {
	type entry struct {
		key   []byte
		value reflect.Value
	}
	start, regions := len(e.bytes), len(e.regions)
	entries := make([]entry, 0, m.Len())
	for key, value := range m.Seq2() {
		e.value(addressable(key))
		entries = append(entries, entry{slices.Clone(e.bytes[start:]), addressable(value)})
		e.bytes = e.bytes[:start]
	}
	if len(e.regions) > regions {
		e.doubt = cmp.Or(e.doubt, fmt.Sprintf("a %v, whose keys hold pointers", m.Type()))
	}
	slices.SortFunc(entries, func(a, b entry) int { return bytes.Compare(a.key, b.key) })
	e.word(uint64(len(entries)))
	for _, entry := range entries {
		e.bytes = append(e.bytes, entry.key...)
		e.value(entry.value)
	}
}

func (e *Encoder) numberOf(t reflect.Type) uint64 {
	if e.types == nil {
		e.types = map[reflect.Type]uint64{}
	}
	if e.types[t] == 0 {
		e.types[t] = uint64(len(e.types) + 1)
	}
	return e.types[t]
}

// unlocked returns a value that may be copied although it was reached through a field that is not exported.
func unlocked(v reflect.Value) reflect.Value {
	return reflect.NewAt(v.Type(), v.Addr().UnsafePointer()).Elem()
}

func addressable(v reflect.Value) reflect.Value {
	own := reflect.New(v.Type()).Elem()
	own.Set(v)
	return own
}
