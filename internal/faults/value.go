package faults

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Shape is what faults need to know of a protocol.
type Shape struct {
	Variables []Domain // those that are declared, outputs among them
	Lies      []Domain // of the fields that it has declared values for, each named by [LieKey]
	Medium    medium.Model
}

// Domain is the values that a variable or a field may be given.
type Domain struct {
	Name     string
	Sort     Sort
	Min, Max int
	Optional bool // it may be unset too
}

// Sort says how an integer is read.
type Sort uint8

// The sorts.
const (
	Whole Sort = iota
	ID
	Real
	Truth
)

// Prefix returns what stands before the name of a field of the sort.
func (s Sort) Prefix() string { return [...]string{ID: "@", Real: "~", Truth: ""}[s] }

// SortOf returns the sort of a kind's field, and its plain name.
func SortOf(field string) (Sort, string) {
	field = strings.TrimSuffix(field, "...")
	for _, sort := range []Sort{ID, Real} {
		if name, has := strings.CutPrefix(field, sort.Prefix()); has {
			return sort, name
		}
	}
	return Whole, field
}

// FieldOf returns the position of the field with a plain name or with a number from 1, or -1.
func FieldOf(fields []string, name string) int {
	if number, err := strconv.Atoi(name); err == nil && number >= 1 {
		return number - 1
	}
	return slices.IndexFunc(fields, func(field string) bool {
		_, plain := SortOf(field)
		return plain == name
	})
}

// unset returns the value of a variable that has none.
func (d Domain) unset() int {
	if d.Sort == Real {
		return message.PackReal(math.Inf(1))
	}
	return math.MaxInt
}

// Size returns how many values the domain has, counting only the whole ones of reals.
func (d Domain) Size() int {
	if d.Optional {
		return d.Max - d.Min + 2
	}
	return d.Max - d.Min + 1
}

// At returns value i of those.
func (d Domain) At(i int) int {
	switch {
	case d.Min+i > d.Max:
		return d.unset()
	case d.Sort == Real:
		return message.PackReal(float64(d.Min + i))
	}
	return d.Min + i
}

func (d Domain) draw(draw *rand.Rand) int { return d.At(draw.IntN(d.Size())) }

// Value is a cell of a scenario that gives a variable or a field a value. It has a reading for each sort.
type Value struct {
	Text     string // as it was typed; empty if it was not
	Readings [Truth + 1]int
	Sorts    uint8 // a bit for each that it can be read as
}

// ValueOf returns the value with one reading.
func ValueOf(sort Sort, x int) Value {
	var v Value
	v.add(sort, x)
	return v
}

func (v *Value) add(sort Sort, x int) {
	v.Readings[sort] = x
	v.Sorts |= 1 << sort
}

// As returns the reading for a sort, if there is one.
func (v Value) As(sort Sort) (int, bool) { return v.Readings[sort], v.Sorts>>sort&1 != 0 }

const unsetWord = "unset"

func parseValue(text string, g *graph.Graph) Value {
	v := Value{Text: text}
	if strings.EqualFold(text, unsetWord) {
		v.add(Whole, Domain{}.unset())
		v.add(Real, Domain{Sort: Real}.unset())
		v.add(ID, 0)
	}
	if x, err := strconv.Atoi(strings.TrimSuffix(text, ".0")); err == nil {
		v.add(Whole, x)
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil {
		v.add(Real, message.PackReal(x))
	}
	if at := slices.Index([]string{"false", "true", "0", "1"}, strings.ToLower(text)); at >= 0 {
		v.add(Truth, at%2)
	}
	if index, err := find(g, text); err == nil {
		v.add(ID, index+1)
	}
	return v
}

func (v Value) format(g *graph.Graph) string {
	if v.Text != "" {
		return v.Text
	}
	if x, is := v.As(Real); is && !math.IsInf(message.UnpackReal(x), 1) {
		return strconv.FormatFloat(message.UnpackReal(x), 'g', -1, 64)
	}
	if x, is := v.As(ID); is && x != 0 {
		return g.Name(x - 1)
	}
	if x, is := v.As(Truth); is {
		return strconv.FormatBool(x != 0)
	}
	if x, is := v.As(Whole); is && x != math.MaxInt {
		return strconv.Itoa(x)
	}
	return unsetWord
}
