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
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
StateSaveLocation=%[1]s
SlurmdSpoolDir=%[1]s/spool-%%n
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/%%n.pid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=4
NodeName=small NodeHostname=localhost NodeAddr=127.0.0.1 Port=%[3]d CPUs=2 RealMemory=1000 MemSpecLimit=200
NodeName=large NodeHostname=localhost NodeAddr=127.0.0.1 Port=%[4]d CPUs=4 RealMemory=3000
PartitionName=short Nodes=small,large Default=YES MaxTime=10
PartitionName=thin Nodes=small
PartitionName=fat Nodes=large
PartitionName=capped Nodes=large MaxMemPerNode=150
PartitionName=percore Nodes=large MaxMemPerCPU=120
PartitionName=pairs Nodes=small,large MinNodes=2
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
	for deadline := time.Now().Add(5 * time.Minute); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

func freePorts(t *testing.T) (ports [3]int) {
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

// startSlurm runs a cluster of two nodes until the test ends. It needs root.
func startSlurm(t *testing.T) {
	dir, ports := t.TempDir(), freePorts(t)
	config := filepath.Join(dir, "slurm.conf")
	if err := os.WriteFile(config, fmt.Appendf(nil, privateSlurm, dir, ports[0], ports[1], ports[2]), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, variable := range os.Environ() { // the user's own would reach past this cluster
		if name, _, _ := strings.Cut(variable, "="); regexp.MustCompile(`^S(BATCH|LURM|QUEUE|INFO|CANCEL|CONTROL)_`).MatchString(name) {
			t.Setenv(name, "")
			_ = os.Unsetenv(name)
		}
	}
	t.Setenv("SLURM_CONF", config)
	// The daemons bind to the address of the host's name. Where that is another, they get a name of their own.
	var rename []string
	name, _ := os.Hostname()
	if hosts, _ := os.ReadFile("/etc/hosts"); !regexp.MustCompile(`(?m)^127\.0\.0\.1\s(.*\s)?` + regexp.QuoteMeta(name) + `(\s|$)`).Match(hosts) {
		rename = []string{"unshare", "--uts", "sh", "-c", `hostname localhost && exec "$@"`, "sh"}
	}
	for _, command := range [][]string{{"/usr/sbin/slurmctld", "-D"}, {"/usr/sbin/slurmd", "-D", "-N", "small"}, {"/usr/sbin/slurmd", "-D", "-N", "large"}} {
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
	eventually(t, "the nodes are idle", func() bool {
		state, _ := exec.Command("sinfo", "--noheader", "--partition=short", "--format=%T").Output()
		return string(state) == "idle\n"
	})
	t.Cleanup(func() {
		output(t, "scancel", "--me")
		eventually(t, "the jobs have ended", queueIsEmpty(t))
	})
	for _, port := range ports {
		if listening := fmt.Sprintf(" 0100007F:%04X 00000000:0000 0A ", port); !strings.Contains(contents(t, "/proc/net/tcp"), listening) {
			t.Fatalf("port %d is not bound to 127.0.0.1", port)
		}
	}
}
