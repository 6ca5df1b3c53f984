package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/dot"
)

// ErrUnreachable is Place's error when Slurm does not answer.
var ErrUnreachable = errors.New("cannot reach Slurm")

// Place sizes a submission for a cluster, and refuses one that can never start there. Of several
// clusters it chooses one for both jobs, since a dependency does not reach from one to another.
func (c Cluster) Place(ctx context.Context, s Submission, d Demand) (best Submission, notes []string, err error) {
	names := s.Options.list("clusters")
	if slices.Contains(names, "all") {
		list, _, err := c.run(ctx, "", "sacctmgr", "--noheader", "--parsable2", "list", "cluster", "format=Cluster")
		if err != nil {
			return s, nil, fmt.Errorf("%w: %w", ErrUnreachable, err)
		}
		names = strings.Fields(list)
	}
	if len(names) == 0 {
		names = []string{""}
	}
	var earliest string
	for _, c.Name = range names {
		placed, said, start, failure := c.place(ctx, s, d)
		if failure != nil {
			err = cmp.Or(err, failure)
			continue
		}
		if len(names) > 1 {
			if active, _ := c.Active(ctx, s.Name); len(Awaited(active)) > 0 {
				return placed, said, nil // where it can wait for the folder's earlier jobs
			}
		}
		if earliest == "" || start < earliest {
			best, notes, earliest = placed, said, start
		}
	}
	if earliest == "" || ctx.Err() != nil {
		return s, nil, cmp.Or(ctx.Err(), err)
	}
	return best, notes, nil
}

// place also returns when Slurm expects the array to start, in a form that sorts.
func (c Cluster) place(ctx context.Context, s Submission, d Demand) (_ Submission, notes []string, start string, _ error) {
	site, err := c.survey(ctx, s.Options.value("qos"))
	if err != nil {
		return s, nil, "", fmt.Errorf("%w: %w", ErrUnreachable, err)
	}
	s.Cluster, s.Tasks = c, min(s.Tasks, site.maxTasks())
	if s.Request, notes, err = site.fit(s.Options, d); err != nil {
		return s, nil, "", err
	}
	job := s.Gathering()
	if s.Tasks > 0 {
		job = s.Array()
	}
	// This knows of features, licences and accounting. It overlooks a partition's limits on time
	// and memory, and tells nodes that are down from nodes that do not exist in no way.
	_, said, err := c.run(ctx, job.Script, slices.Concat([]string{"sbatch", "--test-only"}, job.Arguments)...)
	if refusal := s.refusal(err); refusal != nil && (s.up || !strings.Contains(said, "configuration is not available")) {
		return s, nil, "", refusal
	}
	return s, notes, cmp.Or(regexp.MustCompile(`\d{4}-\d\d-\d\dT[\d:]+`).FindString(said), "unknown"), nil
}

// Unplaced sizes a submission for a cluster of which nothing is known.
func Unplaced(s Submission, d Demand) (_ Submission, notes []string, err error) {
	s.Cluster.Name, s.Tasks = s.Options.value("clusters"), min(s.Tasks, defaultMaxTasks)
	s.Request, notes, err = site{}.fit(s.Options, d)
	return s, notes, err
}

// refusal is nil unless a failure of sbatch's is one that only another request can mend.
func (s Submission) refusal(err error) error {
	says := func(words string) bool {
		return err != nil && regexp.MustCompile(`(?i)`+words).MatchString(err.Error())
	}
	request := fmt.Sprintf("%d cores", s.Cores)
	if s.MiB > 0 {
		request += " and " + size(s.MiB)
	}
	var mend string
	switch {
	case says(`MaxSubmit|GrpSubmit`):
		mend = "lower --tasks to below the number of jobs that you may have queued, since the gathering job counts too"
	case says(`violates accounting`):
		mend = "lower --tasks, --time, --threads or --memory to within your limits, or name another account or QOS"
	case says(`configuration is not available|can not be satisfied`):
		mend = "each job asks for " + request + ", so lower --threads or --memory, or allow other nodes"
	case says(`invalid (account|qos|partition|feature|generic|licen|reservation|wckey|node name)|unrecognized option|option .* (requires|ambiguous)|denied|not permitted|inactive or drain|time limit is invalid`):
		mend = "check the flags, the --sbatch options and the SBATCH_ variables"
	default:
		return nil
	}
	return &dot.InputError{Cause: err.Error(), Mend: mend}
}
