package interaction

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/dot"
)

func potential(r *Relative, parity, cut int) *mat.Dense {
	n := len(States(parity, r.spec.WeightX, r.spec.WeightY, cut))
	data, stride := r.Matrix(parity, cut)
	v := mat.NewDense(n, n, nil)
	for i := range n {
		v.SetRow(i, data[i*stride:][:n])
	}
	return v
}

func hamiltonian(r *Relative, parity, cut int) *mat.Dense {
	h := potential(r, parity, cut)
	for i, s := range States(parity, r.spec.WeightX, r.spec.WeightY, cut) {
		h.Set(i, i, h.At(i, i)+r.spec.OmegaX*(float64(s.X)+0.5)+r.spec.OmegaY*(float64(s.Y)+0.5))
	}
	return h
}

func eigenvalues(t *testing.T, a *mat.Dense) []float64 {
	t.Helper()
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(a.RawMatrix().Rows, a.RawMatrix().Data), false) {
		t.Fatal("no eigenvalues")
	}
	return eigen.Values(nil)
}

// checkLowest compares the lowest level at every cut that keeps a state.
func checkLowest(t *testing.T, r *Relative, parity int, want, tolerance float64) {
	t.Helper()
	for cut := r.spec.cost(State{X: parity & 1, Y: parity >> 1}); cut <= r.spec.Cut; cut++ {
		what := fmt.Sprintf("%+v: lowest level of parity %d at cut %d", r.spec, parity, cut)
		near(t, what, eigenvalues(t, hamiltonian(r, parity, cut))[0], want, tolerance)
	}
}

// largestDifference compares the matrices of all cuts up to top.
func largestDifference(a, b *Relative, top int) (largest float64) {
	for parity := range parities {
		for cut := top; cut == top || cut >= 0 && a.DependsOnCut(); cut-- {
			x, _ := a.Matrix(parity, cut)
			y, _ := b.Matrix(parity, cut)
			largest = max(largest, floats.Distance(x, y, math.Inf(1)))
		}
	}
	return largest
}

// tautLambda returns the λ at which r^m exp(−r²/2) times a polynomial of the
// given degree, without nodes, solves the circular dot. Its level is
// m + degree + 1. The coefficients obey
// √2 λ c_k = (k + 1)(k + 1 + 2m) c_{k+1} + 2(degree − k + 1) c_{k−1}.
func tautLambda(t *testing.T, m, degree int) float64 {
	t.Helper()
	a := mat.NewDense(degree+1, degree+1, nil)
	for k := range degree {
		a.Set(k, k+1, math.Sqrt(float64((k+1)*(k+1+2*m)*(degree-k))))
	}
	return eigenvalues(t, a)[degree]
}

func TestTautLevels(t *testing.T) {
	near(t, "Taut's first λ", tautLambda(t, 0, 1), 1, 1e-15)
	for parity, m := range []int{0, 1, 1, 2} {
		for _, degree := range []int{1, 3, 15} {
			r := must(Effective(t.Context(), meanSpec(1, tautLambda(t, m, degree), 7)))(t)
			checkLowest(t, r, parity, float64(m+degree+1), 2e-11)
		}
	}
	strong := must(Effective(t.Context(), meanSpec(1, tautLambda(t, 0, 63), 6)))(t) // λ = 386
	checkLowest(t, strong, evenEven, 64, strong.Uncertainty())
}

func TestEllipticLevels(t *testing.T) {
	// A polynomial in r and x² times a Gaussian solves ωy = 2ωx at λ = 2, with
	// a total energy of 5, of which the centre of mass has 1.5.
	for _, spec := range []Spec{
		{Repulsion: repulsion(1, 2, 2, 0), WeightX: 1, WeightY: 1, Cut: 0},
		{Repulsion: repulsion(2, 1, 2, 0), WeightX: 3, WeightY: 2, Cut: 21},
	} {
		checkLowest(t, must(Effective(t.Context(), spec))(t), evenEven, 3.5, 2e-11)
	}
	// The triplet's 4.55226723431 is from an independent solution in polar coordinates.
	checkLowest(t, must(Effective(t.Context(), meanSpec(0.5, 4, 4)))(t), 1, 4.55226723431-1.25, 1e-10)
}

