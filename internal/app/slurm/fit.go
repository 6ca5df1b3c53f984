package slurm

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// Demand is what the work of a job needs.
type Demand struct {
	Cores    int // that it can keep busy
	LeastMiB int // below which it cannot run
	// MiB is the memory to ask for with so many cores.
	MiB func(cores int) int
	// Busy says whether so much memory lets all these cores work.
	Busy func(cores, mib int) bool
}

// Request is what each job asks for.
type Request struct {
	Cores int
	MiB   int // 0 if only the node will know

	memory     string // sbatch's option, or empty
	partitions string // empty for the default
	up         bool   // a node that suits it is in service
	ample      bool   // it has all the memory that it would ask for
}

// slot is the most that a job can have of one kind of node in one partition.
type slot struct {
	node
	partition string
	perCore   int  // MiB
	whole     bool // the job gets all its cores
}

func (s site) slots(p partition, o Options) (slots []slot) {
	perNode, perCore := s.memoryLimits(p)
	nodes := p.nodes
	if len(nodes) == 0 {
		nodes = []node{{cores: unlimited, mib: unlimited, up: true}}
	}
	for _, n := range nodes {
		whole := o.exclusive() || p.text("OverSubscribe") == "EXCLUSIVE" || s.config.text("SelectType") == "select/linear"
		whole = whole && n.cores < unlimited
		n.cores, n.mib, n.up = min(n.cores, p.limit("MaxCPUsPerNode"), threads.Most), min(n.mib, perNode), n.up && p.text("State") != "DOWN"
		slots = append(slots, slot{n, p.name, perCore, whole})
	}
	return slots
}

func (s slot) holds(r Request) bool {
	return r.Cores <= s.cores && r.MiB <= min(s.mib, r.Cores*s.perCore)
}

func size(mib int) string { return memory.Size(float64(mib) * (1 << 20)) }

func ceil(a, b int) int { return (a + b - 1) / b }

// fit sizes a job for one slot. Slurm raises the cores of a job whose memory is
// beyond MaxMemPerCPU, so they are raised here, where the task can be told of them.
func (s slot) fit(o Options, d Demand) (Request, *dot.InputError) {
	asked, _ := strconv.Atoi(o.value("cpus-per-task"))
	if asked > s.cores {
		return Request{}, refuse(o.given["cpus-per-task"].source, "ask for fewer", "%d cores are asked for, and partition %s gives a job at most %d", asked, s.partition, s.cores)
	}
	r := Request{Cores: cmp.Or(asked, min(d.Cores, s.cores)), up: s.up, ample: true}
	if s.whole && asked == 0 {
		r.Cores = s.cores
	}
	var kind string
	if given := o.memories(); len(given) > 0 {
		kind = given[0]
	}
	most, amount, source := min(s.mib, s.cores*s.perCore), mebibytes(o.value(kind)), o.given[kind].source
	switch {
	case d.LeastMiB > most:
		return r, refuse(o.partitionKey(), "choose larger nodes, or a smaller cut", "the job needs %s of memory, and partition %s gives a job at most %s", size(d.LeastMiB), s.partition, size(most))
	case kind == "":
		r.Cores = raised(r.Cores, s.cores, s.perCore, d)
		r.MiB, r.ample = min(d.MiB(r.Cores), most), d.MiB(r.Cores) <= most
	case kind == "mem-per-gpu" || amount == 0: // which asks for all of the node's
		r.memory = "--" + kind + "=" + o.value(kind)
		return r, nil
	case kind == "mem":
		r.Cores, r.MiB = max(r.Cores, ceil(amount, s.perCore)), amount
	default:
		factor := ceil(amount, s.perCore)
		amount = ceil(amount, factor)
		if room := max(1, min(s.cores, s.mib/amount)); asked == 0 {
			r.Cores = raised(min(r.Cores*factor, room), room, amount, d)
		} else {
			r.Cores *= factor
		}
		r.MiB, r.memory = r.Cores*amount, fmt.Sprintf("--mem-per-cpu=%dM", amount)
	}
	switch {
	case !s.holds(r):
		return r, refuse(source, "ask for less", "%s of memory is asked for, and partition %s gives a job at most %s", size(r.MiB), s.partition, size(most))
	case r.MiB < d.LeastMiB:
		return r, refuse(source, "ask for more, or leave it to the plan", "the job needs %s of memory, and %s is asked for", size(d.LeastMiB), size(r.MiB))
	case r.memory != "":
		return r, nil
	}
	for asked == 0 && !s.whole && r.MiB <= (r.Cores-1)*s.perCore && !d.Busy(r.Cores, r.MiB) {
		r.Cores--
	}
	if !s.unmeasured {
		r.memory = fmt.Sprintf("--mem=%dM", r.MiB)
	} else if kind == "" {
		r.MiB = 0
	}
	return r, nil
}

