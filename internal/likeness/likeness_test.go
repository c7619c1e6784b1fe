package likeness

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/internal/message"
)

type link struct {
	value int
	next  *link
}

type state struct {
	one, other *link
	votes      map[string][]int
	list, part []int
	shape      fmt.Stringer
	heard      message.Payload
	later      func()
	owners     map[*link]bool
}

func long(last int) message.Payload {
	return new(message.Packer).Pack(message.NewKind("long", "values..."), 1, 2, 3, 4, last)
}

func TestStatesAreAlikeJustIfTheyBehaveAlike(t *testing.T) {
	makers := []func() state{
		func() state { return state{} },
		func() state { return state{one: &link{}} },
		func() state { return state{one: &link{}, other: &link{}} },
		func() state { return state{one: &link{}, other: &link{value: 1}} },
		func() state { l := &link{}; return state{one: l, other: l} },
		func() state { l := &link{}; l.next = l; return state{one: l} },
		func() state { return state{votes: map[string][]int{}} },
		func() state { return state{votes: map[string][]int{"a": {1}, "b": {2}, "c": nil, "d": {}}} },
		func() state { return state{votes: map[string][]int{"a": {2}, "b": {1}, "c": nil, "d": {}}} },
		func() state { return state{list: []int{1}, part: []int{1}} },
		func() state { l := []int{1}; return state{list: l, part: l} },
		func() state { l := append(make([]int, 0, 2), 1); return state{list: l, part: l} },
		func() state { return state{list: []int{1, 1}} },
		func() state { return state{shape: reflect.Int} },
		func() state { return state{shape: reflect.ChanDir(reflect.Int)} },
		func() state { return state{shape: long(5)} },
		func() state { return state{heard: long(5)} },
		func() state { return state{heard: long(6)} },
	}
	var e Encoder
	first := map[string]int{}
	for range 5 {
		for i, maker := range makers {
			encoded, doubt := e.Encode([]reflect.Value{reflect.ValueOf(new(maker())).Elem()})
			if known, met := first[string(encoded)]; doubt != "" || met && known != i {
				t.Fatalf("state %d is taken for state %d, or doubted: %s", i, known, doubt)
			}
			first[string(encoded)] = i
		}
	}
	if len(first) != len(makers) {
		t.Errorf("%d states have %d encodings", len(makers), len(first))
	}
}

func TestWhatCannotBeComparedIsNamed(t *testing.T) {
	list := []int{1, 2}
	for want, s := range map[string]state{
		"func()": {later: func() {}}, "shares a part": {list: list, part: list[1:]}, "keys hold pointers": {owners: map[*link]bool{{}: true}},
	} {
		if _, doubt := new(Encoder).Encode([]reflect.Value{reflect.ValueOf(&s).Elem()}); !strings.Contains(doubt, want) {
			t.Errorf("want %q, got %q", want, doubt)
		}
	}
}
