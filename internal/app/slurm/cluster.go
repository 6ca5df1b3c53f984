// Package slurm submits a job array and a job that follows it, through Slurm's own
// commands. What it assumes is from sbatch(1), squeue(1), sinfo(1) and slurm.conf(5) of Slurm 22.05.
package slurm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/dot"
)

// Cluster is a Slurm. The zero value is the one that the commands on the PATH reach.
type Cluster struct {
	// Run, if set, stands in for running a command. It returns the standard output.
	Run func(ctx context.Context, stdin string, command ...string) (string, error)
}

func (c Cluster) run(ctx context.Context, stdin string, command ...string) (string, error) {
	if c.Run != nil {
		return c.Run(ctx, stdin, command...)
	}
	var stderr bytes.Buffer
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Stdin, process.Stderr = strings.NewReader(stdin), &stderr
	// These would hide jobs from squeue, or turn the gathering job into an array or a wait.
	process.Env = slices.DeleteFunc(os.Environ(), regexp.MustCompile(`^(SQUEUE_|SBATCH_(ARRAY_INX|WAIT)=)`).MatchString)
	out, err := process.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", &dot.InputError{Cause: "Slurm's " + command[0] + " is not on the PATH",
			Mend: "submit from a login node, or give another scheduler `anisodot run --shard i/n`"}
	case err != nil && ctx.Err() != nil:
		return "", ctx.Err()
	case err != nil:
		return "", fmt.Errorf("%s failed: %s", command[0], cmp.Or(strings.Join(strings.Fields(stderr.String()), " "), err.Error()))
	}
	return string(out), nil
}

// DefaultMaxTasks is Slurm's default MaxArraySize.
const DefaultMaxTasks = 1001

// MaxTasks is the most tasks in one array whose indices start at 0: MaxArraySize, or
// max_array_tasks if that is lower. It is 1 where arrays are disabled.
func (c Cluster) MaxTasks(ctx context.Context) (int, error) {
	config, err := c.run(ctx, "", "scontrol", "show", "config")
	limits := regexp.MustCompile(`(?i)\b(?:MaxArraySize|max_array_tasks)\s*=\s*(\d+)`).FindAllStringSubmatch(config, -1)
	most := DefaultMaxTasks
	for i, match := range limits {
		if limit, _ := strconv.Atoi(match[1]); i == 0 || limit < most {
			most = limit
		}
	}
	return max(most, 1), err
}

// Node is the size of a compute node. A zero is unknown.
type Node struct{ Cores, MiB int }

// LargestNode returns the node with the most memory in some partitions, separated
// by commas, or in the default one for "".
func (c Cluster) LargestNode(ctx context.Context, partitions string) (largest Node) {
	list, _ := c.run(ctx, "", "sinfo", "--noheader", "--exact", "--format=%P %c %m") // without it, sbatch has the last word
	for line := range strings.Lines(list) {
		var name string
		var node Node
		if _, err := fmt.Sscan(line, &name, &node.Cores, &node.MiB); err != nil {
			continue
		}
		name, isDefault := strings.CutSuffix(name, "*")
		if (partitions == "" && isDefault || slices.Contains(strings.Split(partitions, ","), name)) && node.MiB > largest.MiB {
			largest = node
		}
	}
	return largest
}
