package term

import (
	"maps"
	"math"
	"slices"
)

// Pauli is a matrix in the spin or the valley of one electron. Spin up comes first.
type Pauli [2][2]complex128

// Unit is the identity.
func Unit() Pauli { return Pauli{{1, 0}, {0, 1}} }

// Sigma is x σx + y σy + z σz.
func Sigma(x, y, z float64) Pauli {
	return Pauli{{complex(z, 0), complex(x, -y)}, {complex(x, y), complex(-z, 0)}}
}

// Energy names the part of a level's energy that a Coupling counts for.
type Energy int

// The parts.
const (
	ZeemanEnergy Energy = iota
	SpinOrbitEnergy
	ValleyEnergy
)

// Coupling is a one-body operator Spin ⊗ Valley ⊗ (Products + Surface). Only a term's sum of them need be Hermitian.
type Coupling struct {
	Energy       Energy
	Spin, Valley Pauli
	Products     []Product
	Surface      Surface // its At may be nil
}

// Polynomial is a sum of words in the coordinates and momenta along a frame's axes. A key
// has the word along each axis, in the letters x and p. The two axes commute.
type Polynomial map[[2]string]complex128

// Axes is a frame with its vector potential A = (−BY v, BX u).
type Axes struct {
	Frame
	BX, BY float64
}

// Momentum is cx πx + cy πy, with π = p + A along the laboratory's axes.
func (a Axes) Momentum(cx, cy complex128) Polynomial {
	sin, cos := math.Sincos(a.Angle)
	alongU, alongV := cx*complex(cos, 0)+cy*complex(sin, 0), cy*complex(cos, 0)-cx*complex(sin, 0)
	return Polynomial{{"p", ""}: alongU, {"", "x"}: alongU * complex(-a.BY, 0), {"", "p"}: alongV, {"x", ""}: alongV * complex(a.BX, 0)}
}

func (a Polynomial) words() [][2]string {
	return slices.SortedFunc(maps.Keys(a), func(s, t [2]string) int { return slices.Compare(s[:], t[:]) })
}

// Times is the product, in this order.
func (a Polynomial) Times(b Polynomial) Polynomial {
	product := Polynomial{}
	for _, left := range a.words() {
		for _, right := range b.words() {
			product[[2]string{left[0] + right[0], left[1] + right[1]}] += a[left] * b[right]
		}
	}
	return product
}

// Products projects each word as a whole.
func (a Polynomial) Products() (sum []Product) {
	for _, w := range a.words() {
		for power, weight := range [2]float64{real(a[w]), imag(a[w])} {
			if p := (Product{weight, word(w[0]), word(w[1])}); weight != 0 {
				p.X.PowerOfI += power
				sum = append(sum, p)
			}
		}
	}
	return sum
}
