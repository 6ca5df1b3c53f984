package export

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/system/npz"
	"github.com/anisodot/anisodot/spectrum/internal/observe"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// States is a solved problem whose degenerate groups are whole.
type States struct {
	Engine   *search.Engine
	Solution *search.Solution
	// Parities of each block under x → −x, y → −y and inversion; 0 if not conserved.
	Parities [][]int32
}

// open starts an archive with the orbitals and the levels, and returns the latter.
func (s States) open(ctx context.Context, w io.Writer) (*npz.Archive, []search.Level) {
	a := npz.New(ctx, w)
	var orbitals, parities [][]int32
	for _, o := range s.Engine.Basis.Orbitals {
		orbitals = append(orbitals, []int32{int32(o.X), int32(o.Y)})
	}
	levels := s.Solution.Levels()
	levels = levels[:min(len(levels), s.Solution.Problem.Levels)]
	var energies, residuals, spins []float64
	for _, level := range levels {
		energies, residuals = append(energies, level.Energy), append(residuals, level.Residual)
		spins, parities = append(spins, float64(s.Engine.Blocks[level.Block].TwoS)/2), append(parities, s.Parities[level.Block])
	}
	x, y := s.Solution.Problem.Frequencies()
	a.Add("orbitals", orbitals)
	a.Add("frequencies", []float64{x, y})
	if f := s.Solution.Problem.Frame; f.Fitted() {
		a.Add("centre", []float64{f.X, f.Y})
		a.Add("angle", f.Angle)
	}
	a.Add("phased", s.Solution.Problem.Phased())
	a.Add("energies", energies)
	a.Add("residuals", residuals)
	basis := s.Engine.Basis
	var orbitalSpins, orbitalValleys []int32
	for p := range basis.Orbitals {
		orbitalSpins, orbitalValleys = append(orbitalSpins, int32(1-2*basis.Spin(p))), append(orbitalValleys, int32(basis.Valley(p)))
	}
	if basis.Valleys {
		a.Add("orbital_valleys", orbitalValleys)
	}
	if basis.Spins {
		a.Add("orbital_spins", orbitalSpins)
	} else {
		a.Add("spins", spins)
	}
	a.Add("parities", parities)
	return a, levels
}

// Eigenvectors writes the levels over the determinants of their sectors.
func (s States) Eigenvectors(ctx context.Context, w io.Writer) error {
	a, levels := s.open(ctx, w)
	var blocks []int
	var sectors, rows []int32
	listed := map[int]int{}
	for _, level := range levels {
		if listed[level.Block]++; listed[level.Block] == 1 {
			blocks = append(blocks, level.Block)
		}
		sectors, rows = append(sectors, int32(slices.Index(blocks, level.Block))), append(rows, int32(level.Index))
	}
	a.Add("sectors", sectors)
	a.Add("rows", rows)
	for sector, block := range blocks {
		if a.Err != nil {
			break
		}
		d := s.Engine.Space(block).Determinants()
		list, orbitals := make([][]int32, d.Len()), make([]int32, 0, d.Len()*s.Engine.Basis.Electrons)
		a.Err = d.Each(func(number int, det fock.Determinant) error {
			orbitals = append(orbitals, det...)
			list[number] = orbitals[len(orbitals)-len(det):]
			return ctx.Err()
		})
		a.Add(fmt.Sprint("determinants_", sector), list)
		if s.Solution.Problem.Complex() {
			a.Add(fmt.Sprint("vectors_", sector), s.complexVectors(d, block)[:listed[block]])
		} else {
			a.Add(fmt.Sprint("vectors_", sector), s.vectors(d, block).Slice(0, listed[block], 0, d.Len()))
		}
		s.Engine.Release()
	}
	return a.Close()
}

// vectors has a row for each level that was found in a block.
func (s States) vectors(d *fock.Determinants, block int) *mat.Dense {
	found := s.Solution.Spectra[block].Found
	vectors := mat.NewDense(len(found), d.Len(), nil)
	var equal [][]float64
	for i, level := range found {
		_ = d.Expand(vectors.RawRowView(i), level.Vector) // both have their lengths from this block
		equal = append(equal, vectors.RawRowView(i))
		if i+1 == len(found) || found[i+1].Value-level.Value > observe.Resolution(s.Solution.Problem) {
			standardize(equal)
			equal = nil
		}
	}
	return vectors
}

