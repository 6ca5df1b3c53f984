package cli

import (
	"context"
	"math"
	"strings"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/slurm"
	"github.com/anisodot/anisodot/internal/app/study"
	"github.com/anisodot/anisodot/spectrum"
)

const mebibyte = 1 << 20

func mebibytes(bytes float64) int { return int(min(math.Ceil(bytes/mebibyte), 1<<30)) }

// demandOf is what the costliest point needs on a compute node, which also suits the search for
// transitions. It refuses a job that no memory would let run, or that the limit, if set, does not.
func demandOf(ctx context.Context, job *input.Job, limit int64) (slurm.Demand, error) {
	const (
		statesPerCore = 100_000
		mostCores     = 16
		margin        = 1.25 // for the documents, the plots and the runtime's garbage
		reserve       = 256  // MiB
		leastToGrow   = 4096 // MiB
	)
	_, first, err := costliest(ctx, job, study.All(job), spectrum.Options{Threads: 1, Memory: limit})
	if err != nil {
		return slurm.Demand{}, err
	}
	// A job that is too large only for this machine may suit a compute node.
	if first.Refusal != nil && (!strings.Contains(first.Refusal.Error(), " of memory and ") || limit > 0 && first.Memory > float64(limit)) {
		return slurm.Demand{}, first.Refusal
	}
	plans := map[[2]int]*spectrum.Estimate{}
	plan := func(cores, mib int) *spectrum.Estimate {
		key := [2]int{cores, mib}
		if plans[key] == nil {
			if _, plans[key], _ = costliest(ctx, job, study.All(job), spectrum.Options{Threads: cores, Memory: int64(mib) * mebibyte}); plans[key] == nil {
				return first // only an interruption can fail now, which the caller sees in ctx
			}
		}
		return plans[key]
	}
	grows, states := cut.Grows(job.Problems[0]), 1.0
	for _, sector := range first.Sectors {
		states = max(states, sector.Dimension)
	}
	if grows {
		states = max(states, 4*statesPerCore)
	}
	return slurm.Demand{
		Cores:    int(min(math.Ceil(states/statesPerCore), mostCores)),
		LeastMiB: mebibytes(plan(1, 1).Memory), // a plan that cannot fit is as small as it can be
		MiB: func(cores int) int {
			estimate := plan(cores, 0)
			ask := mebibytes(margin*estimate.Memory+resultBytes(job)) + reserve
			if grows {
				ask = max(4*ask, leastToGrow)
			}
			if len(job.Problems) > 1 { // or small points could not run side by side
				ask = max(ask, mebibytes(estimate.SweepMemory+resultBytes(job)))
			}
			return ask
		},
		// Short of memory, a plan gives up threads, and then is that for fewer.
		Busy: func(cores, mib int) bool {
			return cores == 1 || mebibytes(plan(cores, 0).Memory) <= mib || plan(cores, mib).Memory != plan(cores-1, mib).Memory
		},
	}, nil
}
