//go:build slurm

package cli

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/anisodot/anisodot/internal/app/report"
)

// program is the path of a built anisodot.
type program string

func build(t *testing.T, dir string) program {
	path := filepath.Join(dir, "anisodot")
	output(t, "go", "build", "-o", path, "../../../cmd/anisodot")
	return program(path)
}

// call runs a command line, whose first words may set variables.
func call(t *testing.T, line ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	start := slices.IndexFunc(line, func(word string) bool { return !regexp.MustCompile(`^[A-Z_]+=`).MatchString(word) })
	process := exec.CommandContext(t.Context(), line[start], line[start+1:]...)
	process.Env, process.Stdout, process.Stderr = append(os.Environ(), line[:start]...), &stdout, &stderr
	if err := process.Run(); process.ProcessState == nil {
		t.Fatal(err)
	}
	return outcome{process.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// submit takes variables and flags in one line.
func (p program) submit(t *testing.T, file, dir, line string) outcome {
	t.Helper()
	words := strings.Fields(line)
	start := slices.IndexFunc(append(words, "-"), func(word string) bool { return word[0] == '-' })
	return call(t, slices.Concat(words[:start], []string{string(p), "submit", file, "--out", dir}, words[start:])...)
}

// says checks a status and words on either stream, and returns the numbers of the jobs that were submitted.
func (o outcome) says(t *testing.T, status int, words ...string) (jobs []string) {
	t.Helper()
	if o.status != status || slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(o.stdout+o.stderr, word) }) {
		t.Fatalf("got %+v, want %d and %q", o, status, words)
	}
	for _, match := range regexp.MustCompile(`(?m)^job (\d+):`).FindAllStringSubmatch(o.stdout, -1) {
		jobs = append(jobs, match[1])
	}
	return jobs
}

func ended(t *testing.T, jobs ...string) {
	t.Helper()
	eventually(t, "the jobs have ended", func() bool { return output(t, "squeue", "--noheader", "--jobs="+strings.Join(jobs, ",")) == "" })
}

func inputFile(t *testing.T, text string) string {
	return put(t, filepath.Join(t.TempDir(), "input.toml"), text)
}

func TestSlurm(t *testing.T) {
	base := filepath.Join(t.TempDir(), "go-builds", `it's 100%j "a" $(touch b); c\d`)
	p := build(t, base)
	startSlurm(t)
	// The time limit, which is at least a minute, passes while the others run.
	timedOut := p.stopInALongPoint(t, "--time 1 --partition thin", "DUE TO TIME LIMIT", func(string) {})
	t.Run("refusals", p.refusesWhatCannotStart)
	t.Run("requests", p.tellsTheTaskWhatItGets)
	t.Run("pending", p.saysWhyJobsArePending)
	t.Run("sweep", func(t *testing.T) { p.finishesAfterCancellations(t, filepath.Join(base, "re sults")) })
	t.Run("qubit", p.resumesAQubitFromAGrid)
	t.Run("cancelled", p.stopInALongPoint(t, "--partition fat", "CANCELLED AT", func(job string) { output(t, "scancel", job) }))
	t.Run("out of time", timedOut)
}

func (p program) refusesWhatCannotStart(t *testing.T) {
	file := inputFile(t, "dot = { electrons = 6, lambda = 2, gamma = 0.8 }\nbasis.excitations = 18")
	dir, before := filepath.Join(t.TempDir(), "results"), output(t, "squeue", "--noheader", "--states=all", "--format=%i")
	for line, want := range map[string]string{
		"--time 11":                            "MaxTime of 00:10:00",
		"SBATCH_PARTITION=capped":              "at most 150 MiB",
		"--sbatch=-ppercore --memory 2GiB":     "at most 480 MiB",
		"--partition fat --threads 5":          "at most 4",
		"--partition pairs":                    "2 nodes",
		"--partition none":                     "no partition",
		"SBATCH_MEM_PER_NODE=50":               "SBATCH_MEM_PER_NODE",
		"--sbatch=--constraint=gpu":            "Invalid feature",
		"--sbatch=-wsmall --threads 3":         "configuration is not available",
		"--sbatch=--no-such-option":            "unrecognized",
		"--sbatch=--job=x":                     "--job-name",
		"--sbatch=--quiet":                     "--quiet",
		"--partition thin --sbatch=--mem=801M": "at most 800 MiB",
	} {
		refused(t, p.submit(t, file, dir, line), want)
	}
	if after := output(t, "squeue", "--noheader", "--states=all", "--format=%i"); after != before || !missing(dir) {
		t.Errorf("a refusal left a folder or jobs:\n%s", after)
	}
}

