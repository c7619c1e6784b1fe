package node

import "slices"

type value struct {
	text      string
	whole     int
	last      int // of a span
	number    float64
	paramType ParamType
	given     bool
	ofModel   bool
}

// values holds those of a run's parameters by name. They are so few that a list is quicker than a map.
// A nil one can be read.
type values struct {
	list  []namedValue
	sieve uint64        // has the bit of each name that was ever set; most lookups are of names that were not
	first [8]namedValue // the list's memory, until it outgrows that
}

type namedValue struct {
	name string
	value
}

func newValues() *values {
	v := new(values)
	v.list = v.first[:0]
	return v
}

func bitOf(name string) uint64 {
	if name == "" {
		return 1
	}
	return 1 << ((uint(name[0]) + 23*uint(len(name))) % 64)
}

func (v *values) find(name string) *value {
	if v == nil || v.sieve&bitOf(name) == 0 {
		return nil
	}
	for i := range v.list {
		if v.list[i].name == name {
			return &v.list[i].value
		}
	}
	return nil
}

func (v *values) get(name string) value {
	if found := v.find(name); found != nil {
		return *found
	}
	return value{}
}

func (v *values) set(name string, to value) {
	if found := v.find(name); found != nil {
		*found = to
	} else {
		v.list, v.sieve = append(v.list, namedValue{name, to}), v.sieve|bitOf(name)
	}
}

func (v *values) remove(name string) {
	if v != nil {
		v.list = slices.DeleteFunc(v.list, func(named namedValue) bool { return named.name == name })
	}
}

func (v *values) all(yield func(string, value) bool) {
	for i := 0; v != nil && i < len(v.list) && yield(v.list[i].name, v.list[i].value); i++ {
	}
}
