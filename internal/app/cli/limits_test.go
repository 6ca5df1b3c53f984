//go:build slurm

package cli

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The errors are injected into the system calls of the real program.
func TestFileSystemsOnACluster(t *testing.T) {
	p, file := build(t, t.TempDir()), inputFile(t, inField)
	whole := succeed(t, inField, "run", "-", "--format", "json")
	for _, c := range []struct {
		inject, path string // the path, if any, is the only one that fails, in a folder with half of the points
		status       int
		want         string
	}{
		{"flock:error=524", "", statusDone, "cannot lock files"},
		{"flock,fsync:error=ENOSYS", "", statusDone, "cannot lock or sync files"},
		{"fsync:error=EINVAL", "", statusDone, "cannot sync files"},
		{"fsync:error=ESTALE", "", statusDone, "cannot sync files"},
		{"flock,/^rename,/^mkdir:error=ESTALE:when=1+3", "", statusDone, ""},
		{"openat:error=ESTALE:when=1+2", "anisodot.json", statusDone, ""},
		{"openat:error=ESTALE", "anisodot.json", statusFailed, "may pass"},
		{"openat:error=EIO", "input.toml", statusFailed, "may pass"},
		{"openat:error=EIO", ".", statusFailed, "may pass"},
		{"/stat:error=EIO", "levels.csv", statusFailed, "may pass"},
	} {
		dir := t.TempDir()
		calls, _, _ := strings.Cut(c.inject, ":")
		trace := filepath.Join(t.TempDir(), "trace")
		line := []string{"strace", "--follow-forks", "--seccomp-bpf", "--output=" + trace, "--trace=" + calls, "--inject=" + c.inject}
		if c.path != "" {
			succeed(t, inField, "run", "-", "--out", dir, "--shard", "1/2")
			line = append(line, "--trace-path="+filepath.Join(dir, c.path))
		}
		o := call(t, append(line, string(p), "run", file, "--out", dir)...)
		warnings := 0
		if strings.HasPrefix(c.want, "cannot") {
			warnings = 1
		}
		if o.status != c.status || !strings.Contains(o.stderr, c.want) || strings.Count(o.stderr, "the file system of") != warnings ||
			strings.Contains(o.stderr, "--force") || !strings.Contains(contents(t, trace), "(INJECTED)") {
			t.Errorf("%s on %q: got %d and %s", c.inject, c.path, o.status, o.stderr)
		} else if c.status == statusDone {
			sameLevels(t, contents(t, dir, "results.json"), whole)
		}
	}
}

func TestUlimitsOnACluster(t *testing.T) {
	p := build(t, t.TempDir())
	large, sweep := inputFile(t, "dot = { electrons = 6, lambda = 2, gamma = 0.8 }\nbasis.excitations = 22"), inputFile(t, inField)
	for _, limit := range []string{"-v 2500000", "-d 1000000"} {
		under := func(args ...string) outcome {
			return call(t, slices.Concat([]string{"GOMAXPROCS=32", "sh", "-c", "ulimit -s 8192 && ulimit " + limit + ` && exec "$@"`, "sh", string(p)}, args)...)
		}
		refused(t, under("run", large), "of memory", "the largest cut that fits", "`ulimit "+limit[:2]+"` leaves")
		under("plan", large).says(t, statusDone, "the largest cut that fits")
		under("run", sweep, "--out", t.TempDir()).says(t, statusDone, "wrote the results")
	}
}
