package memory

import (
	"maps"
	"slices"
	"testing"
	"testing/fstest"
)

func tree(files map[string]string) fstest.MapFS {
	root := fstest.MapFS{}
	for name, text := range files {
		root[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return root
}

func TestLimitsAreReadFromTheSystem(t *testing.T) {
	const group, none = "the cgroup allows", "9223372036854771712\n"
	for name, c := range map[string]struct {
		files map[string]string
		want  []limit
	}{
		"no files": {},
		"version 1 under Slurm, beside an empty version 2": {
			files: map[string]string{
				"proc/self/cgroup": "5:cpu:/other\n4:hugetlb,memory:/slurm/job_7/step_0\n0::/other\n",
				"proc/self/mountinfo": "33 32 0:30 / /cg/cpu rw - cgroup cgroup rw,cpu\n" +
					"36 32 0:33 / /cg/memory rw shared:9 - cgroup cgroup rw,hugetlb,memory\n42 32 0:39 / /cg/unified rw - cgroup2 cgroup2 rw\n",
				"cg/memory/memory.limit_in_bytes":                    none,
				"cg/memory/other/memory.limit_in_bytes":              "1\n",
				"cg/memory/slurm/job_7/step_0/memory.limit_in_bytes": none,
				"cg/memory/slurm/job_7/memory.limit_in_bytes":        "1000\n",
				"cg/memory/slurm/job_7/memory.usage_in_bytes":        "900\n",
				"cg/memory/slurm/job_7/memory.stat":                  "active_file 1\ntotal_inactive_file 500\ntotal_active_file 100\n",
			},
			want: []limit{{name: group, size: 1000, used: 300}},
		},
		"version 1 in a container, mounted from its own group": {
			files: map[string]string{
				"proc/self/cgroup":                  "4:memory:/docker/abc/inner\n",
				"proc/self/mountinfo":               `36 32 0:33 /docker/abc /my\040cg rw - cgroup cgroup rw,memory` + "\n",
				"my cg/memory.limit_in_bytes":       "2000\n",
				"my cg/inner/memory.limit_in_bytes": "700\n",
			},
			want: []limit{{name: group, size: 700}, {name: group, size: 2000}},
		},
		"version 2, with swap": {
			files: map[string]string{
				"proc/meminfo":         "MemTotal: 8 kB\nMemAvailable: 6 kB\nSwapFree: 1 kB\n",
				"proc/self/cgroup":     "0::/a/b\n",
				"proc/self/mountinfo":  "42 32 0:39 / /cg rw - cgroup2 cgroup2 rw\n",
				"cg/a/b/memory.max":    "max\n",
				"cg/a/memory.max":      "1000\n",
				"cg/a/memory.current":  "800\n",
				"cg/a/memory.swap.max": "50\n",
				"cg/a/memory.stat":     "anon 400\ninactive_file 300\nactive_file 90\nslab_reclaimable 10\n",
			},
			want: []limit{{name: "the machine has", size: 8192, used: 2048, swap: 50}, {name: group, size: 1000, used: 400, swap: 50}},
		},
		"ulimit": {
			files: map[string]string{
				"proc/self/limits": "Max data size  5000  unlimited  bytes\nMax address space  9000  9999  bytes\n",
				"proc/self/status": "VmSize:\t4 kB\nVmData:\t2 kB\n",
			},
			want: []limit{
				{name: "ulimit -v allows", size: 9000, used: 4096, addresses: true, step: arena},
				{name: "ulimit -d allows", size: 5000, used: 2048, addresses: true},
			},
		},
	} {
		if got := newSystem(tree(c.files)).limits(); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

// The process is in a/b/c, and a/b allows 1000 bytes. The machine has 1024 left, and as much of swap.
func TestRoomIsWhatEveryGroupLeaves(t *testing.T) {
	type files = map[string]string
	one := files{
		"proc/self/cgroup": "4:memory:/a/b/c", "proc/self/mountinfo": "36 32 0:33 / /cg rw - cgroup cgroup rw,memory",
		"cg/a/b/memory.limit_in_bytes": "1000", "cg/a/b/memory.usage_in_bytes": "900",
	}
	two := files{
		"proc/self/cgroup": "0::/a/b/c", "proc/self/mountinfo": "42 32 0:39 / /cg rw - cgroup2 cgroup2 rw",
		"cg/a/b/memory.max": "1000", "cg/a/b/memory.current": "900", "cg/a/b/memory.high": "max", "cg/a/b/memory.swap.max": "max",
	}
	for name, c := range map[string]struct {
		version, more files
		room          float64
	}{
		"1: free swap":            {one, nil, 1124},
		"1: swappiness 0":         {one, files{"cg/a/b/memory.swappiness": "0"}, 100},
		"1: swappiness 0 below":   {one, files{"cg/a/b/c/memory.swappiness": "0", "cg/a/b/memory.swappiness": "60"}, 100},
		"1: swappiness 0 above":   {one, files{"cg/memory.swappiness": "0", "cg/a/b/memory.swappiness": "60"}, 1124},
		"1: memsw":                {one, files{"cg/a/b/memory.memsw.limit_in_bytes": "1500", "cg/a/b/memory.memsw.usage_in_bytes": "1100"}, 400},
		"1: memsw filled by swap": {one, files{"cg/a/b/memory.memsw.limit_in_bytes": "1000", "cg/a/b/memory.memsw.usage_in_bytes": "990"}, 10},
		"1: memsw above":          {one, files{"cg/a/memory.memsw.limit_in_bytes": "3000", "cg/a/memory.memsw.usage_in_bytes": "2700"}, 300},
		"1: a hidden ancestor":    {one, files{"cg/memory.stat": "hierarchical_memsw_limit 950", "cg/memory.memsw.usage_in_bytes": "900"}, 50},

		"2: free swap":             {two, nil, 1124},
		"2: no swap above":         {two, files{"cg/a/memory.swap.max": "0"}, 100},
		"2: no swap below":         {two, files{"cg/a/b/c/memory.swap.max": "0"}, 100},
		"2: swap that others fill": {two, files{"cg/a/memory.swap.max": "500", "cg/a/memory.swap.current": "480"}, 120},
		"2: swap over its limit":   {two, files{"cg/a/memory.swap.high": "10", "cg/a/memory.swap.current": "480"}, 100},
		"2: only swap is limited":  {two, files{"cg/a/memory.swap.max": "0", "cg/a/b/memory.max": "max"}, 1024},
		"2: swappiness 0":          {two, files{"proc/sys/vm/swappiness": "0"}, 100},
		"2: high":                  {two, files{"cg/a/b/memory.high": "950"}, 1074},
		"2: high above, no swap":   {two, files{"cg/a/memory.high": "930", "cg/a/memory.current": "900", "cg/memory.swap.max": "0"}, 30},
	} {
		all := files{"proc/meminfo": "MemTotal: 8 kB\nMemAvailable: 1 kB\nSwapFree: 1 kB\n"}
		maps.Copy(all, c.version)
		maps.Copy(all, c.more)
		if got := narrowest(newSystem(tree(all)).limits(), heap{}); got.left != c.room {
			t.Errorf("%s: the room is %v, not %v, under %+v", name, got.left, c.room, got.limit)
		}
	}
}
