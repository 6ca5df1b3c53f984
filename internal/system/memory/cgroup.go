package memory

import (
	"io/fs"
	"math"
	"path"
	"slices"
	"strings"
)

// hierarchy names the files of one version of cgroups.
type hierarchy struct {
	mount  string
	limits []string
	use    string
	caches []string // the entries of memory.stat that the kernel gives up on demand
}

// cgroupLimit is the least that any cgroup of the process leaves it, after what the others in it use.
// Beyond memory.high a process is not killed, but slowed until it all but stands.
func cgroupLimit(root fs.FS) Limit {
	least := Limit{Bytes: math.Inf(1)}
	for line := range strings.Lines(read(root, "proc/self/cgroup")) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) != 3 {
			continue
		}
		h := hierarchy{"sys/fs/cgroup", []string{"memory.max", "memory.high"}, "memory.current", []string{"active_file ", "inactive_file ", "slab_reclaimable "}}
		if slices.Contains(strings.Split(fields[1], ","), "memory") {
			h = hierarchy{"sys/fs/cgroup/memory", []string{"memory.limit_in_bytes"}, "memory.usage_in_bytes", []string{"total_active_file ", "total_inactive_file "}}
		} else if fields[1] != "" {
			continue
		}
		// A parent's limit binds too, and a container sees its own at the mount point.
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			if least = least.or(h.room(root, group)); group == "/" {
				break
			}
		}
	}
	return least
}

func (h hierarchy) room(root fs.FS, group string) Limit {
	const unlimited = 1 << 62 // version 1 has no word for it
	file := func(name string) string { return read(root, path.Join(h.mount, group, name)) }
	limit := Limit{Bytes: math.Inf(1)}
	for _, name := range h.limits {
		limit = limit.or(Limit{entry(file(name), "", math.Inf(1)), "the cgroup's " + name})
	}
	if limit.Bytes > unlimited {
		return limit
	}
	// What this process holds is part of what it plans with.
	others, stat := entry(file(h.use), "", 0)-1024*entry(read(root, "proc/self/status"), "RssAnon:", 0), file("memory.stat")
	for _, cache := range h.caches {
		others -= entry(stat, cache, 0)
	}
	limit.Bytes -= max(others, 0)
	return limit
}
