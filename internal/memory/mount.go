package memory

import (
	"path"
	"slices"
	"strings"
)

// mount is a tree of groups that can limit memory.
type mount struct {
	top     string // the group that is at the mount point
	point   string
	version *cgroupVersion
}

var unescape = strings.NewReplacer(`\040`, " ", `\011`, "\t", `\012`, "\n", `\134`, `\`).Replace

// parseMount reads a line of mountinfo: "ID PARENT DEVICE TOP POINT ... - TYPE SOURCE OPTIONS".
func parseMount(line string) (m mount, isMemory bool) {
	const topField, pointField = 3, 4
	before, after, _ := strings.Cut(line, " - ")
	place, kind := strings.Fields(before), strings.Fields(after)
	if len(place) <= pointField || len(kind) == 0 {
		return m, false
	}
	m = mount{top: unescape(place[topField]), point: unescape(place[pointField])}
	fileSystem, options := kind[0], kind[len(kind)-1]
	switch {
	case fileSystem == "cgroup2":
		m.version = version2
	case fileSystem == "cgroup" && namesMemory(options):
		m.version = version1
	}
	return m, m.version != nil
}

func namesMemory(list string) bool { return slices.Contains(strings.Split(list, ","), "memory") }

// locate returns the path of this process's group below the mount point, from lines of
// "ID:CONTROLLERS:GROUP". For a group outside the mounted tree, it is the mount point itself.
func (m mount) locate(memberships string) string {
	for line := range strings.Lines(memberships) {
		_, rest, _ := strings.Cut(strings.TrimSuffix(line, "\n"), ":")
		controllers, group, _ := strings.Cut(rest, ":")
		ours := controllers == ""
		if m.version == version1 {
			ours = namesMemory(controllers)
		}
		below, inside := strings.CutPrefix(group+"/", strings.TrimSuffix(m.top, "/")+"/")
		if ours && inside {
			return path.Clean("/" + below)
		}
	}
	return "/"
}
