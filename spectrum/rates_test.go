//go:build unix

package spectrum

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum/internal/cost"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

func timedProblems() []Problem {
	with := func(p Problem, edit func(*Problem)) Problem { edit(&p); return p }
	shells := func(count int) func(*Problem) {
		return func(p *Problem) { p.Basis = Basis{Shells: count} }
	}
	effective := func(p *Problem) { p.Basis.Interaction, p.Basis.AutoScale = InteractionEffective, true }
	observed := func(maps bool) func(*Problem) {
		return func(p *Problem) { p.Observe = Observe{Levels: p.States.Levels, Maps: maps} }
	}
	oneSector := func(p *Problem) { p.States.Spins, p.States.ParityX, p.States.ParityY = []float64{0}, 1, 1 }
	wells, _ := dot.NewFormula("((abs(x) - 1.5)^2 + 2*y^2)/2 + 0.1*x", nil, nil)
	return []Problem{
		problemOf(1, 0.8, 0, 20, 6), problemOf(2, 0.8, 2, 8, 6), problemOf(2, 0.8, 2, 40, 2), problemOf(3, 0.8, 2, 10, 8),
		problemOf(3, 0.7, 2, 22, 2), problemOf(4, 0.8, 2, 8, 40), problemOf(4, 0.8, 8, 13, 1), problemOf(5, 1, 2, 10, 6),
		problemOf(6, 0.8, 1, 10, 1), problemOf(8, 0.9, 1.5, 6, 3),
		with(problemOf(2, 0.8, 2, 40, 6), effective), with(problemOf(3, 0.6, 4, 20, 4), effective), with(problemOf(12, 1, 2, 4, 2), effective),
		with(problemOf(4, 0.8, 2, 0, 2), shells(8)), with(with(problemOf(6, 0.8, 2, 0, 1), shells(6)), oneSector),
		with(problemOf(4, 0.9, 2, 12, 4), func(p *Problem) { p.Dot.OmegaC = 2 }),
		with(problemOf(5, 1, 2, 12, 4), func(p *Problem) { p.Dot.OmegaC, p.States.AllAngularMomenta = 1, true }),
		with(problemOf(3, 0.8, 2, 10, 4), func(p *Problem) { p.Dot.OmegaC, p.Dot.Rashba = 0.5, 0.1 }),
		with(problemOf(3, 0.8, 2, 10, 4), func(p *Problem) { p.Dot.Valleys, p.Dot.ValleySplitting = true, 0.1 }),
		with(problemOf(2, 1, 2, 24, 2), func(p *Problem) { p.Dot.Potential = wells; effective(p) }),
		with(problemOf(3, 1, 2, 12, 3), func(p *Problem) { p.Dot.Potential = wells; effective(p) }),
		with(problemOf(4, 0.8, 2, 9, 4), func(p *Problem) { p.Solver.Storage = StorageSparse }),
		with(problemOf(3, 0.8, 2, 6, 6), func(p *Problem) { p.Solver.Method = MethodDense }),
		with(problemOf(2, 0.8, 2, 30, 6), observed(true)), with(problemOf(3, 0.8, 4, 12, 3), observed(true)),
		with(problemOf(4, 0.8, 2, 14, 4), observed(false)), with(problemOf(6, 0.8, 2, 10, 1), observed(false)),
		with(with(problemOf(8, 1, 3, 0, 3), shells(4)), observed(false)), with(problemOf(12, 0.9, 2, 4, 3), observed(true)),
	}
}

// processorTime is that of some work, in seconds. Unlike the clock it does not count other programs.
func processorTime(b *testing.B, work func() error) float64 {
	now := func() float64 {
		var usage syscall.Rusage
		if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
			b.Fatal(err)
		}
		return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
	}
	runtime.GC()
	start := now()
	if err := work(); err != nil {
		b.Fatal(err)
	}
	return now() - start
}

// BenchmarkRates times one thread on dots of every kind, and prints the rates of package cost that fit best.
// It reports the factor by which the present rates miss, in the median and at worst.
func BenchmarkRates(b *testing.B) {
	var tallies []cost.Tally
	var seconds, misses []float64
	note := func(name string, tally cost.Tally, work func() error) {
		took := processorTime(b, work)
		fmt.Printf("%-50s %7.3f s, estimated %7.3f s\n", name, took, tally.Seconds())
		tallies, seconds, misses = append(tallies, tally), append(seconds, took), append(misses, max(took/tally.Seconds(), tally.Seconds()/took))
	}
	for i, p := range timedProblems() {
		task, err := p.settled()
		if err != nil {
			b.Fatal(err)
		}
		layout := resources{1, math.Inf(1), p.Observe}.layout(task)
		name, engine := fmt.Sprintf("%d: N = %d, %.0f states, %d levels", i, p.Dot.Electrons, layout.States(), task.Levels), search.New(layout)
		var solution *search.Solution
		note(name, cost.Solve(task, layout), func() (err error) {
			solution, err = engine.Solve(b.Context(), search.Request{Problem: task})
			return err
		})
		if o := p.Observe; o.Levels > 0 {
			note(name+", observed", cost.Observe(layout, o.Levels, o.settings().Points), func() error {
				_, err := o.values(b.Context(), engine, solution)
				return err
			})
		}
	}
	names := strings.Fields("Sectors Tables Pairs ProbeProducts ProbeVectors LevelProducts LevelVectors Stored Cubes Effective Projection Removals Remainders Repulsion Maps")
	for kind, rate := range fitRates(tallies, seconds) {
		fmt.Printf("\t\t%-14s %.1e,\n", names[kind]+":", rate)
	}
	slices.Sort(misses)
	b.ReportMetric(misses[len(misses)/2], "median-factor")
	b.ReportMetric(misses[len(misses)-1], "worst-factor")
}

// fitRates minimizes Σ (r + 1/r) over the ratios r of estimate to time. Its multiplicative steps keep every rate positive.
func fitRates(tallies []cost.Tally, seconds []float64) (rates cost.Tally) {
	for kind := range rates {
		rates[kind] = 1e-9
	}
	for range 20000 {
		var up, down cost.Tally
		for i, tally := range tallies {
			estimate := floats.Dot(tally[:], rates[:])
			floats.AddScaled(up[:], seconds[i]/estimate/estimate, tally[:])
			floats.AddScaled(down[:], 1/seconds[i], tally[:])
		}
		for kind := range rates {
			rates[kind] = max(rates[kind]*math.Pow(up[kind]/down[kind], 0.25), 1e-14)
		}
	}
	return rates
}
