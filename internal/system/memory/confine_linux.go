package memory

import (
	"math"
	"os"
	"runtime/debug"
	"syscall"
)

// Confine makes the process keep within a limit on its addresses or its cgroup, which the Go
// runtime does not know of. It may start the program anew, so it is main's first call.
func Confine() {
	var space syscall.Rlimit
	_, chosen := os.LookupEnv(mallocHeaps)
	if syscall.Getrlimit(syscall.RLIMIT_AS, &space) == nil && space.Cur != math.MaxUint64 && linksC() && !chosen {
		// The C library, which Go links for host names, would reserve 64 MiB for each thread and use none of it.
		if program, err := os.Executable(); err == nil {
			_ = syscall.Exec(program, os.Args, append(os.Environ(), mallocHeaps+"=1")) // if it fails, Available counts those heaps
		}
	}
	// Left alone, the collector lets the garbage grow as large as what is in use.
	if limit := Tightest(); limit.Name != "" {
		debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), int64(max(limit.Bytes, ProgramBytes))))
	}
}
