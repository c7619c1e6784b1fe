package message

import "math"

// PackReal is node.PackReal.
func PackReal(x float64) int {
	size := int(math.Float64bits(math.Abs(x)))
	if x < 0 {
		return -size
	}
	return size
}

// UnpackReal undoes [PackReal].
func UnpackReal(field int) float64 {
	if field < 0 {
		return -math.Float64frombits(uint64(-field))
	}
	return math.Float64frombits(uint64(field))
}
