package slurm

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Submit hands a job to sbatch, and returns its number.
func (s Submission) Submit(ctx context.Context, job Job) (string, error) {
	out, _, err := s.Cluster.run(ctx, job.Script, append([]string{"sbatch"}, job.Arguments...)...)
	if err != nil {
		return "", cmp.Or(s.refusal(err), err)
	}
	match := regexp.MustCompile(`(?m)^(\d+)(?:;\S+)?\s*$`).FindStringSubmatch(out) // a site's wrapper may print more
	if match == nil {
		return "", fmt.Errorf("sbatch gave no job number, but %q", out)
	}
	return match[1], nil
}

// Queued is a job that has not ended, or some tasks of an array under its one number.
type Queued struct {
	ID      string
	pending bool
	reason  string
}

func (q Queued) outlook() outlook {
	if !q.pending {
		return inTurn
	}
	_, outlook := explain(q.reason)
	return outlook
}

// Stuck says whether the job will not start unless somebody acts.
func (q Queued) Stuck() bool { return q.outlook() != inTurn }

// String says what the job is doing, or why it is pending.
func (q Queued) String() string {
	words := "is running"
	if q.pending {
		words, _ = explain(q.reason)
	}
	return "job " + q.ID + " " + words
}

// Active lists the user's jobs of a name that have not ended.
// It asks by name, since squeue fails for the number of a job that it has forgotten.
func (c Cluster) Active(ctx context.Context, name string) ([]Queued, error) {
	list, err := c.ask(ctx, "squeue", "--noheader", "--all", "--me", "--states=all", "--name="+name, "--format=%F %T %r")
	ended := strings.Fields("BOOT_FAIL CANCELLED COMPLETED DEADLINE FAILED NODE_FAIL OUT_OF_MEMORY PREEMPTED REVOKED TIMEOUT")
	var jobs []Queued
	for _, match := range regexp.MustCompile(`(?m)^(\d+) (\S+) *(.*)`).FindAllStringSubmatch(list, -1) {
		q := Queued{ID: match[1], pending: match[2] == "PENDING"}
		if q.pending {
			q.reason = strings.TrimSpace(match[3])
		}
		if !slices.Contains(ended, match[2]) && !slices.Contains(jobs, q) {
			jobs = append(jobs, q)
		}
	}
	return jobs, err
}

// IDs lists the numbers of some jobs, each once.
func IDs(jobs []Queued) (ids []string) {
	for _, q := range jobs {
		if !slices.Contains(ids, q.ID) {
			ids = append(ids, q.ID)
		}
	}
	return ids
}

// Awaited lists those of a folder's earlier jobs that new ones should wait for: none
// that is stuck, nor any that waits for other jobs while one is.
func Awaited(earlier []Queued) []string {
	stuck := IDs(slices.DeleteFunc(slices.Clone(earlier), func(q Queued) bool { return !q.Stuck() }))
	return IDs(slices.DeleteFunc(slices.Clone(earlier), func(q Queued) bool {
		return slices.Contains(stuck, q.ID) || len(stuck) > 0 && q.reason == "Dependency"
	}))
}

// Cancel is the command that cancels some jobs.
func (c Cluster) Cancel(ids []string) string {
	if c.Name != "" {
		ids = slices.Concat([]string{"--clusters=" + c.Name}, ids)
	}
	return "scancel " + strings.Join(ids, " ")
}

// Wait returns once none of some jobs of a name is active, or with an error if one can never
// start. It tells of each new state or reason once. It asks ever more seldom, to spare the
// controller, and sits out some failures, since a busy one can time out.
func (c Cluster) Wait(ctx context.Context, name string, ids []string, tell func(Queued)) error {
	const shortest, longest, patience = 500 * time.Millisecond, 30 * time.Second, 20
	start, told := time.Now(), map[Queued]bool{}
	for failures := 0; ; {
		jobs, err := c.Active(ctx, name)
		if failures++; err == nil {
			failures = 0
		}
		jobs = slices.DeleteFunc(jobs, func(q Queued) bool { return !slices.Contains(ids, q.ID) })
		if err == nil && len(jobs) == 0 || failures > patience {
			return err
		}
		running := slices.ContainsFunc(jobs, func(q Queued) bool { return !q.pending })
		for _, q := range jobs {
			if told[q] && !running && q.outlook() == hopeless {
				return fmt.Errorf("%v, so it can never start; call `%s`, and submit a mended request", q, c.Cancel(IDs(jobs)))
			}
			if !told[q] && q.reason != "None" { // which Slurm gives until it has looked at the job
				tell(q)
			}
			told[q] = true
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(min(max(time.Since(start)/10, shortest<<min(failures, 6)), longest)):
		}
	}
}
