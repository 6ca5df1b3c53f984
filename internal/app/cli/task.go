package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/slurm"
	"github.com/anisodot/anisodot/internal/app/study"
	"github.com/anisodot/anisodot/internal/system/memory"
)

// batch is the work of one submission. It has its own copy of the input, since the
// user may extend the folder's while the tasks wait in the queue.
type batch struct {
	Input  string      `json:"input"`
	Points []int       `json:"points"`
	Grids  folder.Sums `json:"grids,omitempty"`
}

func (b batch) key() folder.Key { return folder.Key(folder.Key(fmt.Sprint(b)).Name()[:16]) }

// taskCommand is what a task of submit's array runs.
func taskCommand() *cobra.Command {
	command := &cobra.Command{Use: "task DIR BATCH", Hidden: true, Args: exactly(2, "a folder and a batch that submit has written")}
	flags, share := workFlags{resources: addResources(command)}, addShard(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		f, b := &folder.Folder{Dir: args[0]}, batch{}
		if err := f.Load(folder.Slurm, folder.Key(args[1]), &b); err != nil {
			return fmt.Errorf("cannot read batch %s in %s, which this node may not reach: %w", args[1], f.Dir, err)
		}
		job, err := readKept(f, b.Input, b.Grids)
		if err != nil {
			return err
		}
		w, own := flags.begin(command, job, f), share.of(b.Points)
		if slices.ContainsFunc(own, func(i int) bool { return i < 0 || i >= len(job.Problems) }) {
			return fmt.Errorf("batch %s names points that its input lacks", args[1])
		}
		if err := f.Check(w.Claim(false)); err != nil {
			return err
		}
		w.Load(own)
		stopped := w.solve(command.Context(), w.announce(own))
		if err = errors.Join(shortfall(w.Document, own, stopped), w.Unmapped); err == nil {
			w.tell("all %d points of this task are solved", len(own))
		}
		return err
	}
	return command
}

// size asks for the cores and memory of the costliest point, which also suit the search for transitions.
func (s *submission) size(ctx context.Context) error {
	const (
		statesPerCore = 100_000
		mostCores     = 16
		mebibyte      = 1 << 20
		margin        = 1.25 // for the documents, the plots and the runtime's garbage
		reserve       = 256  // MiB
		leastToGrow   = 4096 // MiB
	)
	node, options := s.cluster.LargestNode(ctx, s.Partition), s.Options
	_, estimate, err := costliest(ctx, s.Job, study.All(s.Job), options)
	if err != nil {
		return err
	}
	grows := cut.Grows(s.Job.Problems[0])
	if options.Threads == 0 {
		var states float64
		for _, sector := range estimate.Sectors {
			states = max(states, sector.Dimension)
		}
		if grows {
			states = max(states, 4*statesPerCore)
		}
		options.Threads = int(min(math.Ceil(states/statesPerCore), mostCores, float64(cmp.Or(node.Cores, mostCores))))
		if _, estimate, err = costliest(ctx, s.Job, study.All(s.Job), options); err != nil {
			return err
		}
	}
	// A job that is too large only for this machine may suit a compute node.
	tooLargeHere := estimate.Memory > memory.Available() && (options.Memory == 0 || estimate.Memory <= float64(options.Memory))
	if estimate.Refusal != nil && !tooLargeHere {
		return estimate.Refusal
	}
	need := math.Ceil(estimate.Memory / mebibyte)
	ask := min(margin*need+reserve+resultBytes(s.Job)/mebibyte, math.MaxInt32)
	switch {
	case options.Memory > 0:
		ask = math.Ceil(float64(options.Memory) / mebibyte)
	case slurm.SetsMemory(s.Extra):
	case node.MiB > 0 && need > float64(node.MiB):
		return &dot.InputError{Key: "--partition", Mend: "choose one with larger nodes, or a smaller cut",
			Cause: fmt.Sprintf("the job needs %s of memory, and the largest node has %s", memory.Size(estimate.Memory), memory.Size(float64(node.MiB)*mebibyte))}
	default:
		if grows {
			ask = max(4*ask, leastToGrow)
		}
		if ask = min(ask, float64(cmp.Or(node.MiB, math.MaxInt32))); grows {
			s.tell("the cut grows beyond the plan, so each task gets %.0f MiB; raise --memory if points fall short", ask)
		}
	}
	s.Cores, s.MiB = options.Threads, int(ask)
	return nil
}
