package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/study"
	"github.com/anisodot/anisodot/internal/system/progress"
	"github.com/anisodot/anisodot/spectrum"
)

// workFlags are the flags of the commands that solve.
type workFlags struct {
	choices       input.Choices // for the plots
	resources     *spectrum.Options
	quiet         bool
	noTransitions bool
	mapsDir       string // takes the maps in place of a folder
}

func addWorkFlags(command *cobra.Command) *workFlags {
	flags := &workFlags{choices: addPlotFlags(command, "energies"), resources: addResources(command)}
	command.Flags().BoolVarP(&flags.quiet, "quiet", "q", false, "show no progress, only errors")
	command.Flags().BoolVar(&flags.noTransitions, "no-transitions", false, "do not solve between the points to locate transitions")
	return flags
}

// work is a study with the flags and the notices of a command.
type work struct {
	*study.Study
	workFlags
	notices     io.Writer
	meter       *meter // of the phase at hand, if any
	withoutMaps string // why, if the user may miss them
}

// begin takes a nil folder for none.
func (flags workFlags) begin(command *cobra.Command, job *input.Job, f *folder.Folder) *work {
	if f != nil {
		f.Grids = job.Grids
	}
	job = study.AsBegun(job, f)
	w := &work{workFlags: flags, notices: command.ErrOrStderr(), withoutMaps: job.AskForMaps(f != nil || flags.mapsDir != "")}
	if flags.quiet {
		w.notices = io.Discard
	}
	w.Study = study.New(job, version(), f)
	w.MapsDir = flags.mapsDir
	var warning sync.Mutex // points that run side by side save their checkpoints so too
	w.Warn = func(message string) {
		warning.Lock()
		defer warning.Unlock()
		w.meter.aside(func() { newLog(w.notices).Warn().Msg(message) })
	}
	if f != nil {
		f.Warn = w.Warn
	}
	if w.Document.QuickCut {
		w.tell("%s was begun with the small default cut of an earlier release, and goes on in it; a new folder gets error bars", f.Dir)
	}
	if flags.resources != nil {
		w.Options = *flags.resources
	}
	return w
}

// open begins the work on the input that a folder holds, and reads its points.
func (flags workFlags) open(command *cobra.Command, dir string) (*work, error) {
	f := &folder.Folder{Dir: dir}
	text, err := f.Input()
	if err != nil {
		return nil, err
	}
	job, err := readKept(f, text, f.Sums())
	if err != nil {
		return nil, err
	}
	w := flags.begin(command, job, f)
	w.Load(study.All(w.Job))
	return w, nil
}

// fresh is the study with nothing read yet.
func (w *work) fresh() *study.Study { return study.New(w.Job, version(), w.Folder) }

func (w *work) tell(format string, values ...any) { newLog(w.notices).Info().Msgf(format, values...) }

// announce says what the folder holds of some points that have been loaded, and returns those that are due.
func (w *work) announce(own []int) []int {
	due := w.Due(own)
	if len(w.Damaged) > 0 {
		w.Warn(fmt.Sprintf("damaged point files will be computed again: %d", len(w.Damaged)))
	}
	if len(due) < len(own) {
		whose := "the"
		if len(own) < len(w.Job.Problems) {
			whose = "this shard's"
		}
		w.tell("%s holds %d of %s %d points", w.Folder.Dir, len(own)-len(due), whose, len(own))
	}
	return due
}

// noteOtherWeights says why the points of the folder's former range are of no use, if that is so.
func (w *work) noteOtherWeights() {
	text, err := w.Folder.Input()
	if err != nil || text == w.Job.Source { // a resumed run and every shard come this way
		return
	}
	if w.Job.Differs(text) != "" || w.Folder.ChangedGrid() != "" {
		return
	}
	former, err := readKept(w.Folder, text, w.Folder.Sums())
	if err != nil {
		return
	}
	const lost = "so the points of the former range are not reused"
	switch was, is := former.Problems[0], w.Job.Problems[0]; {
	case was.States.MixedSpin != is.States.MixedSpin:
		w.tell("only one of the two ranges conserves the total spin and lists multiplets, %s", lost)
	case slices.Contains(w.Job.Swept(), "weight") || was.Basis.WeightX == is.Basis.WeightX && was.Basis.WeightY == is.Basis.WeightY:
	case is.Dot.Potential.String() == "":
		w.tell("this range of gamma gives the basis other weights, %s", lost)
	default:
		w.tell("the potentials of this range give the basis other weights, %s", lost)
	}
}

// metered shows the progress of a phase.
func (w *work) metered(phase string, step func() error) error {
	w.meter = startMeter(w.notices, phase)
	defer w.meter.stop()
	w.Options.Progress = w.meter.set
	return step()
}

func (w *work) solve(ctx context.Context, due []int) error {
	return w.metered("", func() error {
		w.Options.Progress = nil // the watcher hears more
		return w.Solve(progress.Watch(ctx, w.meter.watch), due)
	})
}

// sumUp locates the transitions, unless the run has been stopped, and writes the
// folder's summary. It returns what has stopped the run by then, and what was not written.
func (w *work) sumUp(ctx context.Context, stopped error) (_, unsaved error) {
	w.Load(study.All(w.Job))
	if stopped == nil && !w.noTransitions {
		stopped = w.metered("transitions", func() error { return w.Locate(ctx) })
	}
	if w.Survey(); w.Folder == nil {
		return stopped, nil
	}
	var written bool
	err := w.metered("plots", func() (err error) {
		written, err = w.Publish(ctx)
		return err
	})
	switch {
	case errors.Is(err, folder.ErrSuperseded):
		w.Warn(fmt.Sprintf("the points are saved, but the summary of %s is left alone, since %v", w.Folder.Dir, err))
		return stopped, nil
	case written && w.MainFigure != "":
		w.tell("wrote the results and plots to %s; see %s", w.Folder.Dir, w.mainFigure())
	case written:
		w.tell("wrote the results and plots to %s", w.Folder.Dir)
	}
	return stopped, err
}
