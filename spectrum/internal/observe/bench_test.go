package observe

import (
	"runtime"
	"testing"
	"time"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/observable"
)

// spent returns the seconds and the allocated bytes that a call takes.
func spent(call func()) [2]float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	call()
	seconds := time.Since(start).Seconds()
	runtime.ReadMemStats(&after)
	return [2]float64{seconds, float64(after.TotalAlloc - before.TotalAlloc)}
}

// BenchmarkCost reports the time and the allocations of the observables over those
// of the solve. The dots are circular, which adds the angular momentum.
func BenchmarkCost(b *testing.B) {
	for _, c := range []struct {
		name                                   string
		electrons, shells, excitations, levels int
		omegaC                                 float64
	}{
		{"N2_X40", 2, orbital.NoCut, 40, 6, 0},
		{"N3_X12", 3, orbital.NoCut, 12, 6, 0},
		{"N3_X20_field", 3, orbital.NoCut, 20, 6, 1},
		{"N4_X14", 4, orbital.NoCut, 14, 6, 0},
		{"N4_K10_ground", 4, 10, orbital.NoCut, 1, 0},
		{"N6_X10_ground", 6, orbital.NoCut, 10, 1, 0},
		{"N12_X4_ground", 12, orbital.NoCut, 4, 1, 0},
	} {
		problem := newProblem(dot.Model{Electrons: c.electrons, Gamma: 1, Lambda: 2, OmegaC: c.omegaC}, c.excitations, c.levels)
		problem.Cut.Shells, problem.Tolerance = c.shells, 1e-6
		if c.levels == 1 {
			problem.Sectors = problem.Sectors[:1]
		}
		b.Run(c.name, func(b *testing.B) {
			var totals [3][2]float64
			for b.Loop() {
				var o *Observer
				observe := func(points int) {
					if _, err := New(o.engine, o.solution).Levels(b.Context(), Settings{Levels: c.levels, Configurations: 5, Points: points}); err != nil {
						b.Fatal(err)
					}
				}
				for i, call := range []func(){func() { o = solved(b, problem, runtime.GOMAXPROCS(0)) }, func() { observe(0) }, func() { observe(101) }} {
					cost := spent(call)
					totals[i] = [2]float64{totals[i][0] + cost[0], totals[i][1] + cost[1]}
				}
			}
			for i, name := range []string{"scalars", "maps"} {
				b.ReportMetric(totals[i+1][0]/totals[0][0], name+"-time/solve")
				b.ReportMetric(totals[i+1][1]/totals[0][1], name+"-bytes/solve")
			}
		})
	}
}

// BenchmarkPin is one further pin of a kept state of three electrons.
func BenchmarkPin(b *testing.B) {
	for name, omegaC := range map[string]float64{"N3_X12": 0, "N3_X12_field": 1} {
		b.Run(name, func(b *testing.B) {
			state := solved(b, newProblem(dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 2, OmegaC: omegaC}, 12, 1), 1).all(b, 101)[0].State
			for b.Loop() {
				if _, err := state.Conditional(b.Context(), observable.Point{X: 1, Y: 0.3}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
