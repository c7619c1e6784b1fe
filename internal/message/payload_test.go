package message_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/internal/message"
)

func TestPayloadsKeepEncodeAndOrderTheirFields(t *testing.T) {
	kinds := []message.Kind{message.NewKind("e"), message.NewKind("d", "x"), message.NewKind("c", "x", "y"),
		message.NewKind("b", "x", "y", "z"), message.NewKind("a", "list...")}
	r := rand.New(rand.NewPCG(1, 1))
	var packer message.Packer
	last, lastFields := packer.Pack(kinds[0]), []int{}
	for range 20000 {
		count := r.IntN(len(kinds))
		kind := kinds[count]
		if count == 4 {
			count = r.IntN(7)
		}
		fields := make([]int, count)
		for i := range fields {
			fields[i] = 1<<[]int{0, 7, 16, 24, 48, 63}[r.IntN(6)] - r.IntN(3)
		}
		p := packer.Pack(kind, fields...)
		encoding := p.AppendEncoding(nil)
		if p.Kind() != kind || !slices.Equal(p.AppendInts(nil), fields) || p.Bits() != 8*(1+len(encoding)) {
			t.Fatalf("%v became %v, of %d bits and %d bytes", fields, p, p.Bits(), len(encoding))
		}
		if q, rest, err := packer.Decode(kind, append(encoding, 9)); err != nil || q.Compare(p) != 0 || len(rest) != 1 {
			t.Fatalf("%v decoded as %v, %v, %v", p, q, rest, err)
		}
		if len(encoding) > 0 {
			if _, _, err := packer.Decode(kind, encoding[:len(encoding)-1]); err == nil {
				t.Fatalf("%v decoded without its last byte", p)
			}
		}
		if want := cmp.Or(cmp.Compare(kind.String(), last.Kind().String()), slices.Compare(fields, lastFields)); p.Compare(last) != want {
			t.Fatalf("%v against %v is not %d", p, last, want)
		}
		last, lastFields = p, fields
	}
}
