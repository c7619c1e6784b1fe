package message

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestWrappingKeepsEveryFieldAndKind(t *testing.T) {
	inner := NewKind("wrapped", "values...")
	outers := []Kind{NewKind("first wrapper", "a", "b", "values..."), NewKind("second wrapper", "a", "b", "values...")}
	random, packer := rand.New(rand.NewPCG(1, 2)), &Packer{}
	for range 20000 {
		fields := make([]int, 2+random.IntN(9))
		for i := range fields {
			fields[i] = []int{0, 1 << 20, -1}[random.IntN(3)] // few values, so that many payloads repeat
		}
		kind, payload := outers[random.IntN(2)], packer.Pack(inner, fields[2:]...)
		outer := Wrap(packer, kind, payload, fields[:2]...)
		if outer.Kind() != kind || !slices.Equal(outer.AppendInts(nil), fields) || outer.Bits() != packer.Pack(kind, fields...).Bits() {
			t.Fatalf("%v wrapped as %v%v is %v", payload, kind, fields[:2], outer)
		}
		if back := Unwrap(packer, inner, outer, 2); back.Compare(payload) != 0 {
			t.Fatalf("%v came back as %v", payload, back)
		}
	}
}

func TestWrappingAgainSharesTheCopy(t *testing.T) {
	packer, kind := &Packer{}, NewKind("shared", "a", "b", "c", "x")
	inner := packer.Pack(NewKind("one field", "x"), 7)
	if first, second := Wrap(packer, kind, inner, 1, 2, 3), Wrap(packer, kind, inner, 1, 2, 3); first.body != second.body {
		t.Error("two equal payloads have a copy each")
	}
}

func TestShortPayloadsComeBackAndKeepTheirOrder(t *testing.T) {
	var k Packer
	kind := NewKind("few", "values...")
	payloads := []Payload{k.Pack(kind), k.Pack(kind, 0), k.Pack(kind, 1<<48-1), k.Pack(kind, 1, 9), k.Pack(kind, 2, 0)}
	for _, p := range payloads {
		s, fits := p.Short()
		if !fits || s.Payload().Compare(p) != 0 {
			t.Fatalf("%v came back as %v", p, s.Payload())
		}
		for _, q := range payloads {
			other, _ := q.Short()
			difference, alike := s.Minus(other)
			if alike != (p.Len() == q.Len()) || (alike && int(min(1, max(-1, difference))) != p.Compare(q)) {
				t.Errorf("%v minus %v is %d, %t", p, q, difference, alike)
			}
		}
	}
	if _, fits := k.Pack(kind, -1).Short(); fits {
		t.Error("a long payload passed for a short one")
	}
}

func TestThreeFieldsKeepTheirValuesAndOrderAtEveryWidth(t *testing.T) {
	var k Packer
	var before Payload
	kind, edges := NewKind("three", "a", "b", "c"), []int{0, 15, 16, 1<<16 - 1, 1 << 16, 1<<22 - 1, 1 << 22}
	for i := range len(edges) * len(edges) * len(edges) {
		fields := []int{edges[i/len(edges)/len(edges)], edges[i/len(edges)%len(edges)], edges[i%len(edges)]}
		p := k.Pack(kind, fields...)
		if !slices.Equal(p.AppendInts(nil), fields) || before.Compare(p) != -1 {
			t.Fatalf("%v became %v, after %v", fields, p, before)
		}
		before = p
	}
}

func TestPayloadsAreOrderedByKindAndThenByFields(t *testing.T) {
	var k Packer
	short, early, late := NewKind("a long", "x"), NewKind("a long name 1", "x"), NewKind("a long name 2", "x")
	ascending := []Payload{{}, k.Pack(short, 9), k.Pack(early, -1), k.Pack(early, 0), k.Pack(early, 1<<48-1), k.Pack(early, 1<<48), k.Pack(late, 0)}
	for i, p := range ascending {
		for j, q := range ascending {
			if got, want := p.Compare(q), min(1, max(-1, i-j)); got != want {
				t.Errorf("%v compares with %v as %d, want %d", p, q, got, want)
			}
		}
	}
}
