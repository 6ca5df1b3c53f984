package spectrum

import (
	"context"
	"fmt"
	"runtime"
	"strings"

	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// maxDense is the largest sector for a full diagonalization, which takes minutes there.
const maxDense = 5000

// resources is Options with the defaults filled in.
type resources struct {
	threads int
	memory  float64
	observe Observe // takes its share of the memory
}

func (o Options) resources() (resources, error) {
	const maxThreads = 1024
	r := resources{threads: o.Threads, memory: memory.Available()}
	if o.Threads < 0 || o.Threads > maxThreads {
		return r, refuse("threads", fmt.Sprintf("use 1 to %d", maxThreads), "%d is out of range", o.Threads)
	}
	if o.Memory < 0 {
		return r, refuse("memory", "give a positive size", "%d bytes is out of range", o.Memory)
	}
	if o.Checkpoints != nil && o.Checkpoints.Folder == "" {
		return r, refuse("Checkpoints.Folder", "name one, or leave Checkpoints nil", "it is empty")
	}
	if o.Threads == 0 {
		r.threads = runtime.GOMAXPROCS(0)
	}
	if o.Memory > 0 {
		r.memory = min(r.memory, float64(o.Memory))
	}
	return r, nil
}

func (r resources) layout(job search.Job) *search.Layout {
	l := search.NewLayout(job, r.threads, r.memory-memory.ProgramBytes)
	beside := r.observe.bytes(l)
	if beside > 0 {
		l = search.NewLayout(job, r.threads, r.memory-memory.ProgramBytes-1.1*beside)
	}
	l.Beside = beside
	return l
}

// obstacle says why a layout cannot be solved, or is empty.
func (r resources) obstacle(l *search.Layout) string {
	if need := l.Bytes() + memory.ProgramBytes; need > r.memory {
		return fmt.Sprintf("the job needs %s of memory and %s is available", memory.Size(need), memory.Size(r.memory))
	}
	for _, b := range l.Blocks {
		if b.Method == search.Dense && b.Dimension > maxDense {
			return fmt.Sprintf(`a sector has %.0f states, and method = "dense" takes at most %d`, l.Largest, maxDense)
		}
		if b.Unindexable {
			return fmt.Sprintf("a sector of %.3g states is beyond the program's 32-bit tables", b.Dimension)
		}
	}
	return ""
}

// admit refuses a job that cannot be solved, naming the largest cut that can.
func (r resources) admit(b Basis, job search.Job, l *search.Layout) error {
	cause := r.obstacle(l)
	if cause == "" {
		return nil
	}
	if b.Accuracy > 0 { // the user has not set this cut
		key, mend := "basis.accuracy", "allow more memory, or do without an error bar and give a smaller basis.excitations"
		if b.MinExcitations+1 >= job.Cut.Excitations {
			key, mend = "basis.min_excitations", "allow more memory, or lower it"
		}
		return refuse(key, mend, "at excitations = %d, its first cut with an error bar, %s", job.Cut.Excitations, cause)
	}
	key, size := cutKey(&job.Cut)
	mend := "no cut fits, so allow more memory"
	if r.memory > 4*memory.ProgramBytes {
		mend += " or ask for fewer electrons or levels"
	}
	asked := *size
	for *size = 0; *size < asked; *size++ {
		if job.Cut.Shells == 0 {
			continue
		}
		smaller := r.layout(job)
		if r.obstacle(smaller) != "" {
			break
		}
		if len(smaller.Blocks) > 0 {
			mend = fmt.Sprintf("the largest cut that fits is %s = %d", strings.TrimPrefix(key, "basis."), *size)
		}
	}
	if r.observe.Points > defaultPoints {
		mend += ", and a lower observe.points needs less"
	}
	if job.Sparse || job.Method == search.Dense {
		mend += `, and "auto" for solver.method and solver.storage reaches further`
	}
	return refuse(key, mend, "%s", cause)
}

// Plan counts a problem's sectors and bounds its memory, without listing a state.
func Plan(ctx context.Context, problem Problem, options Options) (*Estimate, error) {
	r, err := options.resources()
	if err != nil {
		return nil, err
	}
	job, err := problem.settled()
	if err != nil {
		return nil, err
	}
	r.observe = problem.Observe
	l := r.layout(job)
	return &Estimate{
		Basis: basisOf(job), Orbitals: len(l.Basis.Orbitals), Sectors: sectorsOf(job, l),
		Memory: l.Bytes() + memory.ProgramBytes, SweepMemory: r.sweepBytes(job, l), Refusal: r.admit(problem.Basis, job, l),
	}, ctx.Err()
}
