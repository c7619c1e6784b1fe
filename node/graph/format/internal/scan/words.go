package scan

import (
	"fmt"
	"strconv"
	"strings"
)

// IsWhole reports whether a text is a whole number.
func IsWhole(cell string) bool {
	_, err := strconv.Atoi(cell)
	return err == nil
}

// IsNumber reports whether a text is a number.
func IsNumber(cell string) bool {
	_, err := ParseNumber(cell)
	return err == nil && strings.ContainsAny(cell, "0123456789")
}

// Counted writes a count and its noun, in the plural if need be.
func Counted(count int, thing string) string {
	if count == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", count, thing)
}
