package memory

import (
	"io/fs"
	"path"
	"strings"
)

// ceiling is one kind of limit that a group can set.
type ceiling struct {
	name        string
	size, usage string // files in the group's folder
	inherited   string // the label in memory.stat of the least size among the ancestors, hidden ones too
	withSwap    bool   // it counts memory and swap together, so swapping makes no room under it
	slows       bool   // a group that passes it is throttled, and not killed
}

// cgroupVersion names what a version of cgroups keeps in a group's folder.
type cgroupVersion struct {
	ceilings    []ceiling
	reclaimable []string // labels in memory.stat; mapped files are among them
}

var (
	version1 = &cgroupVersion{
		ceilings: []ceiling{
			{name: "the cgroup allows", size: "memory.limit_in_bytes", usage: "memory.usage_in_bytes", inherited: "hierarchical_memory_limit "},
			{
				name: "the cgroup allows with swap", size: "memory.memsw.limit_in_bytes", usage: "memory.memsw.usage_in_bytes",
				inherited: "hierarchical_memsw_limit ", withSwap: true,
			},
		},
		reclaimable: []string{"total_active_file ", "total_inactive_file "},
	}
	version2 = &cgroupVersion{
		ceilings: []ceiling{
			{name: "the cgroup allows", size: "memory.max", usage: "memory.current"},
			{name: "the cgroup's memory.high allows", size: "memory.high", usage: "memory.current", slows: true},
		},
		reclaimable: []string{"active_file ", "inactive_file ", "slab_reclaimable "},
	}
)

// noGroupLimit is below the huge number by which version 1 says that there is no limit.
const noGroupLimit = 1 << 60

// cgroup is a group that this process is in, itself or through a group below.
type cgroup struct {
	root    fs.FS
	folder  string
	version *cgroupVersion
	below   *cgroup // nil for the process's own
	top     bool    // its ancestors, if it has any, cannot be seen
}

// restrictingGroups returns those of this process's groups and their ancestors that limit memory or swap.
func restrictingGroups(root fs.FS) []*cgroup {
	var restricting []*cgroup
	memberships := read(root, "proc/self/cgroup")
	for line := range strings.Lines(read(root, "proc/self/mountinfo")) {
		m, isMemory := parseMount(line)
		if !isMemory {
			continue
		}
		var group *cgroup
		for place := m.locate(memberships); group == nil || !group.top; place = path.Dir(place) {
			group = &cgroup{root: root, folder: path.Join(".", m.point, place), version: m.version, below: group, top: place == "/"}
			if len(group.limits(0)) > 0 || group.swapLeft() < unlimited {
				restricting = append(restricting, group)
			}
		}
	}
	return restricting
}

func (g *cgroup) read(file string) string { return read(g.root, path.Join(g.folder, file)) }

func (g *cgroup) number(file string, otherwise float64) float64 {
	return figure(g.read(file), "", otherwise)
}

// limits returns those that the group sets, given the swap that the process may still fill.
func (g *cgroup) limits(swap float64) []limit {
	stat := g.read("memory.stat")
	cache := 0.0
	for _, label := range g.version.reclaimable {
		cache += figure(stat, label, 0)
	}
	if swap > 0 && !g.swapsWhenFull() {
		swap = 0
	}
	var set []limit
	for _, c := range g.version.ceilings {
		size := g.number(c.size, unlimited)
		if g.top && c.inherited != "" {
			size = min(size, figure(stat, c.inherited, unlimited))
		}
		if size >= noGroupLimit {
			continue
		}
		l := limit{name: c.name, size: size, used: max(0, g.number(c.usage, 0)-cache), slows: c.slows}
		if !c.withSwap {
			l.swap = swap
		}
		set = append(set, l)
	}
	return set
}

// swapLeft returns how much more the group may move to disk, whichever limit is the cause. Only version 2
// limits swap by itself.
func (g *cgroup) swapLeft() float64 {
	size := min(g.number("memory.swap.max", unlimited), g.number("memory.swap.high", unlimited))
	return max(0, size-g.number("memory.swap.current", 0))
}

// swapsWhenFull reports whether the kernel swaps this process out when the group reaches a limit. With a
// swappiness of 0 it does so only when the whole machine is full. Version 2 takes the machine's swappiness.
// In version 1, kernels differ in whose they take: the full group's, or that of the process's own.
func (g *cgroup) swapsWhenFull() bool {
	if g.version == version2 {
		return figure(read(g.root, "proc/sys/vm/swappiness"), "", 1) > 0
	}
	return g.number("memory.swappiness", 1) > 0 && (g.below == nil || g.below.swapsWhenFull())
}
