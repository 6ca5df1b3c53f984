package threads

import (
	"slices"
	"testing"
	"time"
)

// The pauses let the helpers go to rest between some of the calls.
func TestEachWorkerRunsEachTaskOnce(t *testing.T) {
	const calls = 3000
	team, counts := New(4), make([]int, 4)
	for call := range calls {
		if team.Run(func(worker int) { counts[worker]++ }); slices.Min(counts) != call+1 || slices.Max(counts) != call+1 {
			t.Fatalf("after call %d the workers have run %v times", call, counts)
		}
		if call%50 == 0 {
			time.Sleep(time.Duration(call%200) * patience / 100)
		}
	}
}
