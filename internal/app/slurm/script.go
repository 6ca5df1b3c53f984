package slurm

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/anisodot/anisodot/dot"
)

// Submission is an array of tasks, and one job that runs when they have all ended.
type Submission struct {
	Name string // of both jobs, in letters, digits and hyphens
	Dir  string // the jobs' working directory, as an absolute path
	Logs string // a subfolder of Dir that exists

	Tasks int
	// Task and Gather are command lines. Both get --threads and --memory added, and a task's --shard=i/n, with i from 0.
	Task, Gather []string
	Options      Options

	// Place fills in the rest.
	Cluster Cluster
	Request
}

// Check refuses paths that a script cannot hold.
func (s Submission) Check() error {
	if word := strings.Join(slices.Concat([]string{s.Dir}, s.Task, s.Gather), " "); strings.ContainsFunc(word, unicode.IsControl) {
		return &dot.InputError{Cause: "a path holds a line break or another control character", Mend: "rename it"}
	}
	return nil
}

// LogPath is the folder of the logs, or the pattern that the user has given for them.
func (s Submission) LogPath() string {
	path := cmp.Or(s.Options.value("output"), s.Logs)
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(s.Dir, path)
}

// CanFollow says whether the jobs can wait for earlier ones. Slurm cannot join that to a dependency of the user's on one of several.
func (s Submission) CanFollow() bool { return !strings.Contains(s.Options.value("dependency"), "?") }

// Job is a batch script and the options to submit it with.
type Job struct {
	Script string
	// Arguments hold what may need quoting, whose rules in #SBATCH lines are
	// undocumented, and what an SBATCH_ variable must not override.
	Arguments []string
}

// Array is the job of the tasks, which waits for the given jobs to end.
// A single task is a plain job, which also suits a cluster without arrays.
func (s Submission) Array(after ...string) Job {
	dependency := s.dependency(after)
	if s.Tasks == 1 {
		return s.job(dependency, "task-%j", s.command(s.Task)+" --shard=0/1")
	}
	return s.job(dependency, "task-%A_%a", fmt.Sprintf(`%s --shard="$SLURM_ARRAY_TASK_ID/%d"`, s.command(s.Task), s.Tasks),
		fmt.Sprintf("--array=0-%d", s.Tasks-1))
}

// Gathering is the job that runs after the given ones, however they ended. The user's
// dependency is the array's, if there is one.
func (s Submission) Gathering(after ...string) Job {
	dependency := s.dependency(after)
	if s.Tasks > 0 {
		dependency = afterAny(after)
	}
	return s.job(dependency, "gather-%j", s.command(s.Gather))
}

func afterAny(jobs []string) string {
	if len(jobs) == 0 {
		return ""
	}
	return "afterany:" + strings.Join(jobs, ":")
}

func (s Submission) dependency(after []string) string {
	if !s.CanFollow() {
		after = nil
	}
	return strings.Trim(s.Options.value("dependency")+","+afterAny(after), ",")
}

// command tells the program what the job has, or what the flags allow where further options ask for more.
func (s Submission) command(words []string) string {
	threads, mib, flags := s.Cores, s.MiB, s.Options.flags
	if flags.Threads > 0 && s.Options.given["cpus-per-task"].source != "--threads" {
		threads = min(threads, flags.Threads)
	}
	if flags.MiB > 0 {
		mib = min(cmp.Or(mib, unlimited), flags.MiB)
	}
	line := fmt.Sprintf("%s --threads=%d", commandLine(words), threads)
	if mib > 0 {
		line += fmt.Sprintf(" --memory=%dMiB", mib)
	}
	return line
}

func (s Submission) job(dependency, log, command string, directives ...string) Job {
	// The login node's ulimits would otherwise bind the job.
	directives = append(directives, "--nodes=1", "--ntasks=1", "--propagate=NONE", "--open-mode=append")
	arguments := []string{"--parsable", "--job-name=" + s.Name, "--chdir=" + s.Dir}
	output := s.Logs + "/" + log + ".log"
	if own := s.Options.value("output"); own != "" {
		arguments, output = append(arguments, "--output="+own), ""
	} else if strings.ContainsAny(s.Dir, `%\`) {
		// Slurm reads the working directory as part of the pattern, and no escape keeps a backslash.
		variables := strings.NewReplacer("%j", "${SLURM_JOB_ID}", "%A", "${SLURM_ARRAY_JOB_ID}", "%a", "${SLURM_ARRAY_TASK_ID}")
		command, output = command+` >>"`+variables.Replace(output)+`" 2>&1`, "/dev/null"
	}
	for _, option := range []string{
		fmt.Sprintf("--cpus-per-task=%d", s.Cores), s.memory, "--output=" + output, "--clusters=" + s.Cluster.Name,
		"--partition=" + s.partitions, "--account=" + s.Options.value("account"), "--time=" + s.Options.value("time"),
	} {
		if option != "" && !strings.HasSuffix(option, "=") {
			directives, arguments = append(directives, option), append(arguments, option)
		}
	}
	if dependency != "" {
		arguments = append(arguments, "--dependency="+dependency)
	}
	arguments = append(arguments, s.Options.rest...) // last, so that one that lacks its value takes none of ours for it
	var script strings.Builder
	script.WriteString("#!/bin/sh\n")
	for _, directive := range directives {
		script.WriteString("#SBATCH " + directive + "\n")
	}
	// With exec, the SIGTERM of a time limit or of scancel reaches the program itself.
	fmt.Fprintf(&script, "# Submitted with: sbatch %s\nexec %s\n", commandLine(arguments), command)
	return Job{script.String(), arguments}
}

// commandLine quotes words for a POSIX shell.
func commandLine(words []string) string {
	plain := regexp.MustCompile(`^[A-Za-z0-9_./:,+-][A-Za-z0-9_./:,+=-]*$`)
	quoted := slices.Clone(words)
	for i, word := range words {
		if !plain.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
