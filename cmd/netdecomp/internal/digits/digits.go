// Package digits shortens real numbers for people to read.
package digits

import (
	"math"
	"strconv"
)

// Round gives a number so many significant digits, or all if that is -1. A whole number is given in
// full, up to where a float64 no longer holds each one.
func Round(x float64, significant int) string {
	if x == math.Trunc(x) && math.Abs(x) <= 1<<53 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', significant, 64)
}
