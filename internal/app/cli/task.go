package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/internal/app/folder"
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
