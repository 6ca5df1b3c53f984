package slurm

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// unlimited stands for a limit that is not set or not known.
const unlimited = 1 << 30

// defaultMaxTasks is Slurm's default MaxArraySize.
const defaultMaxTasks = 1001

// record is a line of scontrol's, or its whole configuration.
type record string

// text returns the first value of a key, since the free text of a node's comment or reason comes last.
func (r record) text(key string) string {
	if match := regexp.MustCompile(`(?i)(?:^|[\s,])` + key + `(?: += |=)(\S*)`).FindStringSubmatch(string(r)); match != nil {
		return match[1]
	}
	return ""
}

func (r record) number(key string, otherwise int) int {
	first, _, _ := strings.Cut(r.text(key), ",")
	if n, err := strconv.Atoi(first); err == nil {
		return n
	}
	return otherwise
}

// limit reads a number for which 0 and UNLIMITED mean no limit.
func (r record) limit(key string) int { return cmp.Or(r.number(key, 0), unlimited) }

func (r record) lists(key, name string) bool {
	return slices.ContainsFunc(strings.Split(r.text(key), ","), func(item string) bool { return strings.EqualFold(item, name) })
}

// node is what a job can have of one kind of compute node.
type node struct {
	cores, mib int
	up         bool
	unmeasured bool // Slurm has not been told its memory, and refuses any request for some
}

type partition struct {
	record
	name  string
	nodes []node // each kind once
}

// site is what Slurm tells of a cluster. The zero value knows of no limits.
type site struct {
	config     record
	partitions []partition
	qos        record // the Flags and MaxWall of the one that the user has named
}

// survey fails only if the controller does not answer. Where it hides its partitions or nodes, sbatch has the last word.
func (c Cluster) survey(ctx context.Context, qos string) (site, error) {
	config, err := c.ask(ctx, "scontrol", "show", "config")
	if err != nil {
		return site{}, err
	}
	s := site{config: record(config)}
	partitions, _ := c.ask(ctx, "scontrol", "--all", "--oneliner", "show", "partition")
	nodes, _ := c.ask(ctx, "scontrol", "--all", "--oneliner", "show", "node")
	kinds := readNodes(nodes)
	for line := range strings.Lines(partitions) {
		if name := record(line).text("PartitionName"); name != "" {
			s.partitions = append(s.partitions, partition{record(line), name, kinds[name]})
		}
	}
	if qos != "" && s.config.text("AccountingStorageType") == "accounting_storage/slurmdbd" {
		line, _, _ := c.run(ctx, "", "sacctmgr", "--noheader", "--parsable2", "list", "qos", "name="+qos, "format=Flags,MaxWall")
		flags, wall, _ := strings.Cut(strings.TrimSpace(line), "|")
		s.qos = record("Flags=" + flags + " MaxWall=" + wall)
	}
	return s, ctx.Err()
}

// readNodes returns the kinds of node in each partition.
func readNodes(list string) map[string][]node {
	// Thousands of lines are too many for an expression for each key.
	wanted := regexp.MustCompile(`\b(CPUEfctv|CPUTot|CoreSpecCount|ThreadsPerCore|RealMemory|MemSpecLimit|State|Partitions)=\S+`)
	down := regexp.MustCompile(`DRAIN|FAIL|FUTURE|INVAL|NOT_RESPONDING|\*|\bDOWN`)
	kinds, seen := map[string][]node{}, map[record]bool{}
	for line := range strings.Lines(list) {
		r := record(strings.Join(wanted.FindAllString(line, -1), " "))
		if seen[r] {
			continue
		}
		seen[r] = true
		n := node{
			cores: r.number("CPUEfctv", r.limit("CPUTot")-r.number("CoreSpecCount", 0)*r.number("ThreadsPerCore", 1)),
			mib:   r.limit("RealMemory") - r.number("MemSpecLimit", 0), up: !down.MatchString(r.text("State")),
		}
		if r.limit("RealMemory") == 1 { // the default
			n.mib, n.unmeasured = unlimited, true
		}
		for name := range strings.SplitSeq(r.text("Partitions"), ",") {
			if !slices.Contains(kinds[name], n) {
				kinds[name] = append(kinds[name], n)
			}
		}
	}
	return kinds
}

// maxTasks is the most tasks in one array whose indices start at 0. It is 1 where arrays are disabled.
func (s site) maxTasks() int {
	const gathering = 1
	return max(1, min(s.config.number("MaxArraySize", defaultMaxTasks), s.config.limit("max_array_tasks"), s.config.limit("MaxJobCount")-gathering))
}

// memoryLimits are a partition's MaxMemPerNode and MaxMemPerCPU, or the cluster's if it has neither.
func (s site) memoryLimits(p partition) (perNode, perCore int) {
	perNode, perCore = p.limit("MaxMemPerNode"), p.limit("MaxMemPerCPU")
	if min(perNode, perCore) == unlimited {
		return s.config.limit("MaxMemPerNode"), s.config.limit("MaxMemPerCPU")
	}
	return perNode, perCore
}

// overrides says whether a flag of the QOS lifts a limit of the partitions.
func (s site) overrides(flag string) bool {
	return s.qos.lists("Flags", flag) && s.config.text("EnforcePartLimits") == "NO"
}
