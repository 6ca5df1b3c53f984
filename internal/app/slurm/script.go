package slurm

import (
	"fmt"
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
	// Task and Gather are command lines. A task's gets --shard=i/n added, with i from 0.
	Task, Gather []string

	Cores, MiB               int // for each job
	Partition, Account, Time string
	Extra                    []string // further options for sbatch, which override the others
}

// Check refuses what sbatch would misread, and options that would break the array.
func (s Submission) Check() error {
	const names = `^[\pL\pN_.,:@+/-]*$`
	for _, field := range []struct{ flag, value, form, mend string }{
		{"--partition", s.Partition, names, "give a name that sinfo lists"},
		{"--account", s.Account, names, "give the account's name"},
		{"--time", s.Time, `^(|(?i:infinite|unlimited)|(\d+-)?\d+(:\d+){0,2})$`, "give minutes, HH:MM:SS or DAYS-HH:MM:SS"},
	} {
		if !regexp.MustCompile(field.form).MatchString(field.value) {
			return &dot.InputError{Key: field.flag, Cause: fmt.Sprintf("Slurm cannot read %q", field.value), Mend: field.mend}
		}
	}
	for _, option := range s.Extra {
		if !strings.HasPrefix(option, "-") || strings.ContainsFunc(option, unicode.IsControl) {
			return &dot.InputError{Key: "--sbatch", Cause: fmt.Sprintf("%q is not one option", option), Mend: "write it as in --sbatch=--qos=long"}
		}
		if regexp.MustCompile(`^(-[aDJW]|--(array|chdir|job-name|wait|wrap|test-only)(=|$))`).MatchString(option) {
			return &dot.InputError{Key: "--sbatch", Cause: option + " would override what submit relies on", Mend: "leave it out; see --tasks, --wait and --dry-run"}
		}
	}
	if word := strings.Join(slices.Concat([]string{s.Dir}, s.Task, s.Gather), " "); strings.ContainsFunc(word, unicode.IsControl) {
		return &dot.InputError{Cause: "a path holds a line break or another control character", Mend: "rename it"}
	}
	return nil
}

// SetsMemory says whether further options ask for memory. Slurm's ways to do so exclude each other.
func SetsMemory(options []string) bool {
	return slices.ContainsFunc(options, regexp.MustCompile(`^--mem(-per-[cg]pu)?=`).MatchString)
}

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
	if s.Tasks == 1 {
		return s.job(after, "task-%j", commandLine(s.Task)+" --shard=0/1")
	}
	return s.job(after, "task-%A_%a", fmt.Sprintf(`%s --shard="$SLURM_ARRAY_TASK_ID/%d"`, commandLine(s.Task), s.Tasks),
		fmt.Sprintf("--array=0-%d", s.Tasks-1))
}

// Gathering is the job that runs after the given ones, however they ended.
func (s Submission) Gathering(after ...string) Job {
	return s.job(after, "gather-%j", commandLine(s.Gather))
}

func (s Submission) job(after []string, log, command string, directives ...string) Job {
	directives = append(directives, "--nodes=1", "--ntasks=1", fmt.Sprintf("--cpus-per-task=%d", s.Cores))
	if !SetsMemory(s.Extra) {
		directives = append(directives, fmt.Sprintf("--mem=%dM", s.MiB))
	}
	output := s.Logs + "/" + log + ".log"
	if strings.ContainsAny(s.Dir, `%\`) {
		// Slurm reads the working directory as part of the pattern, and no escape keeps a backslash.
		variables := strings.NewReplacer("%j", "${SLURM_JOB_ID}", "%A", "${SLURM_ARRAY_JOB_ID}", "%a", "${SLURM_ARRAY_TASK_ID}")
		command, output = command+` >>"`+variables.Replace(output)+`" 2>&1`, "/dev/null"
	}
	directives = append(directives, "--output="+output, "--open-mode=append")
	arguments := []string{"--parsable", "--job-name=" + s.Name, "--chdir=" + s.Dir}
	for _, option := range []string{"--partition=" + s.Partition, "--account=" + s.Account, "--time=" + s.Time} {
		if !strings.HasSuffix(option, "=") {
			directives, arguments = append(directives, option), append(arguments, option)
		}
	}
	arguments = append(arguments, s.Extra...)
	if len(after) > 0 {
		dependency := "--dependency="
		for _, option := range s.Extra { // the last option counts, so it takes over the user's
			if strings.HasPrefix(option, "--dependency=") {
				dependency = option + ","
			}
		}
		arguments = append(arguments, dependency+"afterany:"+strings.Join(after, ":"))
	}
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
