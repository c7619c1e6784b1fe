// Package scramble orders IDs as if at random.
package scramble

// ID is a fixed bijection of IDs. As an order it needs no seed and no messages, and unlike
// the IDs' own it has no long rising paths in graphs that were numbered along their structure.
func ID(id int) uint32 {
	x := uint32(id) * 0x9e3779b1
	x = (x ^ x>>15) * 0x85ebca6b
	x = (x ^ x>>13) * 0xc2b2ae35
	return x ^ x>>16
}
