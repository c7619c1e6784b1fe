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

func (v *values) find(name string) *value {
	for i := 0; v != nil && i < len(v.list); i++ {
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
		v.list = append(v.list, namedValue{name, to})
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
