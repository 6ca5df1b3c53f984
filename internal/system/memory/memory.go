// Package memory knows how much memory there is, and hands it out.
package memory

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"
)

// ProgramBytes is what the process takes before it holds any problem.
const ProgramBytes = 40 << 20

// Available is the bytes that this process may count on: the least of what the
// machine has available and the limits of its cgroups. It is +Inf if unknown.
func Available() float64 {
	return min(physicalMemory(), linuxLimit(os.DirFS("/")))
}

// linuxLimit reads /proc and /sys under root. Other systems have no such files, and so no limit.
func linuxLimit(root fs.FS) float64 {
	limit := math.Inf(1)
	for line := range strings.Lines(read(root, "proc/meminfo")) {
		if fields := strings.Fields(line); len(fields) == 3 && fields[0] == "MemAvailable:" {
			limit = 1024 * number(fields[1])
		}
	}
	for line := range strings.Lines(read(root, "proc/self/cgroup")) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) != 3 {
			continue
		}
		mount, file := "sys/fs/cgroup", "memory.max"
		if strings.Contains(fields[1], "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if fields[1] != "" {
			continue
		}
		// A parent's limit binds too, and a container sees its own at the mount point.
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			limit = min(limit, number(read(root, path.Join(mount, group, file))))
			if group == "/" {
				break
			}
		}
	}
	return limit
}

// read is empty for a file that cannot be read, which then sets no limit.
func read(root fs.FS, name string) string {
	text, _ := fs.ReadFile(root, name)
	return string(text)
}

// number is +Inf for anything else, such as "max".
func number(text string) float64 {
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil {
		return math.Inf(1)
	}
	return value
}

// Size writes bytes with a binary unit.
func Size(bytes float64) string {
	unit := "B"
	for _, larger := range []string{"KiB", "MiB", "GiB", "TiB", "PiB"} {
		if bytes < 1000 {
			break
		}
		bytes, unit = bytes/1024, larger
	}
	return fmt.Sprintf("%.3g %s", bytes, unit)
}
