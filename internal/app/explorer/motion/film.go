package motion

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
	"github.com/anisodot/anisodot/hamiltonian"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/observable"
)

// Film is the electrons' density at each frame.
type Film struct {
	Sector  fock.Sector
	Centres [][2]float64 // of mass

	orbitals     []fock.Orbital
	omega        [2]float64 // of the orbitals
	phased       bool       // each carries i^ny
	states       int        // along an axis
	determinants *fock.Determinants
	remainders   [][]removal
	// A frame's density is Σ φa(x) φc(x) · F[ac][bd] · φb(y) φd(y), over a ≥ c and b ≥ d.
	frames [][]element
}

// removal takes an electron out of a determinant.
type removal struct {
	determinant, orbital int32
	sign                 float64
}

type element struct {
	x, y  int32 // pairs
	value float64
}

func pair(a, b int) int { return max(a, b)*(max(a, b)+1)/2 + min(a, b) }

func newFilm(space *fock.Space, m dot.Model, options hamiltonian.Options) *Film {
	f := &Film{Sector: space.Sector(), orbitals: space.Basis().Orbitals(), phased: m.OmegaC != 0, determinants: space.Determinants()}
	f.omega[0], f.omega[1] = hamiltonian.Frequencies(m, options)
	for _, o := range f.orbitals {
		f.states = max(f.states, o.X+1, o.Y+1)
	}
	// With S_z fixed, the other electrons also tell the spin of the one that is taken out.
	places := map[string]int{}
	_ = f.determinants.Each(func(index int, d fock.Determinant) error { // fails only if this does
		for i, p := range d {
			others := string(d[:i]) + string(d[i+1:])
			if _, known := places[others]; !known {
				places[others], f.remainders = len(f.remainders), append(f.remainders, nil)
			}
			list := &f.remainders[places[others]]
			*list = append(*list, removal{int32(index), p / 2, float64(1 - 2*(i%2))})
		}
		return nil
	})
	return f
}

// add makes a frame of a state.
func (f *Film) add(re, im []float64) error {
	parts := memory.Rows(2, f.determinants.Len())
	if err := errors.Join(f.determinants.Expand(parts[0], re), f.determinants.Expand(parts[1], im)); err != nil {
		return err
	}
	matrix := memory.Rows(len(f.orbitals), len(f.orbitals)) // each pair of orbitals on either side of the diagonal
	var amplitudes []complex128
	for _, list := range f.remainders {
		amplitudes = amplitudes[:0]
		for _, r := range list {
			a := complex(r.sign*parts[0][r.determinant], r.sign*parts[1][r.determinant])
			if f.phased {
				a *= [4]complex128{1, 1i, -1, -1i}[f.orbitals[r.orbital].Y%4]
			}
			row := matrix[r.orbital]
			for k, b := range amplitudes {
				row[list[k].orbital] += 2 * (real(a)*real(b) + imag(a)*imag(b))
			}
			row[r.orbital] += real(a)*real(a) + imag(a)*imag(a)
			amplitudes = append(amplitudes, a)
		}
	}
	f.fold(matrix)
	return nil
}

func (f *Film) fold(matrix [][]float64) {
	const negligible = 1e-7
	pairs := pair(f.states, 0)
	folded := memory.Rows(pairs, pairs)
	var centre [2]float64
	electrons := 0.0
	for p, a := range f.orbitals {
		electrons += matrix[p][p]
		for q, b := range f.orbitals {
			value := matrix[p][q]
			folded[pair(a.X, b.X)][pair(a.Y, b.Y)] += value
			if dx, dy := a.X-b.X, a.Y-b.Y; dx*dx+dy*dy == 1 { // ⟨n|x|n − 1⟩ = √(n/2ω)
				axis := dy * dy
				centre[axis] += value * math.Sqrt(float64([2]int{max(a.X, b.X), max(a.Y, b.Y)}[axis])/(2*f.omega[axis]))
			}
		}
	}
	var frame []element
	for x, row := range folded {
		for y, value := range row {
			if math.Abs(value) > negligible {
				frame = append(frame, element{int32(x), int32(y), value})
			}
		}
	}
	f.frames, f.Centres = append(f.frames, frame), append(f.Centres, [2]float64{centre[0] / electrons, centre[1] / electrons})
}

// products has a row for each pair of oscillator states, with φa φc at the places.
func (f *Film) products(axis int, places []float64) [][]float64 {
	rows, waves := memory.Rows(pair(f.states, 0), len(places)), make([]float64, f.states)
	for i, place := range places {
		xi := place * math.Sqrt(f.omega[axis])
		before, wave := 0.0, math.Pow(f.omega[axis]/math.Pi, 0.25)*math.Exp(-xi*xi/2)
		for a := range waves {
			waves[a], before, wave = wave, wave, (math.Sqrt2*xi*wave-math.Sqrt(float64(a))*before)/math.Sqrt(float64(a+1))
			for c, other := range waves[:a+1] {
				rows[pair(a, c)][i] = waves[a] * other
			}
		}
	}
	return rows
}

// Density is that of one frame.
func (f *Film) Density(frame int, grid observable.Grid) observable.Map {
	return paint(f.frames[frame], f.products(0, grid.X), f.products(1, grid.Y))
}

// Densities has that of every frame.
func (f *Film) Densities(grid observable.Grid) (maps []observable.Map) {
	alongX, alongY := f.products(0, grid.X), f.products(1, grid.Y)
	for _, frame := range f.frames {
		maps = append(maps, paint(frame, alongX, alongY))
	}
	return maps
}

func paint(frame []element, alongX, alongY [][]float64) observable.Map {
	half, used := memory.Rows(len(alongY), len(alongX[0])), make([]bool, len(alongY))
	for _, e := range frame {
		floats.AddScaled(half[e.y], e.value, alongX[e.x])
		used[e.y] = true
	}
	m := memory.Rows(len(alongY[0]), len(alongX[0]))
	for y, row := range half {
		for j := 0; used[y] && j < len(m); j++ {
			floats.AddScaled(m[j], alongY[y][j], row)
		}
	}
	return m
}
