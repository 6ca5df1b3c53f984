package term

import (
	"math"
	"strings"
)

// Product is a one-body operator Weight · X · Y, with one factor along each axis.
type Product struct {
	Weight float64
	X, Y   Factor
}

// Factor is an operator along one axis. Its zero value is the identity.
type Factor struct {
	// Matrix returns ⟨m|f|n⟩/i^PowerOfI at [m][n], between the lowest states of an oscillator.
	Matrix   func(omega float64, size int) [][]float64
	PowerOfI int
}

// Position is xⁿ or yⁿ.
func Position(n int) Factor { return word(strings.Repeat("x", n)) }

// Momentum is pⁿ.
func Momentum(n int) Factor { return word(strings.Repeat("p", n)) }

// word is a product of x = (a† + a)/√(2ω) and p = i √(ω/2) (a† − a). The steps between pass through states beyond the size.
func word(letters string) Factor {
	n := len(letters)
	if n == 0 {
		return Factor{}
	}
	return Factor{PowerOfI: strings.Count(letters, "p"), Matrix: func(omega float64, size int) [][]float64 {
		matrix := Zeros(size)
		from, to := make([]float64, size+n+1), make([]float64, size+n+1)
		for ket := range size {
			clear(from)
			from[ket] = 1
			for i := n - 1; i >= 0; i-- {
				unit, sign := 1/math.Sqrt(2*omega), 1.0
				if letters[i] == 'p' {
					unit, sign = math.Sqrt(omega/2), -1
				}
				clear(to)
				for k := max(ket-n, 0); k < ket+n; k++ {
					step := unit * math.Sqrt(float64(k+1))
					to[k+1] += step * from[k]
					to[k] += sign * step * from[k+1]
				}
				from, to = to, from
			}
			for bra := max(ket-n, 0); bra < min(ket+n+1, size); bra++ {
				matrix[bra][ket] = from[bra]
			}
		}
		return matrix
	}}
}

// Zeros returns a square matrix.
func Zeros(size int) [][]float64 {
	matrix, data := make([][]float64, size), make([]float64, size*size)
	for m := range matrix {
		matrix[m] = data[m*size:][:size:size]
	}
	return matrix
}
