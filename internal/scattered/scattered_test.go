package scattered

import (
	"runtime"
	"slices"
	"testing"
)

func TestWordsStartAsZerosAndKeepWhatIsWritten(t *testing.T) {
	for _, n := range []int{0, 5, 2*hugePage/wordBytes + 3} {
		words := NewWords(n)
		if len(words) != n || slices.ContainsFunc(words, func(word uint64) bool { return word != 0 }) {
			t.Fatalf("NewWords(%d) is not as many zeros", n)
		}
		for i := range words {
			words[i] = uint64(i)
		}
		Prefetch(words, nil)
		Prefetch(words, []int32{0, -1, int32(n)})
		if n > 0 && words[n-1] != uint64(n-1) {
			t.Errorf("the last of %d words is %d", n, words[n-1])
		}
	}
}

func TestNewKeepsPointersThroughACollection(t *testing.T) {
	const n = 3 * hugePage / wordBytes
	values := New[*int](n)
	if len(New[struct{}](3)) != 3 || len(values) != n || slices.ContainsFunc(values, func(p *int) bool { return p != nil }) {
		t.Fatal("New is not as many zeros")
	}
	values[n/2] = new(7)
	runtime.GC()
	if *values[n/2] != 7 {
		t.Errorf("the value is %d", *values[n/2])
	}
}
