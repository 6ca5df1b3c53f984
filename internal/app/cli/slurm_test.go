//go:build slurm

package cli

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// privateSlurm has no authentication, so it must listen on the loopback address alone.
const privateSlurm = `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=%[2]d
SlurmdPort=%[3]d
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
StateSaveLocation=%[1]s
SlurmdSpoolDir=%[1]s/spool
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=4
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=short Nodes=node Default=YES
`

func output(t *testing.T, command ...string) string {
	t.Helper()
	out, err := exec.Command(command[0], command[1:]...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", command, err, out)
	}
	return string(out)
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

func freePorts(t *testing.T) (ports [2]int) {
	for i := range ports {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = listener.Close() }()
		ports[i] = listener.Addr().(*net.TCPAddr).Port
	}
	return ports
}

func queueIsEmpty(t *testing.T) func() bool {
	return func() bool { return output(t, "squeue", "--noheader") == "" }
}

// startSlurm runs a cluster of one node until the test ends. It needs root.
func startSlurm(t *testing.T) {
	dir, ports := t.TempDir(), freePorts(t)
	config := filepath.Join(dir, "slurm.conf")
	if err := os.WriteFile(config, fmt.Appendf(nil, privateSlurm, dir, ports[0], ports[1]), 0o666); err != nil {
		t.Fatal(err)
	}
	t.Setenv("SLURM_CONF", config)
	// The daemons bind to the address of the host's name. Where that is another, they get a name of their own.
	var rename []string
	name, _ := os.Hostname()
	if hosts, _ := os.ReadFile("/etc/hosts"); !regexp.MustCompile(`(?m)^127\.0\.0\.1\s(.*\s)?` + regexp.QuoteMeta(name) + `(\s|$)`).Match(hosts) {
		rename = []string{"unshare", "--uts", "sh", "-c", `hostname localhost && exec "$@"`, "sh"}
	}
	for _, command := range [][]string{{"/usr/sbin/slurmctld", "-D"}, {"/usr/sbin/slurmd", "-D", "-N", "node"}} {
		var log strings.Builder
		line := slices.Concat(rename, command)
		daemon := exec.Command(line[0], line[1:]...)
		daemon.Stdout, daemon.Stderr, daemon.WaitDelay = &log, &log, time.Second
		if err := daemon.Start(); err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() {
			_ = daemon.Process.Signal(syscall.SIGTERM) // fails if it has died, which its log tells
			stubborn := time.AfterFunc(10*time.Second, func() { _ = daemon.Process.Kill() })
			defer stubborn.Stop()
			if err := daemon.Wait(); t.Failed() {
				t.Logf("%s: %v\n%s", command[0], err, log.String())
			}
		})
	}
	eventually(t, "the node is idle", func() bool {
		state, _ := exec.Command("sinfo", "--noheader", "--format=%T").Output()
		return string(state) == "idle\n"
	})
	t.Cleanup(func() {
		output(t, "scancel", "--partition=short")
		eventually(t, "the jobs have ended", queueIsEmpty(t))
	})
	for _, port := range ports {
		if listening := fmt.Sprintf(" 0100007F:%04X 00000000:0000 0A ", port); !strings.Contains(contents(t, "/proc/net/tcp"), listening) {
			t.Fatalf("port %d is not bound to 127.0.0.1", port)
		}
	}
}

func TestSlurmFinishesAfterACancellation(t *testing.T) {
	base := filepath.Join(t.TempDir(), `it's 100%j "a" $(touch b); c\d`)
	program, file, dir := filepath.Join(base, "anisodot"), filepath.Join(base, "sweep.toml"), filepath.Join(base, "re sults")
	output(t, "go", "build", "-o", program, "../../../cmd/anisodot")
	const text = "dot = { electrons = 4, lambda = 1.5 }\nbasis.excitations = 8\nstates.levels = 3\nsweep.gamma = { from = 1, to = 0.7, points = 31 }"
	if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	startSlurm(t)
	submit := []string{program, "submit", file, "--out", dir, "--partition", "short", "--account", "dots", "--time", "5"}

	// Of the four tasks that MaxArraySize allows, one is cancelled in the queue and one at work.
	jobs := regexp.MustCompile(`job (\d+)`).FindAllStringSubmatch(output(t, append(submit, "--sbatch=--hold")...), -1)
	array, gather := jobs[0][1], jobs[1][1]
	if tasks := output(t, "squeue", "--noheader", "--array", "--jobs="+array, "--format=%K %a %l %c"); tasks != "0 dots 5:00 1\n1 dots 5:00 1\n2 dots 5:00 1\n3 dots 5:00 1\n" {
		t.Fatalf("the tasks are\n%s", tasks)
	}
	output(t, "scancel", array+"_3")
	output(t, "scontrol", "release", array+"_0")
	eventually(t, "a point is saved", func() bool { return len(filesIn(filepath.Join(dir, "points"), "*.json")) > 0 })
	output(t, "scancel", array+"_0")
	output(t, "scontrol", "release", array+"_1,"+array+"_2,"+gather)
	eventually(t, "the jobs have ended", queueIsEmpty(t))
	first := statusOf(t, dir)
	t.Logf("%d points are missing after the cancellations", first.Missing)
	if first.Missing < 8 || first.Done < 16 || first.Failed > 0 || len(filesIn(dir, "spectrum.png")) == 0 {
		t.Fatalf("got %+v, and the plots %v", first, filesIn(dir, "*.png"))
	}

	// A third submission waits for the second, and finds nothing left to do.
	if said := output(t, submit...); !strings.Contains(said, fmt.Sprintf("points = %d,", first.Missing)) {
		t.Errorf("got %s", said)
	}
	if said := output(t, append(submit, "--wait", "--tasks", "1")...); !strings.Contains(said, "still active") || !strings.Contains(said, "31 done") {
		t.Errorf("got %s", said)
	}
	sameLevels(t, contents(t, dir, "results.json"), succeed(t, text, "run", "-", "--format", "json"))
	if logs := filesIn(filepath.Join(dir, "slurm"), "gather-*.log"); len(logs) != 3 {
		t.Errorf("the logs are %v", logs)
	}

	// Where the path holds nothing that Slurm reads as a pattern, Slurm writes the logs itself.
	plain := filepath.Join(t.TempDir(), "it's $plain")
	output(t, program, "submit", file, "--out", plain, "--wait", "--tasks", "2")
	for _, folder := range []string{dir, plain} {
		if logs := filesIn(filepath.Join(folder, "slurm"), "task-*_1.log"); len(logs) == 0 || !strings.Contains(contents(t, logs[0]), "are solved") {
			t.Errorf("the logs of task 1 in %s are %v", folder, logs)
		}
	}
}
