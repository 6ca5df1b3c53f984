package memory

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestTheTightestLimitBinds(t *testing.T) {
	const meminfo = "MemTotal: 9000 kB\nMemAvailable: 8000 kB\n"
	for name, c := range map[string]struct {
		files map[string]string
		want  float64
	}{
		"no files":     {nil, math.Inf(1)},
		"machine only": {map[string]string{"proc/meminfo": meminfo, "proc/self/cgroup": "0::/\n"}, 8000 * 1024},
		"parent in version 2": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "0::/job/step\n",
			"sys/fs/cgroup/job/step/memory.max": "max\n", "sys/fs/cgroup/job/memory.max": "5000\n",
		}, 5000},
		"container in version 1": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "3:cpu:/other\n4:memory:/hidden/path\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "7000\n", "sys/fs/cgroup/other/memory.max": "1\n",
		}, 7000},
	} {
		root := fstest.MapFS{}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := linuxLimit(root); got != c.want {
			t.Errorf("%s: %g bytes, want %g", name, got, c.want)
		}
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
