package search

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/onebody"
)

func allSectors(electrons, lowestTwoS int, group fock.Group) (sectors []fock.Sector) {
	for twoS := lowestTwoS; twoS <= electrons; twoS += 2 {
		for label := range group.Labels() {
			sectors = append(sectors, fock.Sector{TwoS: twoS, Label: label})
		}
	}
	return sectors
}

func newJob(model dot.Model, shells, excitations, levels int) Job {
	job := Job{
		Oscillator: onebody.Oscillator{Model: model, Scale: 1},
		Cut:        fock.Cut{Shells: shells, Excitations: excitations, WeightX: 1, WeightY: 1},
		Levels:     levels, Tolerance: 1e-7,
	}
	job.Sectors = allSectors(model.Electrons, model.Electrons%2, job.Group())
	return job
}

func energies(t testing.TB, job Job) (all []float64) {
	t.Helper()
	solution, err := New(NewLayout(job, 2, math.Inf(1))).Solve(t.Context(), Request{Job: job})
	if err != nil {
		t.Fatalf("%+v: %v", job, err)
	}
	for _, level := range solution.Levels() {
		all = append(all, level.Energy)
	}
	return all
}

// determinants lists bit masks over the spin orbitals 2p + σ, with 2S_z = twoM.
func determinants(basis *fock.Basis, twoM int) (all []uint64) {
	var extend func(mask uint64, from, charge, spin int)
	extend = func(mask uint64, from, charge, spin int) {
		if bits.OnesCount64(mask) == basis.Electrons {
			if spin == twoM {
				all = append(all, mask)
			}
			return
		}
		for i := from; i < 2*len(basis.Orbitals); i++ {
			if total := charge + basis.Charge(basis.Orbitals[i/2]); total <= basis.Budget {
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
// no spin coupling, spectator, bracket or solver with the engine.
func twinSpectrum(t *testing.T, job Job, states []uint64) []float64 {
	t.Helper()
	orbitals := job.Basis().Orbitals
	elements, err := interaction.NewPairs(t.Context(), job.InteractionSpec(0), interaction.State{X: 8, Y: 8})
	if err != nil {
		t.Fatal(err)
	}
	h, n := job.Matrix(orbitals), 2*len(orbitals)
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
			for i := 0; h.Hops != nil && i < len(h.Hops[r/2]); i++ {
				add(func() float64 { return h.Hops[r/2][i].Value }, 1, r, 2*h.Hops[r/2][i].To+r%2)
			}
			for s := range r {
				for p := r % 2; p < n && ket>>s&1 == 1; p += 2 {
					for q := s % 2; q < n; q += 2 {
						add(func() float64 {
							o := func(i int) interaction.State { return interaction.State(orbitals[i/2]) }
							v := elements.Element(o(p), o(q), o(s), o(r))
							if job.Phased() && (o(r).Y+o(s).Y-o(p).Y-o(q).Y)%4 != 0 {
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

func randomJob(random *rand.Rand) Job {
	sometimes := func(size float64) float64 { return float64(random.IntN(3)/2) * size * (2*random.Float64() - 1) }
	job := newJob(dot.Model{
		Electrons: 1 + random.IntN(12), Gamma: 0.5 + random.Float64(), Lambda: 4 * random.Float64(),
		OmegaC: sometimes(2), Tilt: sometimes(1), BarrierHeight: sometimes(3), BarrierWidth: 0.7, Thickness: math.Abs(sometimes(1)),
	}, 2+random.IntN(4), random.IntN(6), 0)
	job.Scale += sometimes(0.3)
	job.Cut.WeightY += random.IntN(4) / 3
	if job.Model.Electrons <= 7 && random.IntN(3) == 0 {
		job.Cut.Excitations = fock.NoCut
	}
	return job
}

func TestWholeSpectraMatchTheDeterminantTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for tested := 0; tested < 60; {
		job := randomJob(random)
		n := job.Model.Electrons
		twoM := n%2 + 2*random.IntN(min(n/2, 2)+1)
		job.Sectors = allSectors(n, twoM, job.Group())
		if size := NewLayout(job, 1, math.Inf(1)).States(); size < 3 || size > 160 {
			continue
		}
		tested++
		states := determinants(job.Basis(), twoM)
		want := twinSpectrum(t, job, states)
		job.Levels, job.Method, job.Sparse = len(states), Dense, tested%2 == 0
		if got := energies(t, job); len(got) != len(want) || !floats.EqualApprox(got, want, 1e-11) {
			t.Fatalf("%+v:\ngot  %v\nwant %v", job, got, want)
		}
	}
}

func TestStoredAndDirectProductsAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for tested := 0; tested < 25; {
		job := randomJob(random)
		job.Cut.Shells, job.Cut.Excitations = fock.NoCut, 2+random.IntN(12)
		layout := NewLayout(job, 3, math.Inf(1))
		if layout.Largest < 100 || layout.Largest > 1500 {
			continue
		}
		tested++
		layout.statesPerThread = 50
		block := random.IntN(len(layout.Blocks))
		x := make([]float64, int(layout.Blocks[block].Dimension))
		for i := range x {
			x[i] = random.NormFloat64()
		}
		var images [2][]float64
		for form := range images {
			layout.sparse, images[form] = form == 1, slices.Repeat([]float64{math.NaN()}, len(x))
			if err := operatorOf(t, job, layout, block).Apply(t.Context(), images[form], x); err != nil {
				t.Fatal(err)
			}
		}
		if !floats.EqualApprox(images[0], images[1], 1e-11) {
			t.Fatalf("%+v, block %d: the products differ by %g", job, block, floats.Distance(images[0], images[1], 2))
		}
	}
}

// Circular dots and cuts on excitations have symmetries that the sectors do not show.
func TestIterationsMissNoLevelOfAFullDiagonalization(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for trial := range 12 {
		model := dot.Model{Electrons: 3 + trial%2, Gamma: []float64{1, 1, 0.9999, 0.6}[random.IntN(4)], Lambda: []float64{0, 1, 8}[random.IntN(3)]}
		job := newJob(model, fock.NoCut, 13-2*model.Electrons, 1+random.IntN(14))
		if trial%3 == 0 {
			job.Cut.Excitations, job.Model.OmegaC = job.Cut.Excitations-1, 6*random.Float64()
			job.Sectors = allSectors(model.Electrons, model.Electrons%2, job.Group())
		}
		t.Run(fmt.Sprint(trial), func(t *testing.T) {
			job.Method = Dense
			want := energies(t, job)
			for _, job.Method = range []Method{Davidson, Lanczos} {
				if got := energies(t, job); len(got) != len(want) || !floats.EqualApprox(got, want, 1e-10) {
					t.Errorf("%+v:\ngot  %v\nwant %v", job, got, want)
				}
			}
		})
	}
}

// The ground state has the most quanta of its sector, so nothing on the diagonal points to it.
func TestAStrongFieldHidesNoLevel(t *testing.T) {
	job := newJob(dot.Model{Electrons: 4, Gamma: 0.9999, Lambda: 1, OmegaC: 4.885921356789469}, fock.NoCut, 4, 7)
	job.Method = Davidson
	if got := energies(t, job)[0]; math.Abs(got-16.85686295356) > 1e-9 { // from the dense solver
		t.Errorf("the lowest level is %.11f", got)
	}
}
