package spectrum

import (
	"context"
	"fmt"
	"runtime"
	"strings"

	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/threads"
	"github.com/anisodot/anisodot/solver"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// resources is Options with the defaults filled in.
type resources struct {
	threads int
	memory  float64
	observe Observe // takes its share of the memory
}

func (o Options) resources() (resources, error) {
	r := resources{threads: o.Threads, memory: memory.Available()}
	if o.Threads < 0 || o.Threads > threads.Most {
		return r, refuse("threads", fmt.Sprintf("use 1 to %d", threads.Most), "%d is out of range", o.Threads)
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

func (r resources) forSearch() search.Resources {
	return search.Resources{Threads: r.threads, Memory: r.memory, Beside: r.observe.bytes}
}

func (r resources) layout(task search.Problem) *search.Layout { return r.forSearch().Layout(task) }

func (r resources) obstacle(l *search.Layout) string { return r.forSearch().Obstacle(l) }

// admit refuses a job that cannot be solved, naming the largest cut that can.
func (r resources) admit(b Basis, task search.Problem, l *search.Layout) error {
	cause := r.obstacle(l)
	if cause == "" {
		return nil
	}
	if b.hasGoal() { // the user has not set this cut
		key, mend := b.goalKey(), "allow more memory, or do without an error bar and give a smaller basis.excitations"
		if b.MinExcitations+1 >= task.Cut.Excitations {
			key, mend = "basis.min_excitations", "allow more memory, or lower it"
		}
		return refuse(key, mend, "at excitations = %d, its first cut with an error bar, %s", task.Cut.Excitations, cause)
	}
	key, size := cutKey(&task.Cut)
	mend := "no cut fits, so allow more memory"
	if r.memory > 4*memory.ProgramBytes {
		mend += " or ask for fewer electrons or levels"
	}
	asked := *size
	for *size = 0; *size < asked; *size++ {
		if task.Cut.Shells == 0 {
			continue
		}
		smaller := r.layout(task)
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
	if task.Stored || task.Method == solver.Dense {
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
	task, err := problem.settled()
	if err != nil {
		return nil, err
	}
	r.observe = problem.Observe
	b := prepared([]Problem{problem})[0].Basis
	task = b.first(task)
	l := r.layout(task)
	estimate := &Estimate{
		Basis: basisOf(task), Frame: frameOf(task), Orbitals: len(l.Basis.Plain().Orbitals), Sectors: problem.sectorsOf(task),
		Memory: l.Bytes() + memory.ProgramBytes, SweepMemory: r.sweepBytes(task, l), Refusal: r.admit(b, task, l),
	}
	if b.byDefault() { // it grows from this cut
		estimate.Memory = max(estimate.Memory, min(b.mostBytes(), r.memory))
		estimate.SweepMemory = max(estimate.SweepMemory, min(2*float64(r.threads)*b.mostBytes(), r.memory))
	}
	return estimate, ctx.Err()
}
