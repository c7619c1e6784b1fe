package node

import (
	"reflect"
	"testing"

	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// The package hands memory to the runtime under other types.
func TestTypesHaveTheLayoutOfTheRuntimes(t *testing.T) {
	for ours, theirs := range map[reflect.Type]reflect.Type{
		reflect.TypeFor[Message](): reflect.TypeFor[message.Message](),
		reflect.TypeFor[Effects](): reflect.TypeFor[vertex.Effects](),
		reflect.TypeFor[Stage]():   reflect.TypeFor[vertex.Stage](),
	} {
		for i := range ours.NumField() {
			a, b := ours.Field(i), theirs.Field(i)
			if a.Name != b.Name || a.Offset != b.Offset || a.Type.Size() != b.Type.Size() {
				t.Errorf("%v has %+v, and %v has %+v", ours, a, theirs, b)
			}
		}
		if ours.Name() != "Effects" && ours.Size() != theirs.Size() {
			t.Errorf("%v and %v differ in size", ours, theirs)
		}
	}
	if reflect.TypeFor[Context]().Size() != reflect.TypeFor[vertex.Step]().Size() {
		t.Error("a Context is more than a step")
	}
}

// Programs may compare Vars, so this must compile.
type _ map[Var[int]]bool
