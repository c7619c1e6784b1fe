package memory

import (
	"io/fs"
	"strconv"
	"strings"
)

// limit is a bound that the system enforces, and how much of it is taken, in bytes.
type limit struct {
	name       string // as in "the 2 GB that NAME"
	size, used float64

	swap      float64 // what can still be moved to disk
	addresses bool    // it counts what is mapped, touched or not, and an allocation over it fails
	slows     bool    // the system throttles a process that passes it, and does not kill it
	step      float64 // the runtime takes so much of it at a time
}

// arena is the address space that the runtime reserves at a time.
const arena = 64 << 20

// room returns how much more can be allocated without a collection.
func (l limit) room(h heap) float64 {
	if l.addresses {
		return l.size - l.used + h.idle + h.released
	}
	return l.size - l.used + h.idle
}

// system reads the limits from Linux's /proc and /sys. Elsewhere it finds none.
type system struct {
	root               fs.FS
	addressSpace, data float64
	groups             []*cgroup
}

func newSystem(root fs.FS) *system {
	rlimits := read(root, "proc/self/limits")
	return &system{
		root:         root,
		addressSpace: figure(rlimits, "Max address space", unlimited),
		data:         figure(rlimits, "Max data size", unlimited),
		groups:       restrictingGroups(root),
	}
}

// limits returns those that are set, as they stand.
func (s *system) limits() []limit {
	var all []limit
	machine := read(s.root, "proc/meminfo")
	total := 1024 * figure(machine, "MemTotal:", 0)
	free := 1024 * figure(machine, "MemAvailable:", unlimited)
	swap := 1024 * figure(machine, "SwapFree:", 0)
	for _, group := range s.groups {
		if swap > 0 {
			swap = min(swap, group.swapLeft())
		}
	}
	if free < unlimited {
		all = append(all, limit{name: "the machine has", size: total, used: total - free, swap: swap})
	}
	for _, group := range s.groups {
		all = append(all, group.limits(swap)...)
	}
	if min(s.addressSpace, s.data) == unlimited {
		return all
	}
	status := read(s.root, "proc/self/status")
	if s.addressSpace < unlimited {
		used := 1024 * figure(status, "VmSize:", 0)
		all = append(all, limit{name: "ulimit -v allows", size: s.addressSpace, used: used, addresses: true, step: arena})
	}
	if s.data < unlimited {
		used := 1024 * figure(status, "VmData:", 0)
		all = append(all, limit{name: "ulimit -d allows", size: s.data, used: used, addresses: true})
	}
	return all
}

// read returns a file's text, which is empty if the system has no such file.
func read(root fs.FS, name string) string {
	text, _ := fs.ReadFile(root, name)
	return string(text)
}

// figure returns the number after the label that begins a line, or otherwise if there is none.
func figure(text, label string, otherwise float64) float64 {
	for line := range strings.Lines(text) {
		rest, found := strings.CutPrefix(line, label)
		if !found {
			continue
		}
		for word := range strings.FieldsSeq(rest) {
			x, err := strconv.ParseFloat(word, 64)
			if err != nil {
				return otherwise
			}
			return x
		}
	}
	return otherwise
}
