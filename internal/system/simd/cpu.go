// Package simd holds the inner loops of the Hamiltonian and the solvers: a
// matrix product, subspace algebra, and gathering and scattering through
// spin-coupling matrices. Each has assembly versions and a portable twin.
//
// No method of CPU allocates. Arguments that do not fit together are the
// caller's bug and panic, as a slice index would; the assembly never reaches
// outside the slices it is given.
package simd

//go:generate go run -C gen . -out ../loops_amd64.s -stubs ../loops_amd64.go -pkg simd

import "unsafe"

const (
	// Lanes divides the width of every panel given to Mul and MulSteps.
	Lanes = 8
	// TileRows is the number of matrix rows that are packed together.
	TileRows = 8
)

// CPU selects the instruction set. Its zero value runs the portable loops.
type CPU struct {
	set    instructionSet
	single bool // see Single
}

type instructionSet uint8

const (
	portable instructionSet = iota
	avx2
	avx512
	neon
)

// Available lists the instruction sets that this processor can run, from the portable
// one to the fastest.
func Available() []CPU {
	cpus := []CPU{{}}
	for _, set := range []instructionSet{avx2, avx512, neon} {
		if supported(set) {
			cpus = append(cpus, CPU{set: set})
		}
	}
	return cpus
}

// Best returns the fastest instruction set that this processor can run.
func Best() CPU {
	cpus := Available()
	return cpus[len(cpus)-1]
}

// Name is "portable", "avx2", "avx512" or "neon".
func (k CPU) Name() string {
	return [...]string{portable: "portable", avx2: "avx2", avx512: "avx512", neon: "neon"}[k.set]
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// Aligned returns n zeros that start on a cache line. The loops accept any
// alignment, but a vector load that straddles two lines costs double.
func Aligned(n int) []float64 {
	const lineBytes, floatBytes = 64, 8
	buffer := make([]float64, n+lineBytes/floatBytes-1)
	skip := int(-uintptr(unsafe.Pointer(&buffer[0])) % lineBytes / floatBytes)
	return buffer[skip : skip+n : skip+n]
}
