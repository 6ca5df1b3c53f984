package memory

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestTheTightestLimitBinds(t *testing.T) {
	const (
		mib     = 1 << 20
		job     = "sys/fs/cgroup/job/"
		old     = "sys/fs/cgroup/memory/"
		groups  = "proc/self/cgroup"
		status  = "proc/self/status"
		limits  = "proc/self/limits"
		mapped  = "VmSize:\t 1024000 kB\nVmData:\t 102400 kB\nThreads:\t4\n"
		ulimitV = "Max data size  unlimited  unlimited  bytes\nMax stack size  10485760  unlimited  bytes\nMax address space  2097152000  4194304000  bytes\n"
	)
	type files = map[string]string
	for name, c := range map[string]struct {
		files files
		self  process
		want  Limit
	}{
		"machine only": {files: files{groups: "0::/\n"}, want: Limit{8000 * mib, ""}},
		"parent in version 2": {
			files: files{groups: "0::/job/step\n", job + "step/memory.max": "max\n", job + "memory.max": "5000\n", job + "memory.high": "max\n"},
			want:  Limit{5000, "the cgroup's memory.max"},
		},
		"high": {files: files{groups: "0::/job\n", job + "memory.max": "5000\n", job + "memory.high": "4000\n"}, want: Limit{4000, "the cgroup's memory.high"}},
		"others' use, but neither the cache nor our own": {
			files: files{
				groups: "0::/job/step\n", status: "RssAnon:\t 1 kB\n", job + "step/memory.max": "8000\n", job + "memory.max": "9000\n", job + "memory.current": "8024\n",
				job + "memory.stat": "anon 3024\nfile 4900\nshmem 1000\ninactive_file 3000\nactive_file 900\nslab_reclaimable 100\n",
			},
			want: Limit{6000, "the cgroup's memory.max"},
		},
		"beyond high already": {files: files{groups: "0::/job\n", job + "memory.high": "4000\n", job + "memory.current": "4500\n"}, want: Limit{0, "the cgroup's memory.high"}},
		"container in version 1": {
			files: files{
				groups: "3:cpu:/other\n4:hugetlb,memory:/hidden/path\n", "sys/fs/cgroup/other/memory.max": "1\n", old + "memory.limit_in_bytes": "7000\n",
				old + "memory.usage_in_bytes": "3000\n", old + "memory.stat": "inactive_file 7\ntotal_inactive_file 1500\ntotal_active_file 500\n",
			},
			want: Limit{6000, "the cgroup's memory.limit_in_bytes"},
		},
		"no limit in version 1": {files: files{groups: "4:memory:/\n", old + "memory.limit_in_bytes": "9223372036854771712\n"}, want: Limit{8000 * mib, ""}},
		"addresses":             {files{limits: ulimitV, status: mapped}, process{64 * mib, 14, false, false}, Limit{500 * mib, "`ulimit -v`"}},
		"ten more stacks":       {files{limits: ulimitV, status: mapped}, process{64 * mib, 14, true, false}, Limit{450 * mib, "`ulimit -v`"}},
		"and ten more heaps":    {files{limits: ulimitV, status: mapped}, process{64 * mib, 14, true, true}, Limit{130 * mib, "`ulimit -v`"}},
		"data":                  {files{limits: "Max data size  524288000  unlimited  bytes\n", status: mapped}, process{heap: 64 * mib}, Limit{200 * mib, "`ulimit -d`"}},
	} {
		root := fstest.MapFS{"proc/meminfo": {Data: []byte("MemTotal: 9000000 kB\nMemAvailable: 8192000 kB\n")}}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := linuxLimit(root, func() process { return c.self }); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
	if got := linuxLimit(fstest.MapFS{}, thisProcess); !math.IsInf(got.Bytes, 1) {
		t.Errorf("with no files: %v", got)
	}
}

func TestArenaBuffersNeverOverlap(t *testing.T) {
	arena := NewArena(40)
	var buffers [][]float64
	for i := range 6 {
		buffer := arena.Zeros(9)
		for j := range buffer {
			buffer[j] = float64(i)
		}
		buffers = append(buffers, buffer)
	}
	for i, buffer := range buffers {
		if buffer[0] != float64(i) || buffer[8] != float64(i) {
			t.Errorf("buffer %d was overwritten: %v", i, buffer)
		}
	}
}
