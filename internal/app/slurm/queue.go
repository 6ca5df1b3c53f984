package slurm

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Queued names a submitted job. Cluster is empty unless sbatch chose among several.
type Queued struct{ ID, Cluster string }

// Submit hands a job to sbatch.
func (c Cluster) Submit(ctx context.Context, job Job) (Queued, error) {
	out, err := c.run(ctx, job.Script, append([]string{"sbatch"}, job.Arguments...)...)
	if err != nil {
		return Queued{}, err
	}
	match := regexp.MustCompile(`(?m)^(\d+)(?:;(\S+))?\s*$`).FindStringSubmatch(out) // a site's wrapper may print more
	if match == nil {
		return Queued{}, fmt.Errorf("sbatch gave no job number, but %q", out)
	}
	return Queued{match[1], match[2]}, nil
}

// Active lists the user's jobs of a name that have not ended, an array by its one number.
// It asks by name, since squeue fails for the number of a job that it has forgotten.
func (c Cluster) Active(ctx context.Context, name, cluster string) ([]string, error) {
	command := []string{"squeue", "--noheader", "--all", "--me", "--states=all", "--name=" + name, "--format=%F %T"}
	if cluster != "" {
		command = append(command, "--clusters="+cluster)
	}
	list, err := c.run(ctx, "", command...)
	ended := strings.Fields("BOOT_FAIL CANCELLED COMPLETED DEADLINE FAILED NODE_FAIL OUT_OF_MEMORY PREEMPTED REVOKED TIMEOUT")
	var ids []string
	for _, match := range regexp.MustCompile(`(?m)^(\d+) (\S+)`).FindAllStringSubmatch(list, -1) {
		if !slices.Contains(ended, match[2]) && !slices.Contains(ids, match[1]) {
			ids = append(ids, match[1])
		}
	}
	return ids, err
}

// Wait returns once no job of the name is active. It asks ever more seldom, to spare
// the controller, and sits out some failures, since a busy one can time out.
func (c Cluster) Wait(ctx context.Context, name, cluster string) error {
	const shortest, longest, patience = 500 * time.Millisecond, 30 * time.Second, 20
	start := time.Now()
	for failures := 0; ; {
		ids, err := c.Active(ctx, name, cluster)
		if failures++; err == nil {
			failures = 0
		}
		if err == nil && len(ids) == 0 || failures > patience {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(min(max(time.Since(start)/10, shortest<<min(failures, 6)), longest)):
		}
	}
}
