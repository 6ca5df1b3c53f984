package spectrum

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
)

// At weak repulsion the levels of a shell form tight clusters. RUNS=5000 makes this the long trial.
func TestNoLevelOfATightClusterIsSkipped(t *testing.T) {
	const runsOfADot = 10
	runs, _ := strconv.Atoi(os.Getenv("RUNS"))
	for trial := range max(runs, 60) / runsOfADot {
		random := rand.New(rand.NewPCG(21, uint64(trial)))
		n := 2 + random.IntN(3)
		p := problemOf(n, []float64{1, 0.8, math.Sqrt(0.5), 0.5 + random.Float64()/2}[random.IntN(4)], math.Pow(10, -4.5+4*random.Float64()), 14-3*n+random.IntN(2), 24)
		if trial == 0 {
			p = problemOf(3, 0.8, 0.001, 5, 24)
		} else if random.IntN(4) == 0 {
			p.Dot.OmegaC = 2 * random.Float64()
		}
		p.Solver.Method = MethodDense
		want := energiesOf(mustSolve(t, p))
		for run := range runsOfADot {
			p.States.Levels, p.Solver.Method = 1+random.IntN(24), []Method{MethodAuto, MethodDavidson, MethodLanczos}[run%3]
			if run == 0 {
				p.States.Levels = 10
			}
			if got := energiesOf(mustSolve(t, p)); !slices.EqualFunc(got, want[:p.States.Levels], near(1e-6)) {
				t.Errorf("%+v, %+v:\ngot  %v\nwant %v", p.Dot, p.Solver, got, want[:p.States.Levels])
			}
		}
	}
}

// A whole sector's levels add up to its trace, which without repulsion is a count of quanta.
func TestAWholeSectorCanBeListed(t *testing.T) {
	const orbitals, meanEnergy = 15, 11.0 / 3 // of five shells
	levels := mustSolve(t, Problem{Dot: dot.Model{Electrons: 3, Gamma: 1}, Basis: Basis{Shells: 5}, States: States{Levels: 2000, Spins: []float64{0.5}}})
	if doublets := orbitals * (orbitals*orbitals - 1) / 3; len(levels.Levels) != doublets || !near(1e-7)(floats.Sum(energiesOf(levels)), float64(3*doublets)*meanEnergy) {
		t.Errorf("%d levels with the sum %g", len(levels.Levels), floats.Sum(energiesOf(levels)))
	}
}

func TestAClusterWiderThanTheSubspaceConverges(t *testing.T) {
	p := problemOf(3, 0.8, 3.463618593710377e-05, 5, 13)
	p.Dot.OmegaC, p.Solver.Method = 1.6656606552806652, MethodDense
	want := energiesOf(mustSolve(t, p))
	p.Solver.Method = MethodDavidson
	if got := energiesOf(mustSolve(t, p)); !slices.EqualFunc(got, want, near(1e-6)) {
		t.Errorf("got %v, want %v", got, want)
	}
}
