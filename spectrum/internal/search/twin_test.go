package search

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/coulomb"
	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/tables"
	"github.com/anisodot/anisodot/solver"
)

func allSectors(electrons, lowestTwoS int, group orbital.Group) (sectors []orbital.Sector) {
	for twoS := lowestTwoS; twoS <= electrons; twoS += 2 {
		for label := range group.Labels() {
			sectors = append(sectors, orbital.Sector{TwoS: twoS, Label: label})
		}
	}
	return sectors
}

func newProblem(model dot.Model, shells, excitations, levels int) Problem {
	problem := Problem{
		Dot:    tables.Dot{Oscillator: onebody.Oscillator{Model: model, Scale: 1}},
		Cut:    orbital.Cut{Shells: shells, Excitations: excitations, WeightX: 1, WeightY: 1},
		Levels: levels, Tolerance: 1e-7,
	}
	problem.Sectors = allSectors(model.Electrons, model.Electrons%2, problem.Group())
	return problem
}

func valuesOf(s *Solution) (values []float64) {
	for _, level := range s.Levels() {
		values = append(values, level.Energy)
	}
	return values
}

func energies(t testing.TB, problem Problem) []float64 {
	t.Helper()
	solution, err := New(NewLayout(problem, 2, math.Inf(1))).Solve(t.Context(), Request{Problem: problem})
	if err != nil {
		t.Fatalf("%+v: %v", problem, err)
	}
	return valuesOf(solution)
}

// determinants lists bit masks over the spin orbitals 2p + σ, with 2S_z = twoM.
func determinants(basis *orbital.Set, twoM int) (all []uint64) {
	var extend func(mask uint64, from, cost, spin int)
	extend = func(mask uint64, from, cost, spin int) {
		if bits.OnesCount64(mask) == basis.Electrons {
			if spin == twoM {
				all = append(all, mask)
			}
			return
		}
		for i := from; i < 2*len(basis.Orbitals); i++ {
			if total := cost + basis.BudgetCost(basis.Orbitals[i/2]); total <= basis.Budget {
				extend(mask|1<<i, i+1, total, spin+1-2*(i%2))
			}
		}
	}
	extend(0, 0, 0, 0)
	return all
}

// flip applies in turn the operators that annihilate and then create the given spin orbitals.
func flip(mask uint64, annihilated int, orbitals ...int) (uint64, float64) {
	sign := 1.0
	for k, i := range orbitals {
		if occupied := mask>>i&1 == 1; occupied != (k < annihilated) {
			return 0, 0
		}
		sign *= float64(1 - 2*(bits.OnesCount64(mask&(1<<i-1))%2))
		mask ^= 1 << i
	}
	return mask, sign
}

// twinSpectrum diagonalizes Σ h a†a + ½ Σ V a†a†aa among determinants. It shares
// no spin coupling, spectator, bracket or solver with the engine. The test of
// the terms in package dot has a twin that shares no integral either.
func twinSpectrum(t *testing.T, problem Problem, states []uint64) []float64 {
	t.Helper()
	orbitals := problem.Basis().Orbitals
	elements, err := problem.Spec(problem.Cut, 0).Table(t.Context(), coulomb.Orbital{X: 8, Y: 8})
	if err != nil {
		t.Fatal(err)
	}
	h, err := problem.Hamiltonian(t.Context(), problem.Basis())
	if err != nil {
		t.Fatal(err)
	}
	n, phased := 2*len(orbitals), problem.Phased()
	matrix := mat.NewDense(len(states), len(states), nil)
	rows := map[uint64]int{}
	for row, mask := range states {
		rows[mask] = row
	}
	for column, ket := range states {
		add := func(value func() float64, annihilated int, operators ...int) {
			bra, sign := flip(ket, annihilated, operators...)
			if row, inside := rows[bra]; inside && sign != 0 {
				matrix.Set(row, column, matrix.At(row, column)+sign*value())
			}
		}
		for r := range n {
			if ket>>r&1 == 0 {
				continue
			}
			add(func() float64 { return h.Diagonal[r/2] }, 1, r, r)
			for i := 0; h.OffDiagonal != nil && i < len(h.OffDiagonal[r/2]); i++ {
				add(func() float64 { return h.OffDiagonal[r/2][i].Value }, 1, r, 2*h.OffDiagonal[r/2][i].To+r%2)
			}
			for s := range r {
				for p := r % 2; p < n && ket>>s&1 == 1; p += 2 {
					for q := s % 2; q < n; q += 2 {
						add(func() float64 {
							o := func(i int) coulomb.Orbital { return coulomb.Orbital(orbitals[i/2]) }
							v, _ := elements.Element(o(p), o(q), o(s), o(r))
							if phased && (o(r).Y+o(s).Y-o(p).Y-o(q).Y)%4 != 0 {
								return -v
							}
							return v
						}, 2, r, s, q, p)
					}
				}
			}
		}
	}
	var eigen mat.EigenSym
	if !mat.EqualApprox(matrix, matrix.T(), 1e-12) || !eigen.Factorize(mat.NewSymDense(len(states), matrix.RawMatrix().Data), false) {
		t.Fatal("the twin's matrix is not symmetric")
	}
	return eigen.Values(nil)
}

