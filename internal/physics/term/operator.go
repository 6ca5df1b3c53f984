package term

import "math"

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

// Position is xⁿ or yⁿ, with x = (a† + a)/√(2ω).
func Position(n int) Factor {
	return Factor{Matrix: func(omega float64, size int) [][]float64 { return ladderPower(n, size, 1/math.Sqrt(2*omega), 1) }}
}

// Momentum is pⁿ, with p = i √(ω/2) (a† − a).
func Momentum(n int) Factor {
	return Factor{func(omega float64, size int) [][]float64 { return ladderPower(n, size, math.Sqrt(omega/2), -1) }, n}
}

// ladderPower is (unit · (a† + sign · a))ⁿ. The steps between pass through states beyond the size.
func ladderPower(n, size int, unit, sign float64) [][]float64 {
	matrix := Zeros(size)
	from, to := make([]float64, size+n+1), make([]float64, size+n+1)
	for ket := range size {
		clear(from)
		from[ket] = 1
		for range n {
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
}

// Zeros returns a square matrix.
func Zeros(size int) [][]float64 {
	matrix, data := make([][]float64, size), make([]float64, size*size)
	for m := range matrix {
		matrix[m] = data[m*size:][:size:size]
	}
	return matrix
}
