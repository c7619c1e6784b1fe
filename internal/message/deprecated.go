package message

import "unsafe"

// Boxed returns several payloads as one long one of no kind. It serves only node.Board.
func Boxed(payloads []Payload) Payload {
	return Payload{word: uint64(len(payloads)), body: (*int)(unsafe.Pointer(&payloads[0]))}
}

// Unboxed undoes [Boxed].
func Unboxed(p Payload) []Payload { return unsafe.Slice((*Payload)(unsafe.Pointer(p.body)), p.word) }
