package slurm

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/dot"
)

func TestTheTaskIsToldWhatTheJobGets(t *testing.T) {
	for _, c := range []struct {
		line       string
		need       int
		asks, told string
		note       string
	}{
		{"", 2000, "--cpus-per-task=16 --mem=3800M", "16 --memory=3800MiB", ""},
		{"SBATCH_PARTITION=thin", 1800, "--cpus-per-task=6 --mem=2500M --partition=thin", "6 --memory=2500MiB", ""},
		{"SBATCH_PARTITION=thin partition=few", 100, "--cpus-per-task=2 --mem=500M --partition=few", "2 --memory=500MiB", ""},
		{"partition=few --part=capped", 2000, "--cpus-per-task=10 --mem=3000M --partition=capped", "10 --memory=3000MiB", ""},
		{"-ppercore", 9000, "--cpus-per-task=23 --mem=11500M", "23 --memory=11500MiB", ""},
		{"-ppercore threads=2 memory=1800", 1000, "--cpus-per-task=4 --mem=1800M", "4 --memory=1800MiB", "MaxMemPerCPU"},
		{"-ppercore -c2 --mem-per-cpu=900", 1000, "--cpus-per-task=4 --mem-per-cpu=450M", "4 --memory=1800MiB", "MaxMemPerCPU"},
		{"SBATCH_MEM_PER_NODE=2G", 1000, "--cpus-per-task=10 --mem=2048M", "10 --memory=2048MiB", ""},
		{"SBATCH_MEM_PER_CPU=1G memory=5000", 1000, "--cpus-per-task=16 --mem=5000M", "16 --memory=5000MiB", ""},
		{"SBATCH_MEM_PER_CPU=500", 9000, "--cpus-per-task=23 --mem-per-cpu=500M", "23 --memory=11500MiB", ""},
		{"--cpus-per-t=3", 1000, "--cpus-per-task=3 --mem=1500M", "3 --memory=1500MiB", ""},
		{"-Hc8 threads=4 --mem=4G memory=2000", 1000, "--cpus-per-task=8 --mem=4096M -H", "4 --memory=2000MiB", ""},
		{"--mem=0", 1000, "--cpus-per-task=16 --mem=0", "16", ""},
		{"-pwhole", 1000, "--cpus-per-task=30 --mem=4200M", "30 --memory=4200MiB", ""},
		{"SBATCH_EXCLUSIVE=", 1000, "--cpus-per-task=6", "6 --memory=1800MiB", ""},
		{"-pfat", 500000, "--cpus-per-task=8", "8 --memory=501000MiB", ""},
		{"-pfat threads=20", 1000, "--cpus-per-task=20", "20 --memory=3200MiB", "out of service"},
		{"-presting", 1000, "--partition=resting", "16 --memory=2800MiB", "out of service"},
		{"-pthin,short,fat time=5:00:00", 9000, "--partition=fat --time=5:00:00", "8 --memory=10000MiB", "thin is left out"},
		{"-pbare", 1000, "--cpus-per-task=4", "4", ""},
		{"time=1-0 --time-min=240 -n4", 1000, "--time=1-0 --time-min=240", "16 --memory=2800MiB", "stays idle"},
		{"-pclosed account=B", 1000, "--account=B", "16 --memory=2800MiB", ""},
	} {
		s, notes, err := placed(t, campus().cluster(), c.line, needing(c.need))
		if err != nil {
			t.Errorf("%s: %v", c.line, err)
			continue
		}
		job := s.Gathering()
		lacks := slices.ContainsFunc(strings.Fields(c.asks), func(option string) bool { return !slices.Contains(job.Arguments, option) })
		if lacks || !strings.HasSuffix(job.Script, "exec g --threads="+c.told+"\n") || (c.note == "") != (notes == nil) || !strings.Contains(fmt.Sprint(notes), c.note) {
			t.Errorf("%s: got %v and\n%s", c.line, notes, job.Script)
		}
	}
}