// raised is the least count from cores to most that brings the demand's memory, if each core brings some.
func raised(cores, most, perCore int, d Demand) int {
	for cores < most && d.MiB(cores) > cores*perCore {
		cores = min(most, ceil(d.MiB(cores), perCore))
	}
	return cores
}

// beats prefers nodes in service, then ample memory, and then more cores, or fewer of whole nodes.
func (r Request) beats(other Request, whole bool) bool {
	switch {
	case r.up != other.up:
		return r.up
	case r.ample != other.ample:
		return r.ample
	case r.ample && r.Cores != other.Cores:
		return (r.Cores > other.Cores) != whole
	}
	return r.MiB > other.MiB
}

// best returns the best request that one of some partitions can start, or else why the largest node cannot.
func (s site) best(partitions []partition, o Options, d Demand) (best Request, refusal *dot.InputError) {
	var slots []slot
	for _, p := range partitions {
		if barred := s.bars(p, o); barred != nil {
			refusal = barred
		} else {
			slots = append(slots, s.slots(p, o)...)
		}
	}
	slices.SortStableFunc(slots, func(a, b slot) int { return cmp.Or(a.mib-b.mib, a.cores-b.cores) })
	for _, slot := range slots {
		if r, refused := slot.fit(o, d); refused != nil {
			refusal = refused
		} else if best.Cores == 0 || r.beats(best, slot.whole) {
			best = r
		}
	}
	if best.Cores > 0 {
		refusal = nil
	}
	return best, refusal
}

// candidates are the partitions that the job may go to.
func (s site) candidates(o Options) ([]partition, error) {
	names, candidates := o.list("partition"), []partition(nil)
	if len(s.partitions) == 0 {
		return []partition{{name: o.value("partition")}}, nil
	}
	for _, name := range names {
		i := slices.IndexFunc(s.partitions, func(p partition) bool { return p.name == name })
		if i < 0 {
			return nil, refuse(o.partitionKey(), "give a name that sinfo lists", "there is no partition %s", name)
		}
		candidates = append(candidates, s.partitions[i])
	}
	if len(names) > 0 {
		return candidates, nil
	}
	if i := slices.IndexFunc(s.partitions, func(p partition) bool { return p.text("Default") == "YES" }); i >= 0 {
		return s.partitions[i : i+1], nil
	}
	return s.partitions, nil // a plugin of the site's will choose
}

// fit returns a request that can start, and what the user should hear of it.
func (s site) fit(o Options, d Demand) (_ Request, notes []string, _ error) {
	candidates, err := s.candidates(o)
	if err != nil {
		return Request{}, nil, err
	}
	r, refusal := s.best(candidates, o, d)
	if refusal != nil {
		var others []string
		for _, p := range s.partitions {
			if other, refused := s.best([]partition{p}, o, d); refused == nil && other.up && p.text("Hidden") != "YES" && len(others) < 5 {
				others = append(others, p.name)
			}
		}
		if len(others) > 0 {
			refusal.Mend += "; it would fit into " + strings.Join(others, ", ")
		}
		return r, nil, refusal
	}
	// Under EnforcePartLimits=ALL one partition that is too small would have the job refused.
	var kept []string
	for _, p := range candidates {
		if s.bars(p, o) == nil && slices.ContainsFunc(s.slots(p, o), func(slot slot) bool { return slot.holds(r) }) {
			kept = append(kept, p.name)
		} else if o.value("partition") != "" {
			notes = append(notes, fmt.Sprintf("partition %s is left out, since it cannot start these jobs", p.name))
		}
	}
	if o.value("partition") != "" {
		r.partitions = strings.Join(kept, ",")
	}
	if asked, _ := strconv.Atoi(o.value("cpus-per-task")); asked > 0 && r.Cores > asked {
		notes = append(notes, fmt.Sprintf("each job gets %d cores, since MaxMemPerCPU allows fewer too little memory", r.Cores))
	}
	if !r.up {
		notes = append(notes, "the partition, or every node that suits these jobs, is out of service, so they wait until that changes")
	}
	for _, name := range []string{"nodes", "ntasks", "ntasks-per-node"} {
		if value := o.value(name); value != "" && value != "1" {
			notes = append(notes, fmt.Sprintf("a task is one process, so what --%s adds stays idle; --threads gives it more cores", name))
		}
	}
	return r, notes, nil
}
