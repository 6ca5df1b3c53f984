package slurm

import (
	"strings"
	"testing"
)

func TestScript(t *testing.T) {
	o, _ := typed(t, "time=1-12 threads=2 memory=300 --qos=long")
	s, _, err := Unplaced(Submission{Name: "n", Dir: "/it's $HOME", Logs: "slurm", Tasks: 4, Task: []string{"/a b/anisodot", "task", ""}, Options: o}, needing(1))
	const want = `#!/bin/sh
#SBATCH --array=0-3
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --propagate=NONE
#SBATCH --open-mode=append
#SBATCH --cpus-per-task=2
#SBATCH --mem=300M
#SBATCH --output=slurm/task-%A_%a.log
#SBATCH --time=1-12
# Submitted with: sbatch --parsable --job-name=n '--chdir=/it'\''s $HOME' --cpus-per-task=2 --mem=300M '--output=slurm/task-%A_%a.log' --time=1-12 --qos=long
exec '/a b/anisodot' task '' --threads=2 --memory=300MiB --shard="$SLURM_ARRAY_TASK_ID/4"
`
	if got := s.Array().Script; got != want || err != nil || s.Check() != nil {
		t.Errorf("got %v, %v and\n%s", err, s.Check(), got)
	}
	s.Tasks = 1
	s.Options, _ = typed(t, "-o/logs/%j")
	if got := s.Array().Script; strings.Contains(got, "--array") || strings.Contains(got, "slurm/") || s.LogPath() != "/logs/%j" || !strings.HasSuffix(got, " --shard=0/1\n") {
		t.Errorf("got\n%s", got)
	}
	if (Submission{Dir: "/a\nb"}).Check() == nil {
		t.Error("a line break is accepted")
	}
}

func TestTheGatheringJobWaitsForItsArrayAlone(t *testing.T) {
	for line, want := range map[string]string{"": "afterany:7:8", "--dep=afterok:3": "afterok:3,afterany:7:8", "-dafterok:3?afterok:4": "afterok:3?afterok:4"} {
		o, _ := typed(t, line)
		last := func(job Job) string { return strings.TrimPrefix(job.Arguments[len(job.Arguments)-1], "--dependency=") }
		s := Submission{Tasks: 2, Options: o}
		if array, gather, alone := last(s.Array("7", "8")), last(s.Gathering("9")), last(Submission{Options: o}.Gathering("7", "8")); array != want || gather != "afterany:9" || alone != want {
			t.Errorf("%s: got %s, %s and %s", line, array, gather, alone)
		}
	}
}
