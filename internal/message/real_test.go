package message_test

import (
	"math"
	"testing"

	"github.com/netdecomp/netdecomp/internal/message"
)

func TestPackedRealsKeepTheirValueAndOrder(t *testing.T) {
	ascending := []float64{math.Inf(-1), -1e300, -0.5, -math.SmallestNonzeroFloat64, 0, 0.1, 3, math.Inf(1)}
	for i, x := range ascending {
		if message.UnpackReal(message.PackReal(x)) != x || i > 0 && message.PackReal(ascending[i-1]) >= message.PackReal(x) {
			t.Errorf("%v is packed as %d", x, message.PackReal(x))
		}
	}
	var packer message.Packer
	for x, bits := range map[float64]int{0: 8, 0.5: 72, -0.5: 80} {
		if got := packer.Pack(message.NewKind("real", "~x"), message.PackReal(x)).Bits() - 8; got != bits {
			t.Errorf("%v costs %d bits, not %d", x, got, bits)
		}
	}
}
