package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/app/study"
)

func runCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "run FILE",
		Short: "Find the levels of one dot, or of a sweep",
		Long: `Find the lowest levels of the dot in the TOML file FILE, at one point or over
its [sweep], and where the ground state changes. A FILE of - is standard input.

With --out, each point is saved as it is finished, and the same command again
does only what is missing. Ctrl-C stops the run and reports the finished points.

A terminal gets a summary of a long sweep, and a pipe or file the whole table.`,
		Example: `  anisodot run dot.toml
  anisodot run sweep.toml --out results --energies excitation
  anisodot run sweep.toml --out results --shard 2/8
  anisodot init | anisodot run - --format json`,
	}
	takeInputFile(command)
	printing := addPrintFlags(command)
	flags := addWorkFlags(command)
	out := addOut(command, "keep the points in `DIR`, and write the input, JSON, CSV, plots and maps there")
	share := addShard(command)
	maps := command.Flags().String("maps", "", "write only the maps of [observe], as .npz, to `DIR`")
	_ = command.MarkFlagDirname("maps") // fails only for a missing flag
	command.RunE = func(command *cobra.Command, args []string) error {
		job, err := readJob(command, args[0], out.dir)
		if err != nil {
			return err
		}
		var f *folder.Folder
		if command.Flags().Changed("out") {
			f = &folder.Folder{Dir: out.dir}
		}
		if flags.mapsDir = *maps; f != nil && *maps != "" {
			return &dot.InputError{Key: "--maps", Cause: "the folder of --out gets the maps", Mend: "give one of the two"}
		}
		w := flags.begin(command, job, f)
		if err := w.choose(args[0]); err != nil {
			return err
		}
		if f == nil && command.Flags().Changed("energies") {
			w.Warn("--energies is for the plots, which need --out")
		}
		return w.run(command.Context(), *share, out.force, func() error { return w.print(command.OutOrStdout(), *printing) })
	}
	return command
}

// run solves a share of the points, sums up if it is the whole or completes it, and prints.
func (w *work) run(ctx context.Context, share shard, force bool, print func() error) error {
	own := share.of(study.All(w.Job))
	due, err := w.prepare(ctx, own, force)
	if err != nil {
		return err
	}
	stopped := w.solve(ctx, due)
	if stopped != nil && !slices.ContainsFunc(own, func(i int) bool { return !w.Document.Points[i].Pending() }) {
		return stopped
	}
	// The folder comes first, because a closed pipe on standard output ends the process.
	var unsaved error
	if share.count == 1 || w.Folder != nil && stopped == nil && w.completedByShard() {
		stopped, unsaved = w.sumUp(ctx, stopped)
	}
	unprinted := print()
	if w.withoutMaps != "" && w.Document.Observes(nil) {
		w.Warn(w.withoutMaps)
	}
	return errors.Join(shortfall(w.Document, own, stopped), w.Unmapped, unsaved, unprinted)
}

// prepare returns the points that are due, once the folder, if any, is the job's.
// A job that is refused leaves nothing behind.
func (w *work) prepare(ctx context.Context, own []int, force bool) ([]int, error) {
	if w.Folder == nil {
		return own, nil
	}
	if err := w.Folder.Check(w.Claim(force)); err != nil {
		return nil, err
	}
	w.noteOtherWeights()
	w.Load(own)
	if due := w.Due(own); len(due) > 0 {
		_, estimate, err := costliest(ctx, w.Job, due, w.Options)
		if err == nil {
			err = estimate.Refusal
		}
		if err != nil {
			return nil, w.Job.AsTyped(err)
		}
	}
	if err := w.Own(ctx, force); err != nil {
		return nil, err
	}
	return w.announce(own), nil
}

// completedByShard asks a copy, so that an incomplete sweep prints only the shard's points.
func (w *work) completedByShard() bool { return w.fresh().Complete() }

// shortfall says why some points of a document lack levels or accuracy, or a transition its place.
// It wraps no error, since a run that has begun can fail but not be refused.
func shortfall(d *report.Document, own []int, stopped error) error {
	part := *d
	part.Points = nil
	for _, i := range own {
		part.Points = append(part.Points, d.Points[i])
	}
	failed, solved, total := part.Failed(), len(part.Solved()), len(own)
	done := len(slices.DeleteFunc(part.Solved(), func(p report.Point) bool { return p.Error != "" }))
	lost := slices.IndexFunc(d.Transitions, func(t report.Transition) bool { return t.Error != "" && t.Error != report.NotLocated })
	switch {
	case errors.Is(stopped, context.Canceled) && done == total && len(d.Transitions)+len(d.Anticrossings) > 0:
		return errors.New("interrupted with every point solved, but before the transitions were located")
	case errors.Is(stopped, context.Canceled):
		return fmt.Errorf("interrupted with %d of %d points solved", done, total)
	case stopped != nil:
		return fmt.Errorf("stopped with %d of %d points solved: %s", solved, total, stopped.Error())
	case len(failed) > 0 && len(d.Points) == 1:
		return errors.New(failed[0].Error)
	case len(failed) > 0:
		return fmt.Errorf("%d of %d points failed, the first at %s: %s", len(failed), total, d.Place(failed[0]), failed[0].Error)
	case solved < total:
		return fmt.Errorf("only %d of %d points are solved", solved, total)
	case lost >= 0:
		return fmt.Errorf("a transition along %s could not be located: %s", d.Transitions[lost].Key, d.Transitions[lost].Error)
	}
	for _, a := range d.Anticrossings {
		if a.Error != "" && a.Error != report.NotLocated {
			return fmt.Errorf("an anticrossing along %s could not be located: %s", a.Key, a.Error)
		}
	}
	return nil
}
