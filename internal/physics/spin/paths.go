// Package spin couples the spins of singly occupied orbitals to a total spin.
// Spins are stored doubled, so that they are whole numbers.
//
// The spin functions are the genealogical ones of Yamanouchi and Kotani. One of n
// electrons is a path of n steps in the branching diagram, each of which adds an electron
// and raises or lowers the running spin by ½. Working in these functions makes the total
// spin exact, with nothing to project out.
package spin

import (
	"math"
	"math/bits"
)

// path has bit i set if electron i raises the running spin.
type path uint32

// height is twice the running spin after the first n steps.
func (p path) height(n int) int {
	return 2*bits.OnesCount32(uint32(p)&(1<<n-1)) - n
}

// Open counts the singly occupied orbitals in an ascending list that has each at most twice.
func Open(configuration []uint16) int {
	open := len(configuration)
	for i := 1; i < len(configuration); i++ {
		if configuration[i] == configuration[i-1] {
			open -= 2
		}
	}
	return open
}

// Strings counts the ways for n spins to have 2S_z = twoM.
func Strings(n, twoM int) int {
	if n < twoM || (n+twoM)%2 != 0 {
		return 0
	}
	count := 1
	for k := range (n - twoM) / 2 {
		count = count * (n - k) / (k + 1)
	}
	return count
}

// Count is the number of spin functions of n electrons with 2S = twoS.
func Count(n, twoS int) int {
	if twoS < 0 {
		return 0
	}
	return Strings(n, twoS) - Strings(n, twoS+2)
}

// paths lists the spin functions of n electrons in ascending order.
func paths(n, twoS int) []path {
	if Count(n, twoS) == 0 {
		return nil
	}
	if n == 0 {
		return []path{0}
	}
	all := paths(n-1, twoS+1)
	for _, p := range paths(n-1, twoS-1) {
		all = append(all, p|1<<(n-1))
	}
	return all
}

// Expansion writes the spin functions of n electrons at S_z = S as products of
// single spins. Bit i of a string is set if electron i is up; amplitudes[s][μ]
// is the amplitude of strings[s] in function μ.
func Expansion(n, twoS int) (strings []uint32, amplitudes [][]float64) {
	functions := paths(n, twoS)
	for s := range uint32(1) << n {
		if 2*bits.OnesCount32(s)-n != twoS {
			continue
		}
		row := make([]float64, len(functions))
		for mu, p := range functions {
			row[mu] = amplitude(p, s, n)
		}
		strings, amplitudes = append(strings, s), append(amplitudes, row)
	}
	return strings, amplitudes
}

// amplitude is a product of Clebsch–Gordan coefficients. Each lowering step has
// the further sign (−1)^height, which makes the singletWeights positive.
func amplitude(p path, spins uint32, n int) float64 {
	product := 1.0
	for i := range n {
		before, after, twoM := p.height(i), p.height(i+1), path(spins).height(i+1)
		if twoM > after || -twoM > after {
			return 0
		}
		sigma := int(spins>>i&1)*2 - 1
		if after > before {
			product *= math.Sqrt(float64(before+1+sigma*twoM) / float64(2*before+2))
		} else {
			product *= -float64(sigma) * sign(after) * math.Sqrt(float64(before+1-sigma*twoM)/float64(2*before+2))
		}
	}
	return product
}

// sign is (−1)ⁿ.
func sign(n int) float64 { return float64(1 - 2*(n&1)) }
