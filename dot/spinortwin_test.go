package dot_test

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"
)

// matrix is a plain complex one.
type matrix [][]complex128

func matrixOf(n int, at func(i, j int) complex128) matrix {
	m := make(matrix, n)
	for i := range m {
		m[i] = make([]complex128, n)
		for j := range m[i] {
			m[i][j] = at(i, j)
		}
	}
	return m
}

func (a matrix) plus(weight complex128, b matrix) matrix {
	return matrixOf(len(a), func(i, j int) complex128 { return a[i][j] + weight*b[i][j] })
}

func (a matrix) times(b matrix) matrix {
	return matrixOf(len(a), func(i, j int) (sum complex128) {
		for k := range a {
			sum += a[i][k] * b[k][j]
		}
		return sum
	})
}

func pauli() (one, x, y, z matrix) {
	return matrix{{1, 0}, {0, 1}}, matrix{{0, 1}, {1, 0}}, matrix{{0, -1i}, {1i, 0}}, matrix{{1, 0}, {0, -1}}
}

// spinors is a twin whose electrons have a spin each, and maybe a valley, in the bases of σz and τz.
type spinors struct {
	solved
	valleys int
	px, py  matrix // π, with room for its cube
	h       matrix
}

// integrate is ∫ φp f(φq, ∂x φq, ∂y φq) over three shells more than the twin has.
func (s solved) integrate(f func(x, y, value, dx, dy float64) complex128) matrix {
	orbitals := orbitalsOf(twinShells + 3)
	sum := matrixOf(len(orbitals), func(_, _ int) complex128 { return 0 })
	values, images := make([]float64, len(orbitals)), make([]complex128, len(orbitals))
	for x := -twinReach; x <= twinReach; x += twinStep {
		for y := -twinReach; y <= twinReach; y += twinStep {
			for p, o := range orbitals {
				fx, dx := wave(o[0], s.omega[0], x)
				fy, dy := wave(o[1], s.omega[1], y)
				values[p], images[p] = twinStep*twinStep*fx*fy, f(x, y, fx*fy, dx*fy, fx*dy)
			}
			for p, value := range values {
				for q, image := range images {
					sum[p][q] += complex(value, 0) * image
				}
			}
		}
	}
	return sum
}

func (s solved) local(f func(x, y float64) complex128) matrix {
	return s.integrate(func(x, y, value, _, _ float64) complex128 { return f(x, y) * complex(value, 0) })
}

func (s solved) withSpinors() *spinors {
	w := &spinors{solved: s, valleys: 1}
	if s.valley != nil {
		w.valleys = 2
	}
	w.px = s.integrate(func(_, y, value, dx, _ float64) complex128 { return complex(-s.b[1]*y*value, -dx) })
	w.py = s.integrate(func(x, _, value, _, dy float64) complex128 { return complex(s.b[0]*x*value, -dy) })
	one, _, _, _ := pauli()
	if w.h = w.product(s.oneBody(), one, one); s.valley != nil {
		w.h = w.h.plus(0.5, w.valleyTerm(s.valley))
	}
	for _, add := range s.spinTerms {
		add(w)
	}
	return w
}

func (w *spinors) product(orbit, spin, valley matrix) matrix {
	f := 2 * w.valleys
	return matrixOf(f*len(w.orbitals), func(i, j int) complex128 { return orbit[i/f][j/f] * spin[i%2][j%2] * valley[i%f/2][j%f/2] })
}

func (w *spinors) add(weight complex128, orbit, spin matrix) {
	one, _, _, _ := pauli()
	w.h = w.h.plus(weight, w.product(orbit, spin, one))
}

// valleyTerm is Δ τ+ + Δ* τ−.
func (w *spinors) valleyTerm(coupling func(x, y float64) complex128) matrix {
	one, _, _, _ := pauli()
	up := w.product(w.local(coupling), one, matrix{{0, 1}, {0, 0}})
	return matrixOf(len(up), func(i, j int) complex128 { return up[i][j] + cmplx.Conj(up[j][i]) })
}

func rashbaTwin(alpha float64) func(*spinors) {
	return func(w *spinors) {
		_, x, y, _ := pauli()
		w.add(complex(alpha, 0), w.py, x)
		w.add(complex(-alpha, 0), w.px, y)
	}
}

