package slurm

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/anisodot/anisodot/dot"
)

// answering gives the answers in turn, and then repeats the last. "!" is a failure.
func answering(answers ...string) Cluster {
	return Cluster{Run: func(context.Context, string, ...string) (string, error) {
		answer := answers[0]
		if len(answers) > 1 {
			answers = answers[1:]
		}
		if answer == "!" {
			return "", errors.New("socket timed out")
		}
		return answer, nil
	}}
}

func TestLimits(t *testing.T) {
	for config, want := range map[string]int{
		"MaxArraySize            = 40001\n":                                         40001,
		"MaxArraySize = 100001\nSchedulerParameters = defer,max_array_tasks=1000\n": 1000,
		"MaxArraySize = 0\n": 1,
		"":                   DefaultMaxTasks,
	} {
		if got, err := answering(config).MaxTasks(t.Context()); got != want || err != nil {
			t.Errorf("%q: got %d, %v", config, got, err)
		}
	}
	nodes := answering("short* 32 128000\nshort* 64 64000\nfat 48 1500000\n")
	for partitions, want := range map[string]Node{"": {32, 128000}, "short,fat": {48, 1500000}, "other": {}} {
		if got := nodes.LargestNode(t.Context(), partitions); got != want {
			t.Errorf("%q: got %v", partitions, got)
		}
	}
}

func TestScript(t *testing.T) {
	s := Submission{
		Name: "n", Dir: "/it's $HOME", Logs: "slurm", Tasks: 4, Task: []string{"/a b/anisodot", "task"}, Gather: []string{"g", ""},
		Cores: 2, MiB: 300, Time: "1-12", Extra: []string{"--qos=long"},
	}
	const want = `#!/bin/sh
#SBATCH --array=0-3
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=2
#SBATCH --mem=300M
#SBATCH --output=slurm/task-%A_%a.log
#SBATCH --open-mode=append
#SBATCH --time=1-12
# Submitted with: sbatch --parsable --job-name=n '--chdir=/it'\''s $HOME' --time=1-12 --qos=long
exec '/a b/anisodot' task --shard="$SLURM_ARRAY_TASK_ID/4"
`
	if got := s.Array().Script; got != want || s.Check() != nil {
		t.Errorf("got %v and\n%s", s.Check(), got)
	}
	s.Tasks, s.Extra = 1, []string{"--mem-per-cpu=1G"}
	if got := s.Array().Script; strings.Contains(got, "--array") || strings.Contains(got, "--mem=") || !strings.HasSuffix(got, " --shard=0/1\n") {
		t.Errorf("got\n%s", got)
	}
	if job := s.Gathering("7", "9"); !slices.Contains(job.Arguments, "--dependency=afterany:7:9") || !strings.HasSuffix(job.Script, "exec g ''\n") {
		t.Errorf("got %+v", job)
	}
	s.Extra = []string{"--dependency=afterok:3"}
	if got := s.Gathering("7").Arguments; got[len(got)-1] != "--dependency=afterok:3,afterany:7" {
		t.Errorf("got %v", got)
	}
}

func TestRefusals(t *testing.T) {
	for _, s := range []Submission{
		{Time: "2h"}, {Partition: "a b"}, {Account: "a\nb"}, {Dir: "/a\nb"},
		{Extra: []string{"long"}}, {Extra: []string{"--array=1-3"}}, {Extra: []string{"-D/tmp"}},
	} {
		if !errors.As(s.Check(), new(*dot.InputError)) {
			t.Errorf("%+v is accepted", s)
		}
	}
}

func TestSubmitReadsTheNumber(t *testing.T) {
	for out, want := range map[string]Queued{"12\n": {"12", ""}, "Welcome\n12;north\n": {"12", "north"}, "queued\n": {}} {
		if got, err := answering(out).Submit(t.Context(), Job{}); got != want || (err == nil) != (want.ID != "") {
			t.Errorf("%q: got %v, %v", out, got, err)
		}
	}
}

func TestWait(t *testing.T) {
	const busy = "CLUSTER: north\n7 RUNNING\n7 CANCELLED\n7 PENDING\n8 SUSPENDED\n5 TIMEOUT\n"
	if ids, _ := answering(busy).Active(t.Context(), "n", ""); !slices.Equal(ids, []string{"7", "8"}) {
		t.Errorf("got %v", ids)
	}
	synctest.Test(t, func(t *testing.T) {
		if err := answering(busy, "!", "!", busy, "8 COMPLETED\n", "!").Wait(t.Context(), "n", ""); err != nil {
			t.Error(err)
		}
		if err := answering(busy, "!").Wait(t.Context(), "n", ""); err == nil {
			t.Error("a controller that stays silent gives no error")
		}
	})
}
