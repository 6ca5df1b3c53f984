package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/slurm"
	"github.com/anisodot/anisodot/internal/app/study"
)

// submission is a submit command under way.
type submission struct {
	*work
	slurm.Submission
	cluster      slurm.Cluster
	dryRun, wait bool
}

func submitCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "submit FILE --out DIR",
		Short: "Send the missing points of a sweep to Slurm",
		Long: `Send the points of FILE that the folder DIR lacks to Slurm as a job array, and a
job that follows it, locates the transitions and draws the plots. Cores and memory
follow from the plan, unless --threads or --memory is given.

The compute nodes must see DIR and this program under the same paths.
After a time-out or a cancellation, the same command finishes the rest.`,
		Example: `  anisodot submit sweep.toml --out results --partition short --time 4:00:00
  anisodot submit sweep.toml --out results --sbatch=--qos=long --dry-run`,
	}
	takeInputFile(command)
	var s submission
	flags, out, set := addWorkFlags(command), addOut(command, "keep the results in `DIR` (required)"), command.Flags()
	set.Lookup("threads").Usage = "ask for `N` cores for each task (default: from the plan)"
	set.Lookup("memory").Usage = "ask for `SIZE`, such as 8GiB, for each task (default: from the plan)"
	set.StringVar(&s.Partition, "partition", "", "the `NAME` of Slurm's partition")
	set.StringVar(&s.Account, "account", "", "the `NAME` of the account to charge")
	set.StringVar(&s.Time, "time", "", "the `LIMIT` for each task, such as 4:00:00")
	set.StringArrayVar(&s.Extra, "sbatch", nil, "a further `OPTION` for sbatch, with its value after =; may be repeated")
	set.IntVar(&s.Tasks, "tasks", 100, "pack the points into at most `N` tasks")
	set.BoolVar(&s.dryRun, "dry-run", false, "print the scripts, and neither submit nor write anything")
	set.BoolVar(&s.wait, "wait", false, "wait for the jobs, and exit with 1 if the results are incomplete")
	command.RunE = func(command *cobra.Command, args []string) error {
		if out.dir == "" {
			return &dot.InputError{Key: "--out", Cause: "missing", Mend: "name a folder that the compute nodes can reach"}
		}
		if s.Tasks < 1 {
			return &dot.InputError{Key: "--tasks", Cause: fmt.Sprintf("%d is out of range", s.Tasks), Mend: "use 1 or more"}
		}
		job, err := readJob(command, args[0], out.dir)
		if err != nil {
			return err
		}
		s.work = flags.begin(command, job, &folder.Folder{Dir: out.dir})
		return s.submit(command, out.force)
	}
	return command
}

func (s *submission) submit(command *cobra.Command, force bool) error {
	ctx := command.Context()
	if err := s.Folder.Check(s.Claim(force)); err != nil {
		return err
	}
	s.noteOtherWeights()
	s.Load(study.All(s.Job))
	due := batch{s.Job.Source, s.announce(study.All(s.Job)), folder.SumsOf(s.Job.Grids)}
	if err := s.describe(ctx, due); err != nil {
		return err
	}
	if s.dryRun {
		scripts := s.Gathering().Script
		if len(due.Points) > 0 {
			scripts = s.Array().Script + "\n" + s.Gathering("ARRAY_JOB").Script
		}
		_, err := fmt.Fprint(command.OutOrStdout(), scripts)
		return err
	}
	if err := s.Own(ctx, force); err != nil {
		return err
	}
	if err := s.Folder.Save(folder.Slurm, due.key(), due); err != nil {
		return err
	}
	last, err := s.enqueue(command, len(due.Points))
	if err != nil || !s.wait {
		return err
	}
	if err := s.cluster.Wait(ctx, s.Name, last.Cluster); err != nil {
		return fmt.Errorf("stopped waiting, but the jobs go on: %s", err.Error())
	}
	return s.conclude(command)
}

