package cli

import (
	"context"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// asProgram makes the test binary behave as anisodot, so that a test can kill it.
const asProgram = "ANISODOT_TEST_AS_PROGRAM"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		os.Exit(Main(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

// killed runs a sweep, and kills it a moment after it has saved a number of points.
// It is false if the run ended first.
func killed(t *testing.T, text, dir string, points int, moment time.Duration) bool {
	t.Helper()
	var stderr strings.Builder
	run := exec.CommandContext(t.Context(), os.Args[0], "run", "-", "--out", dir)
	run.Env, run.Stdin, run.Stderr = append(os.Environ(), asProgram+"=1"), strings.NewReader(text), &stderr
	if err := run.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error, 1)
	go func() { ended <- run.Wait() }()
	for len(ended) == 0 && len(filesIn(filepath.Join(dir, "points"), "*.json")) < points {
		time.Sleep(200 * time.Microsecond)
	}
	time.Sleep(moment)
	_ = run.Process.Kill() // fails if the run has ended
	err := <-ended
	if strings.Contains(stderr.String(), "error") || strings.Contains(stderr.String(), "damaged") {
		t.Fatalf("after a kill: %s", stderr.String())
	}
	return err != nil
}

// The moments spread over the points, the search for transitions and the summary.
func TestKilledSweepEndsLikeAnUninterruptedOne(t *testing.T) {
	const points = 90
	text := strings.Replace(pair, "excitations = 4", "excitations = 8", 1) + "gamma = [0.9, 0.8, 0.7]\nomega_c = { from = 0, to = 2, points = 30 }"
	random, dir := rand.New(rand.NewPCG(7, 20)), t.TempDir()
	for kills, tries := 0, 0; kills < 20; tries++ {
		if tries == 100 {
			t.Fatal("the runs end before they can be killed")
		}
		target, moment := min(6*kills, points), time.Duration(random.IntN(2000))*time.Microsecond
		if target == points {
			moment *= time.Duration(25 * (kills - 14))
		}
		before := len(filesIn(filepath.Join(dir, "points"), "*.json"))
		if killed(t, text, dir, target, moment) {
			kills++
		}
		if before > 0 {
			if s := statusOf(t, dir); s.Done < before || s.Damaged+s.Failed > 0 {
				t.Fatalf("%d points were saved, and now the status is %+v", before, s)
			}
		}
	}
	succeed(t, text, "run", "-", "--out", dir)
	sameLevels(t, contents(t, dir, "results.json"), succeed(t, text, "run", "-", "--format", "json"))
	if left := append(filesIn(dir, ".*.partial"), filesIn(filepath.Join(dir, "points"), ".*")...); len(left) > 0 || len(filesIn(dir, "phases.*")) != 3 {
		t.Errorf("left %v and drew %v", left, filesIn(dir, "*.png"))
	}
}