func (p program) tellsTheTaskWhatItGets(t *testing.T) {
	fixed, growing := inputFile(t, inField), inputFile(t, "dot = { electrons = 2, lambda = 1 }\nbasis.accuracy = 1e-3")
	for _, c := range []struct {
		file, line string
		cores, mib int
	}{
		{growing, "", 4, 3000},
		{growing, "SBATCH_PARTITION=thin", 2, 800},
		{fixed, "--sbatch=--partition=capped", 1, 150},
		{fixed, "--partition percore --memory 300MiB", 3, 300},
		{fixed, "SBATCH_MEM_PER_NODE=1G SBATCH_OUTPUT=elsewhere --sbatch=--cpus-per-task=3", 3, 1024},
	} {
		dir := t.TempDir()
		jobs := p.submit(t, c.file, dir, c.line+" --tasks 1 --sbatch=--hold").says(t, statusDone, "is held")
		job, script := output(t, "scontrol", "show", "job", jobs[0]), output(t, "scontrol", "write", "batch_script", jobs[0], "-")
		memory := regexp.MustCompile(fmt.Sprintf(`MinMemoryNode=(%dM|%gG) `, c.mib, float64(c.mib)/1024))
		if !strings.Contains(job, fmt.Sprintf(" NumCPUs=%d ", c.cores)) || !memory.MatchString(job) || !strings.Contains(job, "StdOut="+dir+"/slurm/task-") ||
			!strings.Contains(script, fmt.Sprintf("--threads=%d --memory=%dMiB", c.cores, c.mib)) {
			t.Errorf("%s: got\n%s%s", c.line, job, script)
		}
		if c.file == growing { // it would need the cores of the task that is running out of time
			output(t, "scancel", jobs[1], jobs[0])
			continue
		}
		output(t, "scancel", jobs[1])
		output(t, "scontrol", "release", jobs[0])
		if ended(t, jobs...); statusOf(t, dir).Done != 4 {
			t.Errorf("%s: got %+v", c.line, statusOf(t, dir))
		}
	}
}

func (p program) saysWhyJobsArePending(t *testing.T) {
	file, dir := inputFile(t, inField), t.TempDir()
	plain := func(options ...string) string {
		return strings.TrimSpace(output(t, append([]string{"sbatch", "--parsable", "--output=/dev/null", "--mem=10"}, options...)...))
	}
	failing := plain("--wrap=false")
	stuck := p.submit(t, file, dir, "--wait --sbatch=--dependency=afterok:"+failing).says(t, statusFailed, "DependencyNeverSatisfied", "can never start")
	// The mended request gets past those jobs. One of its two conditions never comes true.
	held := plain("--hold", "--wrap=true")
	line := fmt.Sprintf("--wait --tasks 2 --sbatch=--begin=now+5 --sbatch=--dependency=afterany:%s?afterok:%s", failing, held)
	p.submit(t, file, dir, line).says(t, statusDone, "scancel "+stuck[0], "BeginTime", "4 done")
	output(t, "scancel", stuck[1], stuck[0], held)
}

