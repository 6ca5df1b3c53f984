package dot_test

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"

	"github.com/anisodot/anisodot/dot"
)

// twin is a dot written out in real space. It shares no formula with the program: its matrix
// elements are quadratures, its states are plain products, and its eigensolver is LAPACK's.
type twin struct {
	potential func(x, y float64) float64 // beside the trap
	omegaC    float64
	zeeman    float64
	screening func(q float64) float64 // V(q) over Coulomb's 2πλ/q

	valley    func(x, y float64) complex128 // Δ e^{iφ}
	spinTerms []func(*spinors)
}

const twinShells = 3

// wave is the n-th oscillator function and its slope, from the Hermite polynomials of the textbooks.
func wave(n int, omega, x float64) (value, slope float64) {
	z := x * math.Sqrt(omega)
	hermite, before, weight := 1.0, 0.0, 1.0
	for k := range n {
		hermite, before, weight = 2*z*hermite-2*float64(k)*before, hermite, 2*float64(k+1)*weight
	}
	derivative, norm := 2*float64(n)*before, math.Sqrt(math.Sqrt(omega/math.Pi)/weight)*math.Exp(-z*z/2)
	return norm * hermite, norm * math.Sqrt(omega) * (derivative - z*hermite)
}

// solved is the twin of one model in the real orbitals of its first shells.
type solved struct {
	twin
	model    dot.Model
	orbitals [][2]int
	omega    [2]float64
	b        [2]float64 // A = (−b[1] y, b[0] x)
}

func orbitalsOf(shells int) (orbitals [][2]int) {
	for shell := range shells {
		for y := range shell + 1 {
			orbitals = append(orbitals, [2]int{shell - y, y})
		}
	}
	return orbitals
}

func (w twin) hasSpinors() bool { return w.valley != nil || w.spinTerms != nil }

func (w twin) of(m dot.Model) solved {
	s := solved{twin: w, model: m, orbitals: orbitalsOf(twinShells)}
	x, y := m.Frequencies()
	s.b = [2]float64{w.omegaC * x / (x + y), w.omegaC * y / (x + y)}
	s.omega = [2]float64{math.Hypot(x, s.b[0]), math.Hypot(y, s.b[1])}
	return s
}

const twinStep, twinReach = 0.125, 8.0

// oneBody is ∫ (π φp)* · (π φq)/2 + φp V φq.
func (s solved) oneBody() [][]complex128 {
	n := len(s.orbitals)
	h := make([][]complex128, n)
	for p := range h {
		h[p] = make([]complex128, n)
	}
	wx, wy := s.model.Frequencies()
	value, px, py := make([]complex128, n), make([]complex128, n), make([]complex128, n)
	for x := -twinReach; x <= twinReach; x += twinStep {
		for y := -twinReach; y <= twinReach; y += twinStep {
			v := (wx*wx*x*x + wy*wy*y*y) / 2
			if s.potential != nil {
				v += s.potential(x, y)
			}
			for p, o := range s.orbitals {
				fx, dx := wave(o[0], s.omega[0], x)
				fy, dy := wave(o[1], s.omega[1], y)
				value[p], px[p], py[p] = complex(fx*fy, 0), complex(-s.b[1]*y*fx*fy, -dx*fy), complex(s.b[0]*x*fx*fy, -fx*dy)
			}
			for p := range h {
				for q := range h {
					h[p][q] += twinStep * twinStep * ((cmplx.Conj(px[p])*px[q]+cmplx.Conj(py[p])*py[q])/2 + value[p]*value[q]*complex(v, 0))
				}
			}
		}
	}
	return h
}

// twoBody is (pq|rs) = ∫ V(k) ρ_pq(k) ρ_rs(k)* d²k/4π², at [p n + q][r n + s].
func (s solved) twoBody() *mat.Dense {
	const radii, angles, farthest = 48, 40, 11.0
	n := len(s.orbitals)
	v, rho := mat.NewDense(n*n, n*n, nil), make([]complex128, n*n)
	var products [2][3][3][]float64
	for axis := range products {
		for k := range 9 {
			for x := -twinReach; x <= twinReach; x += 2 * twinStep {
				a, _ := wave(k/3, s.omega[axis], x)
				b, _ := wave(k%3, s.omega[axis], x)
				products[axis][k/3][k%3] = append(products[axis][k/3][k%3], 2*twinStep*a*b)
			}
		}
	}
	nodes, weights := make([]float64, radii), make([]float64, radii)
	quad.Legendre{}.FixedLocations(nodes, weights, 0, farthest)
	for i, k := range nodes {
		weight := s.model.Lambda * weights[i] / angles
		if s.screening != nil {
			weight *= s.screening(k)
		}
		for angle := range angles { // half a turn is enough, since the real part is even
			var form [2][3][3]complex128
			for axis, component := range []float64{math.Cos(math.Pi * float64(angle) / angles), math.Sin(math.Pi * float64(angle) / angles)} {
				for g := range products[axis][0][0] {
					phase := cmplx.Rect(1, k*component*(2*twinStep*float64(g)-twinReach))
					for j := range 9 {
						form[axis][j/3][j%3] += phase * complex(products[axis][j/3][j%3][g], 0)
					}
				}
			}
			for j := range rho {
				a, b := s.orbitals[j/n], s.orbitals[j%n]
				rho[j] = form[0][a[0]][b[0]] * form[1][a[1]][b[1]]
			}
			for j, left := range rho {
				for l, right := range rho {
					v.RawRowView(j)[l] += weight * real(left*cmplx.Conj(right))
				}
			}
		}
	}
	return v
}

// pair diagonalizes two electrons over Ψ(p, q), which is symmetric for a singlet and antisymmetric
// for a triplet. It returns all levels, and the density of the lowest.
func (s solved) pair() (energies []float64, density func(x, y float64) float64) {
	if s.hasSpinors() {
		w := s.withSpinors()
		all, states := w.states()
		return all, w.density(states[0])
	}
	h, v, n := s.oneBody(), s.twoBody(), len(s.orbitals)
	size := n * n
	matrix := mat.NewSymDense(2*size, nil) // a Hermitian A + iB as the real [A −B; B A], which has each level twice
	for bra := range size {
		for ket := range size {
			p, r, q, t := bra/n, bra%n, ket/n, ket%n
			element := complex(v.At(p*n+q, r*n+t), 0)
			if r == t {
				element += h[p][q]
			}
			if p == q {
				element += h[r][t]
			}
			if bra == ket { // −|zeeman| S, with S = (1 − exchange)/2
				element -= complex(math.Abs(s.zeeman)/2, 0)
			}
			if p == t && r == q {
				element += complex(math.Abs(s.zeeman)/2, 0)
			}
			matrix.SetSym(bra, ket, real(element))
			matrix.SetSym(size+bra, size+ket, real(element))
			matrix.SetSym(size+bra, ket, imag(element))
		}
	}
	var eigen mat.EigenSym
	var vectors mat.Dense
	eigen.Factorize(matrix, true)
	eigen.VectorsTo(&vectors)
	for i := range size {
		energies = append(energies, eigen.Values(nil)[2*i])
	}
	return energies, func(x, y float64) (sum float64) {
		for other := range n {
			var amplitude complex128
			for p, o := range s.orbitals {
				fx, _ := wave(o[0], s.omega[0], x)
				fy, _ := wave(o[1], s.omega[1], y)
				amplitude += complex(fx*fy, 0) * complex(vectors.At(p*n+other, 0), vectors.At(size+p*n+other, 0))
			}
			sum += 2 * real(amplitude*cmplx.Conj(amplitude))
		}
		return sum
	}
}
