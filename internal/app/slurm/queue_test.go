package slurm

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
)

// answering gives the answers in turn, and then repeats the last. One that begins with ! is a failure.
func answering(answers ...string) Cluster {
	return Cluster{Run: func(context.Context, string, ...string) (string, string, error) {
		answer := answers[0]
		if len(answers) > 1 {
			answers = answers[1:]
		}
		if said, failed := strings.CutPrefix(answer, "!"); failed {
			return "", said, errors.New("exit status 1")
		}
		return answer, "", nil
	}}
}

func TestSubmitReadsTheNumber(t *testing.T) {
	for out, want := range map[string]string{"12\n": "12", "Welcome\n12;north\n": "12", "queued\n": "no job number", "!QOSMaxSubmitJobPerUserLimit": "--tasks"} {
		got, err := Submission{Cluster: answering(out)}.Submit(t.Context(), Job{})
		if got != want && (err == nil || want == "12" || !strings.Contains(err.Error(), want)) {
			t.Errorf("%q: got %v, %v", out, got, err)
		}
	}
}

func TestNewJobsWaitForNoneThatIsStuck(t *testing.T) {
	for queue, want := range map[string]string{
		"CLUSTER: north\n7 RUNNING None\n7 CANCELLED None\n7 PENDING Priority\n8 PENDING Dependency\n9 SUSPENDED None\n5 TIMEOUT TimeLimit\n": "[7 8 9]",
		"3 PENDING PartitionTimeLimit\n4 PENDING Dependency\n5 RUNNING None\n":                                                                "[5]",
		"3 PENDING Job's account not known, so it can't use this partition (p allows a)\n":                                                    "[]",
		"3 RUNNING None\n3 PENDING JobHeldUser\n":                                                                                             "[]",
		"3 PENDING QOSMaxCpuPerUserLimit\n4 PENDING QOSMaxCpuPerJobLimit\n":                                                                   "[3]",
	} {
		if jobs, _ := answering(queue).Active(t.Context(), "n"); fmt.Sprint(Awaited(jobs)) != want {
			t.Errorf("%sgot %v", queue, Awaited(jobs))
		}
	}
}

func TestWait(t *testing.T) {
	const stuck, queued, busy = "3 PENDING MaxMemPerLimit\n", "7 PENDING Priority\n8 PENDING Novel\n", "7 RUNNING None\n8 PENDING Novel\n"
	synctest.Test(t, func(t *testing.T) {
		var told []string
		wait := func(answers ...string) error {
			return answering(answers...).Wait(t.Context(), "n", []string{"7", "8"}, func(q Queued) { told = append(told, q.String()) })
		}
		err := wait("7 PENDING None\n", stuck+queued, "!", "!", stuck+queued, busy, stuck+"8 COMPLETED None\n", "!")
		if want := "[job 7 waits behind jobs of higher priority (Priority) job 8 is pending (Novel) job 7 is running]"; err != nil || fmt.Sprint(told) != want {
			t.Errorf("got %v, %v", told, err)
		}
		if wait(busy, "!") == nil {
			t.Error("a controller that stays silent gives no error")
		}
		if err := wait("7 PENDING DependencyNeverSatisfied\n8 PENDING Dependency\n"); err == nil || !strings.Contains(err.Error(), "scancel 7 8") {
			t.Errorf("got %v", err)
		}
	})
}