func (p program) finishesAfterCancellations(t *testing.T, dir string) {
	const text = "dot = { electrons = 4, lambda = 1.5 }\nbasis.excitations = 8\nstates.levels = 3\nsweep.gamma = { from = 1, to = 0.7, points = 31 }"
	const flags = "--partition short --account dots --time 5"
	file := inputFile(t, text)

	// Of the four tasks that MaxArraySize allows, one is cancelled in the queue and one at work.
	jobs := p.submit(t, file, dir, flags+" --sbatch=--hold").says(t, statusDone)
	array, gather := jobs[0], jobs[1]
	if tasks := output(t, "squeue", "--noheader", "--array", "--jobs="+array, "--format=%K %a %l %c"); tasks != "0 dots 5:00 1\n1 dots 5:00 1\n2 dots 5:00 1\n3 dots 5:00 1\n" {
		t.Fatalf("the tasks are\n%s", tasks)
	}
	output(t, "scancel", array+"_3")
	output(t, "scontrol", "release", array+"_0")
	eventually(t, "a point is saved", func() bool { return len(filesIn(filepath.Join(dir, "points"), "*.json")) > 0 })
	output(t, "scancel", array+"_0")
	output(t, "scontrol", "release", array+"_1,"+array+"_2,"+gather)
	ended(t, jobs...)
	first := statusOf(t, dir)
	if first.Missing < 7 || first.Done < 16 || first.Failed > 0 || len(filesIn(dir, "spectrum.png")) == 0 {
		t.Fatalf("got %+v, and the plots %v", first, filesIn(dir, "*.png"))
	}

	// A third submission waits for the second, and finds nothing left to do.
	p.submit(t, file, dir, flags+" --sbatch=--begin=now+3").says(t, statusDone, fmt.Sprintf("points = %d,", first.Missing))
	p.submit(t, file, dir, flags+" --wait --tasks 1").says(t, statusDone, "still active", "31 done")
	sameLevels(t, contents(t, dir, "results.json"), succeed(t, text, "run", "-", "--format", "json"))
	if logs := filesIn(filepath.Join(dir, "slurm"), "gather-*.log"); len(logs) != 3 {
		t.Errorf("the logs are %v", logs)
	}
	if logs := filesIn(filepath.Join(dir, "slurm"), "task-*_1.log"); len(logs) == 0 || !strings.Contains(contents(t, logs[0]), "are solved") {
		t.Errorf("the logs of task 1 are %v", logs)
	}
}

// The grid's file is gone before any task starts, and the two submissions run on different nodes.
func (p program) resumesAQubitFromAGrid(t *testing.T) {
	grids, dir := t.TempDir(), filepath.Join(t.TempDir(), "it's $plain")
	file := inputFile(t, `basis.excitations = 3
states.levels = 4
observe.levels = 1
sweep.field_x_T = [0.2, 0.6, 1.1, 1.5]
parameters.bump = 0.5
[dot]
electrons = 2
material = "Si"
potential = "2 * bowl + bump * exp(-x^2 / 200)"
valley_splitting_meV = "0.1 + 0.001 * x"
valley_phase = "0.02 * y"
rashba_meV_nm = 0.5
dresselhaus_meV_nm = 0.2
`+gridTable("bowl", bowl(t, grids, 0)["npz"], "eV"))
	whole := succeed(t, "", "run", file, "--format", "json")
	jobs := p.submit(t, file, dir, "--partition fat --tasks 2 --sbatch=--hold").says(t, statusDone)
	if err := os.RemoveAll(grids); err != nil {
		t.Fatal(err)
	}
	output(t, "scancel", jobs[0]+"_1")
	output(t, "scontrol", "release", jobs[0]+"_0,"+jobs[1])
	ended(t, jobs...)
	jobs = append(jobs, p.submit(t, file, dir, "--partition thin --threads 1 --memory 300MiB --tasks 1 --wait").says(t, statusDone, "is gone", "points = 2,", "4 done")...)
	if nodes := output(t, "squeue", "--noheader", "--states=completed", "--jobs="+strings.Join(jobs, ","), "--format=%N"); !strings.Contains(nodes, "small") || !strings.Contains(nodes, "large") {
		t.Errorf("the nodes were\n%s", nodes)
	}
	sameLevels(t, contents(t, dir, "results.json"), whole)
	got, want := decoded[report.Document](t, contents(t, dir, "results.json")), decoded[report.Document](t, whole)
	for i, point := range want.Points {
		if g, w := got.Points[i].Levels[0].Observables, point.Levels[0].Observables; w.SpinOrbit == 0 || w.Valley == 0 || math.Abs(g.SpinOrbit-w.SpinOrbit)+math.Abs(g.Valley-w.Valley) > 1e-5 {
			t.Errorf("got %+v, want %+v", g, w)
		}
	}
	if len(want.Anticrossings) == 0 || !slices.EqualFunc(got.Anticrossings, want.Anticrossings, sameAnticrossing) || len(filesIn(filepath.Join(dir, "maps"), "*.npz")) != 4 {
		t.Errorf("got %+v, want %+v", got.Anticrossings, want.Anticrossings)
	}
}

