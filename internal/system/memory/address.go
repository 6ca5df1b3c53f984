package memory

import (
	"io/fs"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
)

// process is what takes addresses beside the numbers of a problem.
type process struct {
	heap     float64 // bytes that the Go heap has mapped, in use or not
	threads  int     // that it may come to have
	cThreads bool    // which then have the C library's stacks
	cHeaps   bool    // and a heap each for malloc
}

func thisProcess() process {
	heap := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/unused:bytes"},
		{Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(heap)
	const helpers = 8 // threads of the runtime's own, and those that wait in system calls
	p := process{threads: runtime.GOMAXPROCS(0) + helpers, cThreads: linksC(), cHeaps: linksC() && os.Getenv(mallocHeaps) != "1"}
	for _, sample := range heap {
		p.heap += float64(sample.Value.Uint64())
	}
	return p
}

// mallocHeaps is the variable by which the GNU C library limits its heaps.
const mallocHeaps = "MALLOC_ARENA_MAX"

// addressLimit is the memory that `ulimit -v` and `ulimit -d` leave. They count addresses, of
// which the Go runtime reserves about a gigabyte at its start, and it never gives any back.
func addressLimit(root fs.FS, self func() process) Limit {
	const (
		heapStep   = 64 << 20 // in which both Go and malloc reserve
		usualStack = 8 << 20
		// A long vector needs addresses in one piece, and the holes that shorter ones have left are of no use to it.
		holes = 2
	)
	limits := read(root, "proc/self/limits")
	space, data := entry(limits, "Max address space", math.Inf(1)), entry(limits, "Max data size", math.Inf(1))
	if math.IsInf(min(space, data), 1) {
		return Limit{Bytes: space}
	}
	p, status := self(), read(root, "proc/self/status")
	coming := max(float64(p.threads)-entry(status, "Threads:", 0), 0)
	if p.cThreads {
		stacks := coming * entry(limits, "Max stack size", usualStack)
		space, data = space-stacks, data-stacks
	}
	if p.cHeaps {
		space -= coming * heapStep
	}
	room := func(limit float64, taken string) float64 {
		return (limit - 1024*entry(status, taken, 0) + p.heap - heapStep) / holes
	}
	return Limit{room(space, "VmSize:"), "`ulimit -v`"}.or(Limit{room(data, "VmData:"), "`ulimit -d`"})
}

// linksC says whether the C library starts the threads, as it does wherever Go found a C compiler.
func linksC() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "CGO_ENABLED", Value: "1"})
}