// describe fills in the jobs for a batch.
func (s *submission) describe(ctx context.Context, due batch) (err error) {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	if s.Dir, err = filepath.Abs(s.Folder.Dir); err != nil {
		return err
	}
	s.Name, s.Logs = "anisodot-"+folder.Key(s.Dir).Name()[:8], string(folder.Slurm)
	s.Task, s.Gather = []string{program, "task", s.Dir, string(due.key())}, []string{program, "gather", s.Dir, "--energies=" + s.energies.word}
	if s.noTransitions {
		s.Gather = append(s.Gather, "--no-transitions")
	}
	if err := s.Check(); err != nil {
		return err
	}
	if !s.dryRun && strings.Contains(program, string(filepath.Separator)+"go-build") {
		return &dot.InputError{Cause: "this program is a temporary file of `go run`, which the jobs may not find", Mend: "build or install anisodot first"}
	}
	most, err := s.cluster.MaxTasks(ctx)
	switch _, refused := errors.AsType[*dot.InputError](err); {
	case err == nil:
	case s.dryRun:
		s.Warn(fmt.Sprintf("MaxArraySize is taken to be %d, since Slurm does not answer", most))
	case refused:
		return err
	default:
		return fmt.Errorf("cannot reach Slurm, so submit from a login node, or see the scripts with --dry-run: %w", err)
	}
	s.Tasks = min(s.Tasks, most, len(due.Points))
	if err := s.size(ctx); err != nil {
		return s.Job.AsTyped(err)
	}
	limits := []string{fmt.Sprintf("--threads=%d", s.Cores)}
	if !slurm.SetsMemory(s.Extra) || s.Options.Memory > 0 {
		limits = append(limits, fmt.Sprintf("--memory=%dMiB", s.MiB))
	}
	s.Task, s.Gather = slices.Concat(s.Task, limits), slices.Concat(s.Gather, limits)
	return nil
}

// enqueue submits the jobs and returns the last. They wait for those of an earlier
// submission that are still active, and then skip the points that these have finished.
func (s *submission) enqueue(command *cobra.Command, points int) (slurm.Queued, error) {
	ctx, stdout := command.Context(), command.OutOrStdout()
	after, err := s.cluster.Active(ctx, s.Name, "")
	if err != nil {
		return slurm.Queued{}, err
	}
	if len(after) > 0 {
		s.tell("earlier jobs for this folder are still active, and the new ones wait for them: %s", strings.Join(after, ", "))
	}
	if points > 0 {
		array, err := s.cluster.Submit(ctx, s.Array(after...))
		if err != nil {
			return array, err
		}
		after = []string{array.ID}
		_, _ = fmt.Fprintf(stdout, "job %s: points = %d, tasks = %d, cores for each = %d\n", array.ID, points, s.Tasks, s.Cores) // the jobs matter more
	}
	gather, err := s.cluster.Submit(ctx, s.Gathering(after...))
	if err != nil {
		return gather, fmt.Errorf("the gathering job was not submitted, so run `anisodot gather` when the points are done: %s", err.Error())
	}
	_, err = fmt.Fprintf(stdout, "job %s: gathers the results and draws the plots\n", gather.ID)
	return gather, err
}

// conclude judges the jobs by what they have left in the folder.
func (s *submission) conclude(command *cobra.Command) error {
	w, err := s.open(command, s.Folder.Dir)
	if err != nil {
		return err
	}
	w.Survey()
	status := w.Document.Status(nil)
	if err = w.report(command, nil); err == nil && (!w.Summed() || !s.noTransitions && status.Unlocated+status.Unrefined > 0) {
		err = errors.New("the gathering job did not finish")
	}
	if err != nil {
		return fmt.Errorf("%w; see the logs in %s, and submit again to finish the rest", err, filepath.Join(s.Folder.Dir, s.Logs))
	}
	return nil
}