func randomProblem(random *rand.Rand) Problem {
	sometimes := func(size float64) float64 { return float64(random.IntN(3)/2) * size * (2*random.Float64() - 1) }
	problem := newProblem(dot.Model{
		Electrons: 1 + random.IntN(12), Gamma: 0.5 + random.Float64(), Lambda: 4 * random.Float64(),
		OmegaC: sometimes(2), Tilt: sometimes(1), BarrierHeight: sometimes(3), BarrierWidth: 0.7, Thickness: math.Abs(sometimes(1)),
	}, 2+random.IntN(4), random.IntN(6), 0)
	problem.Scale += sometimes(0.3)
	problem.Cut.WeightY += random.IntN(4) / 3
	if problem.Model.Electrons <= 7 && random.IntN(3) == 0 {
		problem.Cut.Excitations = orbital.NoCut
	}
	return problem
}

func TestWholeSpectraMatchTheDeterminantTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for tested := 0; tested < 60; {
		problem := randomProblem(random)
		n := problem.Model.Electrons
		twoM := n%2 + 2*random.IntN(min(n/2, 2)+1)
		problem.Sectors = allSectors(n, twoM, problem.Group())
		if size := NewLayout(problem, 1, math.Inf(1)).States(); size < 3 || size > 160 {
			continue
		}
		tested++
		states := determinants(problem.Basis(), twoM)
		want := twinSpectrum(t, problem, states)
		problem.Levels, problem.Method, problem.Stored = len(states), solver.Dense, tested%2 == 0
		if got := energies(t, problem); len(got) != len(want) || !floats.EqualApprox(got, want, 1e-11) {
			t.Fatalf("%+v:\ngot  %v\nwant %v", problem, got, want)
		}
	}
}

// Circular dots and cuts on excitations have symmetries that the sectors do not show.
func TestIterationsMissNoLevelOfAFullDiagonalization(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for trial := range 12 {
		model := dot.Model{Electrons: 3 + trial%2, Gamma: []float64{1, 1, 0.9999, 0.6}[random.IntN(4)], Lambda: []float64{0, 1, 8}[random.IntN(3)]}
		problem := newProblem(model, orbital.NoCut, 13-2*model.Electrons, 1+random.IntN(14))
		if trial%3 == 0 {
			problem.Cut.Excitations, problem.Model.OmegaC = problem.Cut.Excitations-1, 6*random.Float64()
			problem.Sectors = allSectors(model.Electrons, model.Electrons%2, problem.Group())
		}
		t.Run(fmt.Sprint(trial), func(t *testing.T) {
			problem.Method = solver.Dense
			want := energies(t, problem)
			for _, problem.Method = range []solver.Method{solver.Davidson, solver.Lanczos} {
				if got := energies(t, problem); len(got) != len(want) || !floats.EqualApprox(got, want, 1e-10) {
					t.Errorf("%+v:\ngot  %v\nwant %v", problem, got, want)
				}
			}
		})
	}
}

// The ground state has the most quanta of its sector, so nothing on the diagonal points to it.
func TestAStrongFieldHidesNoLevel(t *testing.T) {
	problem := newProblem(dot.Model{Electrons: 4, Gamma: 0.9999, Lambda: 1, OmegaC: 4.885921356789469}, orbital.NoCut, 4, 7)
	problem.Method = solver.Davidson
	if got := energies(t, problem)[0]; math.Abs(got-16.85686295356) > 1e-9 { // from the dense solver
		t.Errorf("the lowest level is %.11f", got)
	}
}
