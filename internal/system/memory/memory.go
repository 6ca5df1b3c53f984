// Package memory knows how much memory there is, and hands it out.
package memory

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"strconv"
	"strings"
)

// ProgramBytes is what the process takes before it holds any problem.
const ProgramBytes = 40 << 20

// Available is the bytes that this process may count on: the least of what the machine
// has available and of what its cgroups and its ulimits leave it. It is +Inf if unknown.
func Available() float64 { return Tightest().Bytes }

// Limit is a bound on the memory of the process.
type Limit struct {
	Bytes float64
	Name  string // of the setting, in words; empty for the machine's own memory
}

func (l Limit) or(other Limit) Limit {
	if other.Bytes < l.Bytes {
		return Limit{max(other.Bytes, 0), other.Name}
	}
	return l
}

// Tightest is the limit that Available comes from.
func Tightest() Limit {
	return Limit{Bytes: physicalMemory()}.or(linuxLimit(os.DirFS("/"), thisProcess))
}

// linuxLimit reads /proc and /sys under root. Other systems have no such files, and so no limit.
func linuxLimit(root fs.FS, self func() process) Limit {
	machine := Limit{Bytes: 1024 * entry(read(root, "proc/meminfo"), "MemAvailable:", math.Inf(1))}
	return machine.or(cgroupLimit(root)).or(addressLimit(root, self))
}

// read is empty for a file that cannot be read, which then sets no limit.
func read(root fs.FS, name string) string {
	text, _ := fs.ReadFile(root, name)
	return string(text)
}

// entry is the number that follows a label at the start of a line, or otherwise if there is a word such as "max".
func entry(text, label string, otherwise float64) float64 {
	for line := range strings.Lines(text) {
		rest, found := strings.CutPrefix(line, label)
		if fields := strings.Fields(rest); found && len(fields) > 0 {
			if value, err := strconv.ParseFloat(fields[0], 64); err == nil {
				return value
			}
		}
	}
	return otherwise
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