func sameAnticrossing(a, b report.Anticrossing) bool {
	return a.Error == "" && b.Error == "" && math.Abs(*a.Value-*b.Value) < 1e-5 && math.Abs(a.Gap-b.Gap) < 1e-8
}

// stopInALongPoint starts a task, and suspends it halfway through the processor time that its
// point takes. Slurm wakes it when it tells it to stop. The returned test sees to the rest.
func (p program) stopInALongPoint(t *testing.T, flags, notice string, stop func(job string)) func(*testing.T) {
	file, dir := inputFile(t, "dot = { electrons = 6, lambda = 2, gamma = 0.8 }\nbasis.excitations = 13\nstates = { levels = 2, spin = 0 }"), t.TempDir()
	reference := exec.Command(string(p), "run", file, "--threads=1", "--format=json")
	whole, err := reference.Output()
	if err != nil {
		t.Fatal(err)
	}
	jobs := p.submit(t, file, dir, flags+" --threads 1 --memory 300MiB").says(t, statusDone)
	// scancel would return before its signal arrives, which could then undo the waking.
	eventually(t, "the task is halfway", func() bool {
		pid, used := userTime("\x00task\x00" + dir + "\x00")
		return used > reference.ProcessState.UserTime()/2 && syscall.Kill(pid, syscall.SIGSTOP) == nil
	})
	return func(t *testing.T) {
		stop(jobs[0])
		ended(t, jobs...)
		log := contents(t, dir, "slurm", "task-"+jobs[0]+".log")
		if !strings.Contains(log, notice) || !strings.Contains(log, "interrupted with 0 of 1") {
			t.Fatalf("the log is\n%s", log)
		}
		// The point is far too short for a regular checkpoint, and only a solver that has opened one removes it.
		saved := func() int { return len(filesIn(filepath.Join(dir, "checkpoints"), "*.checkpoint")) }
		before := saved()
		if p.submit(t, file, dir, "--wait").says(t, statusDone, "1 done"); before != 1 || saved() != 0 {
			t.Errorf("%d checkpoints after the stop, and %d at the end", before, saved())
		}
		sameLevels(t, contents(t, dir, "results.json"), string(whole))
	}
}

// userTime finds the process with some text in its command line, and its processor time. Both are 0 if there is none.
func userTime(text string) (pid int, used time.Duration) {
	for _, dir := range filesIn("/proc", "[0-9]*") {
		line, _ := os.ReadFile(filepath.Join(dir, "cmdline"))
		stat, _ := os.ReadFile(filepath.Join(dir, "stat"))
		if fields := strings.Fields(string(stat)); strings.Contains(string(line), text) && len(fields) > 13 {
			ticks, _ := strconv.Atoi(fields[13]) // of 10 ms; see proc(5)
			pid, _ = strconv.Atoi(fields[0])
			return pid, time.Duration(ticks) * 10 * time.Millisecond
		}
	}
	return 0, 0
}
