package scattered

// Prefetch asks for words[i], for each i of the indices. Unlike a read it does not wait, so the cache
// misses of later steps pass while a handler runs. No index can be out of range.
//
//go:noescape
func Prefetch(words []uint64, indices []int32)
