package memory

import "runtime/metrics"

// heap is the Go runtime's account of its memory, in bytes.
type heap struct {
	mapped   float64 // all of it, goroutine stacks too
	released float64 // given back to the system, though it keeps its addresses
	idle     float64 // free, and not given back
	objects  float64 // live or not
	live     float64 // as of the last collection

	collecting float64 // CPU seconds spent on it so far
}

func readHeap() heap {
	var h heap
	fields := map[string]*float64{
		"/memory/classes/total:bytes":         &h.mapped,
		"/memory/classes/heap/released:bytes": &h.released,
		"/memory/classes/heap/free:bytes":     &h.idle,
		"/memory/classes/heap/objects:bytes":  &h.objects,
		"/gc/heap/live:bytes":                 &h.live,
		"/cpu/classes/gc/total:cpu-seconds":   &h.collecting,
	}
	samples := make([]metrics.Sample, 0, len(fields))
	for name := range fields {
		samples = append(samples, metrics.Sample{Name: name})
	}
	metrics.Read(samples)
	for _, sample := range samples {
		if sample.Value.Kind() == metrics.KindFloat64 {
			*fields[sample.Name] = sample.Value.Float64()
		} else {
			*fields[sample.Name] = float64(sample.Value.Uint64())
		}
	}
	return h
}

// held is what the collector compares with its limit.
func (h heap) held() float64 { return h.mapped - h.released }

// unproven is the most that a collection is likely to free.
func (h heap) unproven() float64 { return max(0, h.objects-h.live) }