func dresselhausTwin(beta, degrees float64) func(*spinors) {
	return func(w *spinors) {
		_, x, y, _ := pauli()
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		first := func(a, b matrix) matrix { return a.plus(complex(cos-1, 0), a).plus(complex(-sin, 0), b) }
		second := func(a, b matrix) matrix { return b.plus(complex(cos-1, 0), b).plus(complex(sin, 0), a) }
		w.add(complex(beta, 0), first(w.px, w.py), first(x, y))
		w.add(complex(-beta, 0), second(w.px, w.py), second(x, y))
	}
}

func cubicTwin(alpha float64) func(*spinors) {
	return func(w *spinors) {
		minus, plus := w.px.plus(-1i, w.py), w.px.plus(1i, w.py)
		w.add(complex(0, alpha), minus.times(minus).times(minus), matrix{{0, 1}, {0, 0}})
		w.add(complex(0, -alpha), plus.times(plus).times(plus), matrix{{0, 0}, {1, 0}})
	}
}

func fieldTwin(field func(x, y float64) [3]float64) func(*spinors) {
	return func(w *spinors) {
		_, sx, sy, sz := pauli()
		for axis, sigma := range []matrix{sx, sy, sz} {
			w.add(0.5, w.local(func(x, y float64) complex128 { return complex(field(x, y)[axis], 0) }), sigma)
		}
	}
}

// states diagonalizes two electrons over determinants. Each state is its antisymmetric Ψ(i, j), of norm one.
func (w *spinors) states() (energies []float64, states []matrix) {
	v, n, f := w.twoBody(), len(w.orbitals), 2*w.valleys
	var pairs [][2]int
	for j := range w.h {
		for i := range j {
			pairs = append(pairs, [2]int{i, j})
		}
	}
	direct := func(p, r, q, t int) (element complex128) {
		if p%f == q%f && r%f == t%f {
			element = complex(v.At(p/f*n+q/f, r/f*n+t/f), 0)
		}
		if r == t {
			element += w.h[p][q]
		}
		if p == q {
			element += w.h[r][t]
		}
		return element
	}
	size := len(pairs)
	doubled := mat.NewSymDense(2*size, nil)
	for a, bra := range pairs {
		for b, ket := range pairs {
			element := direct(bra[0], bra[1], ket[0], ket[1]) - direct(bra[0], bra[1], ket[1], ket[0])
			doubled.SetSym(a, b, real(element))
			doubled.SetSym(size+a, size+b, real(element))
			doubled.SetSym(size+a, b, imag(element))
		}
	}
	var eigen mat.EigenSym
	var vectors mat.Dense
	eigen.Factorize(doubled, true)
	eigen.VectorsTo(&vectors)
	for k := range size {
		psi := matrixOf(len(w.h), func(_, _ int) complex128 { return 0 })
		for a, pair := range pairs {
			amplitude := complex(vectors.At(a, 2*k), vectors.At(size+a, 2*k)) / math.Sqrt2
			psi[pair[0]][pair[1]], psi[pair[1]][pair[0]] = amplitude, -amplitude
		}
		energies, states = append(energies, eigen.Values(nil)[2*k]), append(states, psi)
	}
	return energies, states
}

// onBoth applies a one-electron operator to each electron of a state.
func onBoth(operator, psi matrix) matrix {
	first := operator.times(psi)
	return matrixOf(len(psi), func(i, j int) complex128 { return first[i][j] - first[j][i] })
}

func inner(bra, ket matrix) (sum complex128) {
	for i := range bra {
		for j := range bra {
			sum += cmplx.Conj(bra[i][j]) * ket[i][j]
		}
	}
	return sum
}

func (w *spinors) density(psi matrix) func(x, y float64) float64 {
	f := 2 * w.valleys
	return func(x, y float64) (sum float64) {
		values := make([]complex128, len(w.orbitals))
		for p, o := range w.orbitals {
			fx, _ := wave(o[0], w.omega[0], x)
			fy, _ := wave(o[1], w.omega[1], y)
			values[p] = complex(fx*fy, 0)
		}
		for k := range f * len(psi) {
			var amplitude complex128
			for p, value := range values {
				amplitude += value * psi[p*f+k%f][k/f]
			}
			sum += 2 * real(amplitude*cmplx.Conj(amplitude))
		}
		return sum
	}
}