func TestWhatCanNeverStartIsRefused(t *testing.T) {
	for _, c := range []struct {
		line   string
		need   int
		change func(*mock)
		want   string // empty if it can start
	}{
		{"time=4:00:01", 100, nil, "--time: 4:00:01 is beyond partition short's MaxTime of 04:00:00"},
		{"time=4:00:00", 100, nil, ""},
		{"SBATCH_TIMELIMIT=0", 100, nil, "SBATCH_TIMELIMIT: 0 is beyond"},
		{"-t300 -qlong", 100, func(m *mock) { m.qos = "DenyOnLimit,PartitionTimeLimit|2-00:00:00\n" }, ""},
		{"-t3-0 -qlong", 100, func(m *mock) { m.qos = "PartitionTimeLimit|2-00:00:00\n" }, "MaxWall"},
		{"-t300 -qlong", 100, func(m *mock) { m.qos = "|\n" }, "MaxTime"},
		{"", 70000, nil, "it would fit into fat"},
		{"-pcapped", 3000, nil, "at most 2.93 GiB"},
		{"-ppercore", 15000, nil, "at most 14.6 GiB"},
		{"-pthin", 2500, nil, "at most 2.44 GiB"},
		{"", 2000, func(m *mock) { m.config += "MaxMemPerNode           = 2000\n" }, "at most 1.95 GiB"},
		{"-pcapped memory=3001", 100, nil, "--memory: 2.93 GiB of memory is asked for"},
		{"SBATCH_MEM_PER_NODE=100", 100, nil, "SBATCH_MEM_PER_NODE: the job needs 200 MiB"},
		{"-pthin -c4 --mem-per-cpu=1G", 100, nil, "--sbatch=--mem-per-cpu: 4 GiB"},
		{"threads=31", 100, nil, "--threads: 31 cores"},
		{"-pfew -c3", 100, nil, "at most 2"},
		{"-pwide", 100, nil, "2 nodes or more"},
		{"-pdrained", 100, nil, "DRAIN"},
		{"SBATCH_PARTITION=short,none", 100, nil, "SBATCH_PARTITION: there is no partition none"},
		{"-pclosed -Ac", 100, nil, "does not admit the account c"},
		{"-pclosed SBATCH_QOS=low", 100, nil, "does not admit the qos low"},
		{"-Cgpu", 100, func(m *mock) { m.trial = "allocation failure: Invalid feature specification" }, "Invalid feature"},
		{"-wb", 9000, func(m *mock) { m.trial = "allocation failure: Requested node configuration is not available" }, "lower --threads or --memory"},
		{"-presting", 100, func(m *mock) { m.trial = "allocation failure: Requested node configuration is not available" }, ""},
		{"", 100, func(m *mock) { m.trial = "sbatch: error: AssocMaxSubmitJobLimit\nJob violates accounting/QOS policy" }, "lower --tasks to"},
		{"", 100, func(m *mock) { m.trial = "Socket timed out on send/recv operation" }, ""},
		{"-psecret threads=500", 900000, func(m *mock) { m.partitions, m.nodes = "", "" }, ""},
	} {
		m := campus()
		if c.change != nil {
			c.change(&m)
		}
		_, _, err := placed(t, m.cluster(), c.line, needing(c.need))
		if (err == nil) != (c.want == "") || err != nil && (!errors.As(err, new(*dot.InputError)) || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%s: got %v, want %q", c.line, err, c.want)
		}
	}
}

// A search through every count of cores says whether a job can start.
func TestRandomClustersGetRequestsThatStart(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 1))
	for range 200 {
		m, need := campus(), 100+random.IntN(9000)
		limit, perCore, mostCores := 200+random.IntN(9000), random.IntN(2) == 0, 1+random.IntN(40)
		key := map[bool]string{true: "MaxMemPerCPU", false: "MaxMemPerNode"}[perCore]
		if perCore {
			limit /= 8
		}
		m.partitions, m.nodes = fmt.Sprintf("PartitionName=p Default=YES %s=%d MaxCPUsPerNode=%d\n", key, limit, mostCores), ""
		var nodes [3][3]int
		for i := range nodes {
			nodes[i] = [3]int{1 + random.IntN(32), 1000 + random.IntN(12000), random.IntN(900)}
			m.nodes += fmt.Sprintf("NodeName=n CPUTot=%d RealMemory=%d MemSpecLimit=%d Partitions=p\n", nodes[i][0], nodes[i][1], nodes[i][2])
		}
		starts := func(cores, mib int) bool {
			return cores <= mostCores && (mib <= limit || perCore && mib <= cores*limit) &&
				slices.ContainsFunc(nodes[:], func(n [3]int) bool { return cores <= n[0] && mib <= n[1]-n[2] })
		}
		possible := false
		for cores := range 32 {
			possible = possible || starts(cores+1, need+100)
		}
		s, _, err := placed(t, m.cluster(), "", needing(need))
		if (err == nil) != possible || possible && (!starts(s.Cores, s.MiB) || s.MiB < need+100) {
			t.Fatalf("%d MiB on\n%s%sgot %+v, %v", need, m.partitions, m.nodes, s.Request, err)
		}
	}
}

func TestArraySize(t *testing.T) {
	for config, want := range map[string]int{
		"MaxArraySize            = 40001\n":                                                 2000,
		"MaxArraySize = 100001\nSchedulerParameters = defer,max_array_tasks=1000,bf_busy\n": 1000,
		"MaxArraySize = 1001\nMaxJobCount = 50\n":                                           49,
		"MaxArraySize = 0\n":                                                                1,
		"":                                                                                  1001,
	} {
		if s, _, err := placed(t, mock{config: config}.cluster(), "", needing(1)); s.Tasks != want || err != nil {
			t.Errorf("%q: got %d, %v", config, s.Tasks, err)
		}
	}
}

func TestBothJobsGoToOneCluster(t *testing.T) {
	for _, c := range []struct {
		line   string
		change func(north *mock)
		want   string
	}{
		{"--clusters=north,south", func(*mock) {}, "south"},
		{"SLURM_CLUSTERS=all", func(*mock) {}, "south"},
		{"-Mgone,north", func(*mock) {}, "north"},
		{"--clusters=north,south", func(m *mock) { m.queue = "CLUSTER: north\n7 RUNNING None\n" }, "north"},
		{"SBATCH_CLUSTERS=south,north time=6:00:00", func(m *mock) { m.partitions = "PartitionName=short Default=YES\n" }, "north"},
	} {
		north, south := campus(), campus()
		north.trial = strings.Replace(north.trial, "2030", "2031", 1)
		c.change(&north)
		s, _, err := placed(t, clusters(map[string]mock{"north": north, "south": south}), c.line, needing(100))
		for _, job := range []Job{s.Array(), s.Gathering("1")} {
			if err != nil || !slices.Contains(job.Arguments, "--clusters="+c.want) || strings.Count(fmt.Sprint(job.Arguments), "--clusters") != 1 {
				t.Errorf("%s: got %v, %v", c.line, job.Arguments, err)
			}
		}
	}
	if _, _, err := placed(t, clusters(nil), "", needing(100)); !errors.Is(err, ErrUnreachable) {
		t.Errorf("got %v", err)
	}
}
