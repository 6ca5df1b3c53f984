// Package slurm submits a job array and a job that follows it, through Slurm's own commands. What
// it assumes is from sbatch(1), scontrol(1), squeue(1), sacctmgr(1) and slurm.conf(5) of Slurm 22.05.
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
	"strings"

	"github.com/anisodot/anisodot/dot"
)

// Cluster is a Slurm. The zero value is the one that the commands on the PATH reach.
type Cluster struct {
	Name string // for --clusters
	// Run, if set, stands in for running a command.
	Run func(ctx context.Context, stdin string, command ...string) (stdout, stderr string, err error)
}

// ask runs a command that only reads, on this cluster.
func (c Cluster) ask(ctx context.Context, command string, arguments ...string) (string, error) {
	if c.Name != "" {
		arguments = slices.Insert(arguments, 0, "--clusters="+c.Name)
	}
	stdout, _, err := c.run(ctx, "", slices.Insert(arguments, 0, command)...)
	return stdout, err
}

func (c Cluster) run(ctx context.Context, stdin string, command ...string) (stdout, stderr string, err error) {
	run := c.Run
	if run == nil {
		run = execute
	}
	stdout, stderr, err = run(ctx, stdin, command...)
	switch {
	case errors.Is(err, exec.ErrNotFound):
		err = &dot.InputError{Cause: "Slurm's " + command[0] + " is not on the PATH",
			Mend: "submit from a login node, or give another scheduler `anisodot run --shard i/n`"}
	case err != nil && ctx.Err() != nil:
		err = ctx.Err()
	case err != nil:
		err = fmt.Errorf("%s failed: %s", command[0], cmp.Or(strings.Join(strings.Fields(stderr), " "), err.Error()))
	}
	return stdout, stderr, err
}

func execute(ctx context.Context, stdin string, command ...string) (string, string, error) {
	var stderr bytes.Buffer
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Stdin, process.Stderr, process.Env = strings.NewReader(stdin), &stderr, slices.DeleteFunc(os.Environ(), withheld)
	stdout, err := process.Output()
	return string(stdout), stderr.String(), err
}

// withheld holds for the variables that Read has taken over, and for those that would change what the commands
// print, move the logs, turn the gathering job into an array or a wait, or keep a task from its cores.
func withheld(variable string) bool {
	const names = `^(SQUEUE_\w*|SCONTROL_\w*|SLURM_(CLUSTERS|TIME_FORMAT)|GOMAXPROCS|` +
		`SBATCH_(ARRAY_INX|WAIT|OUTPUT|ERROR|OPEN_MODE|CLUSTERS|PARTITION|ACCOUNT|TIMELIMIT|MEM_PER_(NODE|CPU|GPU)))=`
	return regexp.MustCompile(names).MatchString(variable)
}
