package message

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// Kind is a type of message or note.
type Kind uint16

// MaxKinds is above every kind.
const MaxKinds = 1 << 12

type schema struct {
	key    string // name and fields: orders kinds the same way in every process
	prefix uint64 // the key's first eight bytes, which mostly tell that order
	name   string
	fields []string
	fixed  int // fields before the list
	list   bool
}

// The table lets a message carry its kind in twelve bits. Entries never change once made.
var (
	schemas   [MaxKinds]atomic.Pointer[schema]
	kindsLock sync.Mutex
	kindByKey = map[string]Kind{}
)

// NewKind is node.NewKind.
func NewKind(name string, fields ...string) Kind {
	key := name + "\x00" + strings.Join(fields, "\x00")
	kindsLock.Lock()
	defer kindsLock.Unlock()
	if kind, known := kindByKey[key]; known {
		return kind
	}
	if len(kindByKey)+1 >= MaxKinds {
		panic(fmt.Sprintf("node: a program may declare at most %d kinds", MaxKinds-1))
	}
	s := &schema{key: key, name: name, fields: slices.Clone(fields), fixed: len(fields)}
	s.prefix = binary.BigEndian.Uint64(append([]byte(key), make([]byte, 8)...))
	for i, field := range fields {
		if strings.HasSuffix(field, "...") {
			if i != len(fields)-1 {
				panic(fmt.Sprintf("node: the list %q of kind %q is not its last field", field, name))
			}
			s.list, s.fixed = true, i
		}
	}
	kind := Kind(len(kindByKey) + 1)
	schemas[kind].Store(s)
	kindByKey[key] = kind
	return kind
}

func (k Kind) schema() *schema {
	s := schemas[k%MaxKinds].Load()
	if s == nil {
		panic("a message's kind must come from node.NewKind")
	}
	return s
}

// CompareKinds orders kinds by name and then by fields, with the zero Kind first.
func CompareKinds(k, other Kind) int {
	if k == 0 || other == 0 {
		return cmp.Compare(k, other)
	}
	a, b := k.schema(), other.schema()
	if a.prefix != b.prefix {
		return cmp.Compare(a.prefix, b.prefix)
	}
	return strings.Compare(a.key, b.key)
}

// String returns the kind's name.
func (k Kind) String() string {
	if k == 0 {
		return "none"
	}
	return k.schema().name
}

// Fields returns the kind's fields as they were declared.
func (k Kind) Fields() []string { return slices.Clone(k.schema().fields) }
