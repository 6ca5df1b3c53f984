// Package onebody gives the one-electron Hamiltonian between oscillator orbitals.
package onebody

import (
	"math"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/fock"
)

// Oscillator is the basis in which a model is expanded.
type Oscillator struct {
	Model dot.Model
	// Scale is the basis lengths over the trap's.
	Scale float64
}

// trap returns Ω = ω √(1 + ωc²/(ωx + ωy)²), the frequencies with the diamagnetic term.
func (o Oscillator) trap() (x, y float64) {
	x, y = o.Model.Frequencies()
	stiffening := math.Hypot(1, o.Model.OmegaC/(x+y))
	return x * stiffening, y * stiffening
}

// Frequencies returns those of the basis orbitals.
func (o Oscillator) Frequencies() (x, y float64) {
	x, y = o.trap()
	return x / (o.Scale * o.Scale), y / (o.Scale * o.Scale)
}

// Phased says whether the orbitals carry the factor i^ny, which keeps every
// element real in a magnetic field.
func (o Oscillator) Phased() bool { return o.Model.OmegaC != 0 }

// Group says which parities are conserved.
func (o Oscillator) Group() fock.Group {
	switch tilted := o.Model.Tilt != 0; {
	case o.Phased() && tilted:
		return fock.NoSymmetry
	case o.Phased():
		return fock.Inversion
	case tilted:
		return fock.MirrorY
	default:
		return fock.Mirrors
	}
}

// Softest is the lower normal frequency of the harmonic trap in the field.
func (o Oscillator) Softest() float64 {
	x, y := o.Model.Frequencies()
	sum, difference := math.Hypot(x+y, o.Model.OmegaC), math.Hypot(x-y, o.Model.OmegaC)
	return 2 * x * y / (sum + difference)
}

// Hop is an element off the diagonal.
type Hop struct {
	To    int
	Value float64
}

// Matrix is real and symmetric.
type Matrix struct {
	Diagonal []float64
	Hops     [][]Hop // from each orbital; nil if there are none at all
}

// Matrix returns ⟨p|h|q⟩ over the orbitals.
func (o Oscillator) Matrix(orbitals []fock.Orbital) Matrix {
	index := make(map[fock.Orbital]int, len(orbitals))
	highest := 0
	for p, orbital := range orbitals {
		index[orbital] = p
		highest = max(highest, orbital.X)
	}
	m := Matrix{Diagonal: make([]float64, len(orbitals))}
	// join sets an element and its mirror image.
	join := func(p int, to fock.Orbital, value float64) {
		q, inside := index[to]
		if !inside || value == 0 {
			return
		}
		if m.Hops == nil {
			m.Hops = make([][]Hop, len(orbitals))
		}
		m.Hops[p] = append(m.Hops[p], Hop{q, value})
		m.Hops[q] = append(m.Hops[q], Hop{p, value})
	}
	alongX := o.alongX(highest + 1)
	_, trapY := o.trap()
	_, basisY := o.Frequencies()
	wx, wy := o.Model.Frequencies()
	// In the gauge A = ωc (−ωy y, ωx x)/(ωx + ωy), A·p = turn (ax ay† + ax† ay) between phased orbitals.
	turn := o.Model.OmegaC * math.Sqrt(wx*wy) / (wx + wy)
	for p, n := range orbitals {
		stay, twoUp := harmonic(trapY, basisY, n.Y)
		if o.Phased() {
			twoUp = -twoUp
		}
		m.Diagonal[p] = alongX[n.X][n.X] + stay
		join(p, fock.Orbital{X: n.X, Y: n.Y + 2}, twoUp)
		join(p, fock.Orbital{X: n.X - 1, Y: n.Y + 1}, turn*math.Sqrt(float64(n.X*(n.Y+1))))
		for x := range n.X {
			join(p, fock.Orbital{X: x, Y: n.Y}, alongX[n.X][x])
		}
	}
	return m
}

// harmonic returns ⟨n|h|n⟩ and ⟨n+2|h|n⟩ for h = p²/2 + trap² x²/2 between the
// states of an oscillator of frequency basis.
func harmonic(trap, basis float64, n int) (stay, twoUp float64) {
	potential := trap * (trap / basis)
	return (float64(n) + 0.5) * (potential + basis) / 2, (potential - basis) / 4 * math.Sqrt(float64((n+1)*(n+2)))
}

// alongX returns the lower triangle of p²/2 + Ω² x²/2 + U(x).
func (o Oscillator) alongX(size int) [][]float64 {
	trap, _ := o.trap()
	basis, _ := o.Frequencies()
	h := o.Potential(size)
	for n := range size {
		stay, twoUp := harmonic(trap, basis, n)
		h[n][n] += stay
		if n+2 < size {
			h[n+2][n] += twoUp
		}
	}
	return h
}

// Potential returns ⟨m|U|n⟩ for U = height · exp(−x²/2 width²) − tilt · x and m, n < size.
func (o Oscillator) Potential(size int) [][]float64 {
	basis, _ := o.Frequencies()
	u := make([][]float64, size)
	for m := range u {
		u[m] = make([]float64, size)
	}
	if height, width := o.Model.BarrierHeight, o.Model.BarrierWidth; height != 0 {
		// √m U_mn = (κ − 1) √(m−1) U_m−2,n + κ √n U_m−1,n−1, whose two terms share their sign.
		kappa := 1 / (1 + 1/(2*width*width*basis))
		u[0][0] = height * math.Sqrt(kappa)
		for m := 1; m < size; m++ {
			for n := m % 2; n <= m; n += 2 {
				if m >= 2 {
					u[m][n] = (kappa - 1) * math.Sqrt(float64(m-1)) * u[m-2][n]
				}
				if n >= 1 {
					u[m][n] += kappa * math.Sqrt(float64(n)) * u[m-1][n-1]
				}
				u[m][n] /= math.Sqrt(float64(m))
				u[n][m] = u[m][n]
			}
		}
	}
	for m := 1; m < size; m++ {
		u[m][m-1] = -o.Model.Tilt * math.Sqrt(float64(m)/(2*basis))
		u[m-1][m] = u[m][m-1]
	}
	return u
}