// foldByDefinition folds h onto its first p states at its lowest level.
func foldByDefinition(t *testing.T, h *mat.Dense, p int) *mat.Dense {
	t.Helper()
	energy, n := eigenvalues(t, h)[0], h.RawMatrix().Rows
	outside := mat.DenseCopyOf(h.Slice(p, n, p, n))
	for i := range n - p {
		outside.Set(i, i, outside.At(i, i)-energy)
	}
	var response, folded mat.Dense
	if err := response.Solve(outside, h.Slice(p, n, 0, p)); err != nil {
		t.Fatal(err)
	}
	folded.Mul(h.Slice(0, p, p, n), &response)
	folded.Sub(h.Slice(0, p, 0, p), &folded)
	return &folded
}

// A thick layer repels only logarithmically at contact. So the definition,
// followed in oscillator states alone, closes in at least as 1/quanta².
func TestFoldingAgainstDefinition(t *testing.T) {
	const cut = 6
	effective := must(Effective(t.Context(), thick(meanSpec(0.75, 3, cut), 2)))(t)
	bare := must(Bare(t.Context(), thick(meanSpec(0.75, 3, 48), 2)))(t)
	for parity, tolerance := range []float64{2e-4, 2e-5, 2e-5, 2e-6} {
		got := hamiltonian(effective, parity, cut).RawMatrix()
		miss := func(quanta int) float64 {
			want := foldByDefinition(t, hamiltonian(bare, parity, quanta), got.Rows)
			return floats.Distance(got.Data, want.RawMatrix().Data, math.Inf(1))
		}
		if coarse, fine := miss(24), miss(48); fine > tolerance || fine > coarse/3.5 {
			t.Errorf("parity %d: off by %.1e with 24 quanta and %.1e with 48", parity, coarse, fine)
		}
	}
}

// angularMomentum is a_x† a_y − a_y† a_x from the states of one parity to their partners.
func angularMomentum(parity, cut int) *mat.Dense {
	from, to := States(parity, 1, 1, cut), States(parity^oddOdd, 1, 1, cut)
	l := mat.NewDense(len(to), len(from), nil)
	for j, s := range from {
		for _, step := range []int{1, -1} {
			target := State{X: s.X + step, Y: s.Y - step}
			if i := slices.Index(to, target); i >= 0 {
				l.Set(i, j, float64(step)*math.Sqrt(float64(max(s.X, target.X)*max(s.Y, target.Y))))
			}
		}
	}
	return l
}

func TestCircularDotKeepsAngularMomentum(t *testing.T) {
	for _, spec := range []Spec{meanSpec(1, 1, 20), meanSpec(1, 50, 9), thick(meanSpec(1, 4, 8), 0.1)} {
		r := must(Effective(t.Context(), spec))(t)
		for cut := 2; cut <= spec.Cut; cut++ {
			for _, parity := range []int{1, oddOdd} {
				l := angularMomentum(parity, cut)
				var lv, vl mat.Dense
				lv.Mul(l, potential(r, parity, cut))
				vl.Mul(potential(r, parity^oddOdd, cut), l)
				miss := floats.Distance(lv.RawMatrix().Data, vl.RawMatrix().Data, math.Inf(1))
				near(t, fmt.Sprint("[L, V] for ", spec, parity, cut), miss, 0, 1e-10)
			}
		}
	}
}

func TestTurningTheDot(t *testing.T) {
	const cut = 8
	for _, gamma := range []float64{0.05, 0.9} {
		a, b := must(Effective(t.Context(), meanSpec(gamma, 3, cut)))(t), must(Effective(t.Context(), meanSpec(1/gamma, 3, cut)))(t)
		for parity, turned := range []int{0, 2, 1, 3} {
			x, y := eigenvalues(t, hamiltonian(a, parity, cut)), eigenvalues(t, hamiltonian(b, turned, cut))
			near(t, fmt.Sprint("change of the levels at γ = ", gamma), floats.Distance(x, y, math.Inf(1)), 0, 1e-10)
		}
	}
}