// complexVectors is vectors for a complex Hamiltonian. The heaviest determinant of each is real and positive.
func (s States) complexVectors(d *fock.Determinants, block int) (vectors [][]complex128) {
	part := make([]float64, d.Len())
	for _, level := range s.Solution.Spectra[block].Found {
		vector := make([]complex128, d.Len())
		for half, amplitudes := range search.Halves(level.Vector, len(level.Vector)/2) {
			_ = d.Expand(part, amplitudes) // both have their lengths from this block
			for i, amplitude := range part {
				vector[i] += complex(amplitude, 0) * onebody.PowerOfI(half)
			}
		}
		cmplxs.Scale(cmplx.Rect(1, -cmplx.Phase(cmplxs.MaxAbs(vector))), vector)
		vectors = append(vectors, vector)
	}
	return vectors
}

// standardize frees orthonormal vectors of the solver's signs and rotations. The
// first takes all of the heaviest determinant, with a positive sign, and so on.
func standardize(vectors [][]float64) {
	const asHeavy = 0.999
	weights := make([]float64, len(vectors[0]))
	for ; len(vectors) > 0; vectors = vectors[1:] {
		clear(weights)
		for _, v := range vectors {
			for j, amplitude := range v {
				weights[j] += amplitude * amplitude
			}
		}
		heaviest, first := floats.Max(weights), vectors[0]
		pivot := slices.IndexFunc(weights, func(w float64) bool { return w >= asHeavy*heaviest })
		for _, v := range vectors[1:] {
			if length := math.Hypot(first[pivot], v[pivot]); length > 0 {
				blas64.Implementation().Drot(len(v), first, 1, v, 1, first[pivot]/length, v[pivot]/length)
			}
		}
		floats.Scale(math.Copysign(1, first[pivot]), first)
	}
}

// EigenvectorBytes bounds the memory of Eigenvectors, beside the layout's.
func EigenvectorBytes(l *search.Layout, levels int) (most float64) {
	const perRow = 24 + 8 // its slice and its weight
	for _, b := range l.Blocks {
		most = max(most, DeterminantBytes(l, b)+b.Determinants*(8*b.Length/b.Dimension*min(float64(levels), b.Dimension)+4*float64(l.Basis.Electrons)+perRow))
	}
	return 2 * most // npyio leaves garbage, which the collector lets grow as large as what is in use
}

// DensityMatrices writes those of each level, averaged over its degenerate group.
func (s States) DensityMatrices(ctx context.Context, w io.Writer, withTwoBody bool) error {
	a, levels := s.open(ctx, w)
	n, observer := len(s.Engine.Basis.Orbitals), observe.New(s.Engine, s.Solution)
	addSquare := func(name string, at func(p, q int) complex128) {
		if !s.Solution.Problem.Complex() {
			square := mat.NewDense(n, n, nil)
			square.Apply(func(p, q int, _ float64) float64 { return real(at(p, q)) }, square)
			a.Add(name, square)
			return
		}
		rows := make([][]complex128, n)
		for p := range n * n {
			rows[p/n] = append(rows[p/n], at(p/n, p%n))
		}
		a.Add(name, rows)
	}
	h, err := s.Solution.Problem.Hamiltonian(ctx, s.Engine.Basis)
	if err != nil {
		return err
	}
	elements := make([]complex128, n*n)
	h.Each(func(p, q int, value complex128) { elements[p*n+q] += value })
	addSquare("h", func(p, q int) complex128 { return elements[p*n+q] })
	var twoBody *mat.Dense
	if withTwoBody {
		twoBody = mat.NewDense(n*n, n*n, nil)
	}
	degeneracies := make([]int32, len(levels))
	for _, group := range observe.Groups(s.Solution, len(levels)) {
		charge, spin, err := observer.OneBody(ctx, group)
		if err == nil && withTwoBody {
			err = observer.TwoBody(ctx, group, twoBody.RawMatrix().Data)
		}
		if err != nil {
			return err
		}
		for _, level := range group {
			if level.Rank >= len(levels) {
				break
			}
			degeneracies[level.Rank] = int32(len(group))
			for i, matrix := range []*observe.OneBody{charge, spin}[:s.Engine.Basis.Capacity()] {
				addSquare(fmt.Sprint([]string{"one_body_", "spin_"}[i], level.Rank), matrix.ComplexAt)
			}
			if withTwoBody {
				a.Add(fmt.Sprint("two_body_", level.Rank), twoBody)
			}
		}
	}
	a.Add("degeneracies", degeneracies)
	return a.Close()
}

// DensityMatrixBytes bounds the memory of DensityMatrices, beside the layout's.
func DensityMatrixBytes(l *search.Layout, withTwoBody bool) float64 {
	n := float64(len(l.Basis.Orbitals))
	bytes := 8*n*n + observe.Settings{Levels: 1}.Bytes(l)
	if withTwoBody {
		bytes += observe.TwoBodyBytes(l.Basis)
	}
	return bytes
}
