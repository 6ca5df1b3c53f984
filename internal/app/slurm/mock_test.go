package slurm

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// mock is a cluster by what its commands print. The formats are those of Slurm 22.05.
type mock struct {
	config, partitions, nodes, queue, qos string
	trial                                 string // what sbatch --test-only says; a failure unless it has "to start"
}

func campus() mock {
	const usual = " AllowAccounts=ALL AllowQos=ALL Default=NO QoS=N/A MaxTime=UNLIMITED MinNodes=0 MaxCPUsPerNode=UNLIMITED OverSubscribe=NO State=UP DefMemPerNode=UNLIMITED\n"
	m := mock{
		config: "AccountingStorageType   = accounting_storage/slurmdbd\nEnforcePartLimits       = NO\nMaxArraySize            = 1001\nSLURM_VERSION           = 22.05.8\n",
		trial:  "sbatch: Job 1 to start at 2030-01-02T03:04:05 using 1 processors",
	}
	all := ""
	for _, p := range []string{
		"short Default=YES MaxTime=04:00:00", "capped MaxMemPerNode=3000", "percore MaxMemPerCPU=500", "few MaxCPUsPerNode=2", "wide MinNodes=2",
		"closed AllowAccounts=a,b DenyQos=low", "drained State=DRAIN", "resting State=DOWN", "whole OverSubscribe=EXCLUSIVE", "thin", "fat", "bare",
	} {
		m.partitions += "PartitionName=" + p + usual
		if strings.Contains(p, " ") {
			all += strings.Fields(p)[0] + ","
		}
	}
	m.nodes = "NodeName=a CPUEfctv=30 CPUTot=32 RealMemory=64000 State=IDLE+POWERED_DOWN Partitions=" + all + " Reason=State=DOWN RealMemory=5\n" +
		"NodeName=b CPUTot=8 CoreSpecCount=1 ThreadsPerCore=2 RealMemory=4000 MemSpecLimit=1500 State=MIXED Partitions=short,thin\n" +
		"NodeName=c CPUTot=8 RealMemory=900000 State=ALLOCATED Partitions=fat\n" +
		"NodeName=d CPUTot=64 RealMemory=900000 State=IDLE+DRAIN Partitions=fat\n" +
		"NodeName=e CPUTot=4 RealMemory=1 State=IDLE Partitions=bare\n"
	return m
}

// clusters answers for several by name, and for the default under "".
func clusters(mocks map[string]mock) Cluster {
	return Cluster{Run: func(_ context.Context, _ string, command ...string) (string, string, error) {
		name := ""
		for _, word := range command {
			if named, is := strings.CutPrefix(word, "--clusters="); is {
				name = named
			}
		}
		m, exists := mocks[name]
		switch {
		case command[0] == "sacctmgr" && slices.Contains(command, "cluster"):
			return "north\nsouth\n", "", nil
		case !exists:
			return "", "Unable to contact slurm controller", errors.New("exit status 1")
		case command[0] == "sbatch" && strings.Contains(m.trial, "to start"):
			return "", m.trial, nil
		case command[0] == "sbatch":
			return "", m.trial, errors.New("exit status 1")
		}
		answers := map[string]string{"config": m.config, "partition": m.partitions, "node": m.nodes, "squeue": m.queue, "sacctmgr": m.qos}
		return answers[command[0]] + answers[command[len(command)-1]], "", nil
	}}
}

// needing is a job for 16 cores that needs some memory, and 100 MiB for each core.
func needing(mib int) Demand {
	return Demand{16, mib + 100, func(cores int) int { return mib + 100*cores + 200 }, func(cores, within int) bool { return mib+100*cores <= within }}
}

// typed reads words as flags of submit without their hyphens (memory in MiB), variables, and further options.
func typed(t *testing.T, line string) (Options, error) {
	t.Helper()
	flags, variables := Flags{}, map[string]string{}
	for _, word := range strings.Fields(line) {
		into := map[string]any{"partition": &flags.Partition, "account": &flags.Account, "time": &flags.Time, "threads": &flags.Threads, "memory": &flags.MiB}
		if name, value, _ := strings.Cut(word, "="); strings.HasPrefix(name, "S") {
			variables[name] = value
		} else if into[name] == nil {
			flags.Extra = append(flags.Extra, word)
		} else if _, err := fmt.Sscan(value, into[name]); err != nil {
			t.Fatal(err)
		}
	}
	return Read(flags, func(name string) (string, bool) {
		value, set := variables[name]
		return value, set
	})
}

func placed(t *testing.T, c Cluster, line string, d Demand) (Submission, []string, error) {
	t.Helper()
	o, err := typed(t, line)
	if err != nil {
		return Submission{}, nil, err
	}
	return c.Place(t.Context(), Submission{Name: "n", Dir: "/d", Logs: "slurm", Tasks: 2000, Task: []string{"t"}, Gather: []string{"g"}, Options: o}, d)
}

func (m mock) cluster() Cluster { return clusters(map[string]mock{"": m}) }