// Bisection finds where the basis gains a state, and the two sides must agree.
func TestNoJumpWhereTheBasisGrows(t *testing.T) {
	for _, path := range []func(float64) Spec{
		func(s float64) Spec { return meanSpec(1, 1+s, 10) },
		func(s float64) Spec { return meanSpec(0.3+0.1*s, 2, 10) },
		func(s float64) Spec { return meanSpec(0.85+0.1*s, 30, 4) },
	} {
		sizes := func(s float64) [parities]int { return newBasis(path(s), standardResolution()).sizes }
		low, high := 0.0, 1.0
		if sizes(low) == sizes(high) {
			t.Fatal("the basis does not change along this path")
		}
		for range 45 {
			if middle := (low + high) / 2; sizes(middle) == sizes(low) {
				low = middle
			} else {
				high = middle
			}
		}
		a, b := must(Effective(t.Context(), path(low)))(t), must(Effective(t.Context(), path(high)))(t)
		near(t, fmt.Sprint("jump at ", a.spec), largestDifference(a, b, a.spec.Cut), 0, 1e-11)
	}
	for _, gamma := range []float64{0.8, 1, 1.25} {
		a, b := must(Effective(t.Context(), meanSpec(gamma-1e-13, 5, 6)))(t), must(Effective(t.Context(), meanSpec(gamma+1e-13, 5, 6)))(t)
		near(t, fmt.Sprint("jump at γ = ", gamma), largestDifference(a, b, 6), 0, 1e-11)
	}
}

func TestWeakRepulsionIsBare(t *testing.T) {
	for _, lambda := range []float64{0, 1e-300, 1e-6} {
		spec := meanSpec(0.9, lambda, 6)
		effective, bare := must(Effective(t.Context(), spec))(t), must(Bare(t.Context(), spec))(t)
		for parity := range parities {
			if !mat.EqualApprox(potential(effective, parity, 4), potential(bare, parity, 4), 1e-13+lambda*lambda) {
				t.Errorf("λ = %g, parity %d: the folding is not of second order", lambda, parity)
			}
		}
	}
}

func TestOverwhelmingRepulsionIsRefused(t *testing.T) {
	for _, spec := range []Spec{meanSpec(1, 401, 4), meanSpec(20, 100, 4)} {
		var refusal *dot.InputError
		if _, err := Effective(t.Context(), spec); !errors.As(err, &refusal) || refusal.Key != "basis.interaction" {
			t.Errorf("%v: got %v", spec, err)
		}
	}
}

// Random dots are solved again in a much larger basis. The environment
// variable DOTS says how many.
func TestUncertainty(t *testing.T) {
	fine := resolution{margin: 16, tail: 7, widest: 0.15, ratio: 2.2, depth: 28, degree: 13, penalty: 3e-13}
	random := rand.New(rand.NewPCG(9, 10))
	between := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	var worstLevel, worstLow, worstElement float64
	for sample := range must(strconv.Atoi(cmp.Or(os.Getenv("DOTS"), "3")))(t) {
		spec := meanSpec(between(0.05, 20), 0, 2+random.IntN(13))
		soft := min(spec.OmegaX, spec.OmegaY)
		spec.Dot.Lambda = between(0.05, maxStrength) * math.Sqrt(soft)
		if sample%3 == 2 {
			spec.Dot.Thickness = between(1e-4, 3)
		}
		r, better := must(Effective(t.Context(), spec))(t), must(foldAll(t.Context(), spec, fine))(t)
		for parity := range parities {
			want := eigenvalues(t, hamiltonian(better, parity, 2))[0]
			checkLowest(t, r, parity, want, r.Uncertainty())
			worstLevel = max(worstLevel, math.Abs(eigenvalues(t, hamiltonian(r, parity, 2))[0]-want)/soft)
		}
		worstLow = max(worstLow, largestDifference(r, better, 2))
		worstElement = max(worstElement, largestDifference(r, better, spec.Cut))
	}
	t.Logf("largest errors: levels %.1e of the smaller frequency, elements %.1e at cut 2 and %.1e at any",
		worstLevel, worstLow, worstElement)
}

func BenchmarkEffective(b *testing.B) {
	for _, cut := range []int{14, 40} {
		for _, gamma := range []float64{0.3, 0.7, 1} {
			b.Run(fmt.Sprintf("cut=%d/gamma=%v", cut, gamma), func(b *testing.B) {
				for b.Loop() {
					must(Effective(b.Context(), meanSpec(gamma, 2, cut)))(b)
				}
			})
		}
	}
}
