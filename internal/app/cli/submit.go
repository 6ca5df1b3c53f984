package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/slurm"
	"github.com/anisodot/anisodot/internal/app/study"
)

// submission is a submit command under way.
type submission struct {
	*work
	jobs         slurm.Submission
	flags        slurm.Flags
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
	set.StringVar(&s.flags.Partition, "partition", "", "the `NAME` of Slurm's partition")
	set.StringVar(&s.flags.Account, "account", "", "the `NAME` of the account to charge")
	set.StringVar(&s.flags.Time, "time", "", "the `LIMIT` for each task, such as 4:00:00")
	set.StringArrayVar(&s.flags.Extra, "sbatch", nil, "a further `OPTION` for sbatch, with its value after =; may be repeated")
	set.IntVar(&s.jobs.Tasks, "tasks", 100, "pack the points into at most `N` tasks")
	set.BoolVar(&s.dryRun, "dry-run", false, "print the scripts, and neither submit nor write anything")
	set.BoolVar(&s.wait, "wait", false, "wait for the jobs, say why they are pending, and exit with 1 if the results are incomplete")
	command.RunE = func(command *cobra.Command, args []string) error {
		if out.dir == "" {
			return &dot.InputError{Key: "--out", Cause: "missing", Mend: "name a folder that the compute nodes can reach"}
		}
		if s.jobs.Tasks < 1 {
			return &dot.InputError{Key: "--tasks", Cause: fmt.Sprintf("%d is out of range", s.jobs.Tasks), Mend: "use 1 or more"}
		}
		job, err := readJob(command, args[0], out.dir)
		if err != nil {
			return err
		}
		s.work = flags.begin(command, job, &folder.Folder{Dir: out.dir})
		if err := s.choose(args[0]); err != nil {
			return err
		}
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
		scripts := s.jobs.Gathering().Script
		if len(due.Points) > 0 {
			scripts = s.jobs.Array().Script + "\n" + s.jobs.Gathering("ARRAY_JOB").Script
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
	ids, err := s.enqueue(command, len(due.Points))
	if err != nil || !s.wait {
		return err
	}
	if err := s.jobs.Cluster.Wait(ctx, s.jobs.Name, ids, func(q slurm.Queued) { s.tell("%v", q) }); err != nil {
		return fmt.Errorf("stopped waiting, and left the jobs to Slurm: %s", err.Error())
	}
	return s.conclude(command)
}

// describe fills in the jobs for a batch.
func (s *submission) describe(ctx context.Context, due batch) (err error) {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	jobs := &s.jobs
	if jobs.Dir, err = filepath.Abs(s.Folder.Dir); err != nil {
		return err
	}
	jobs.Name, jobs.Logs, jobs.Tasks = "anisodot-"+folder.Key(jobs.Dir).Name()[:8], string(folder.Slurm), min(jobs.Tasks, len(due.Points))
	jobs.Task, jobs.Gather = []string{program, "task", jobs.Dir, string(due.key())}, []string{program, "gather", jobs.Dir}
	if s.noTransitions {
		jobs.Gather = append(jobs.Gather, "--no-transitions")
	}
	s.flags.Threads, s.flags.MiB = s.Options.Threads, mebibytes(float64(s.Options.Memory))
	if jobs.Options, err = slurm.Read(s.flags, os.LookupEnv); err != nil {
		return err
	}
	if err := jobs.Check(); err != nil {
		return err
	}
	if !s.dryRun && isOfGoRun(program) {
		return &dot.InputError{Cause: "this program is a temporary file of `go run`, which the jobs may not find", Mend: "build or install anisodot first"}
	}
	return s.place(ctx)
}

// isOfGoRun holds for a program in the toolchain's working folder or in its cache.
func isOfGoRun(program string) bool {
	return regexp.MustCompile(`/(go-build\d+/b\d+/exe|[0-9a-f]{2}/[0-9a-f]{64}-d)/[^/]+$`).MatchString(filepath.ToSlash(program))
}

// place sizes the jobs for the cluster.
func (s *submission) place(ctx context.Context) error {
	demand, err := demandOf(ctx, s.Job, s.Options.Memory)
	if err != nil {
		return s.Job.AsTyped(err)
	}
	placed, notes, err := slurm.Cluster{}.Place(ctx, s.jobs, demand)
	if errors.Is(err, slurm.ErrUnreachable) && s.dryRun {
		s.Warn("Slurm does not answer, so the scripts heed none of the cluster's limits")
		placed, notes, err = slurm.Unplaced(s.jobs, demand)
	}
	if errors.Is(err, slurm.ErrUnreachable) && !errors.As(err, new(*dot.InputError)) {
		return fmt.Errorf("%w; submit from a login node, or see the scripts with --dry-run", err)
	}
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return err
	}
	s.jobs = placed
	for _, note := range notes {
		s.Warn(note)
	}
	if cut.Grows(s.Job.Problems[0]) && s.flags.MiB == 0 && placed.MiB > 0 {
		s.tell("the cut grows beyond the plan, so each task gets %d MiB; raise --memory if points fall short", placed.MiB)
	}
	return nil
}

// follow returns the jobs of earlier submissions that the new ones wait for, so as to skip the points that these finish.
func (s *submission) follow(ctx context.Context) ([]string, error) {
	earlier, err := s.jobs.Cluster.Active(ctx, s.jobs.Name)
	after := slurm.Awaited(earlier)
	if i := slices.IndexFunc(earlier, slurm.Queued.Stuck); i >= 0 {
		left := slices.DeleteFunc(slurm.IDs(earlier), func(id string) bool { return slices.Contains(after, id) })
		s.Warn(fmt.Sprintf("this folder's earlier %v, so the new jobs do not wait for it; `%s` removes what is stuck", earlier[i], s.jobs.Cluster.Cancel(left)))
	}
	switch {
	case len(after) == 0:
	case s.jobs.CanFollow():
		s.tell("earlier jobs for this folder are still active, and the new ones wait for them: %s", strings.Join(after, ", "))
	default:
		s.Warn("a dependency with ? keeps the new jobs from waiting for this folder's earlier ones, so points may be solved twice: " + strings.Join(after, ", "))
		after = nil
	}
	return after, err
}

// enqueue submits the jobs, and returns them with those that they wait for.
func (s *submission) enqueue(command *cobra.Command, points int) ([]string, error) {
	ctx, stdout, jobs := command.Context(), command.OutOrStdout(), s.jobs
	after, err := s.follow(ctx)
	if err != nil {
		return nil, err
	}
	ids, where := after, ""
	if jobs.Cluster.Name != "" {
		where = " on " + jobs.Cluster.Name
	}
	if points > 0 {
		array, err := jobs.Submit(ctx, jobs.Array(after...))
		if err != nil {
			return nil, err
		}
		ids, after = append(ids, array), []string{array}
		_, _ = fmt.Fprintf(stdout, "job %s%s: points = %d, tasks = %d, cores for each = %d\n", array, where, points, jobs.Tasks, jobs.Cores) // the jobs matter more
	}
	gather, err := jobs.Submit(ctx, jobs.Gathering(after...))
	if err != nil {
		return nil, fmt.Errorf("the gathering job was not submitted, so run `anisodot gather` when the points are done: %s", err.Error())
	}
	_, err = fmt.Fprintf(stdout, "job %s%s: gathers the results and draws the plots\n", gather, where)
	if ids = append(ids, gather); !s.wait {
		queued, _ := jobs.Cluster.Active(ctx, jobs.Name) // the jobs are submitted, whatever it says
		if i := slices.IndexFunc(queued, func(q slurm.Queued) bool { return q.Stuck() && slices.Contains(ids, q.ID) }); i >= 0 {
			s.Warn(queued[i].String())
		}
	}
	return ids, err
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
		return fmt.Errorf("%w; see the logs in %s, and submit again to finish the rest", err, s.jobs.LogPath())
	}
	return nil
}
