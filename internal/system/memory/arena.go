package memory

import "github.com/anisodot/anisodot/internal/system/simd"

// FloatBytes is the size of a float64.
const FloatBytes = 8

// Arena hands out float64 buffers and takes them all back at once, so that one
// sector after another runs in the same memory and leaves no garbage.
type Arena struct {
	block []float64
	used  int
}

// NewArena reserves room for size numbers. Pages cost memory only once they are written.
func NewArena(size int) *Arena { return &Arena{block: Floats(size)} }

// Take returns n numbers of any value. Beyond the arena's size it allocates.
func (a *Arena) Take(n int) []float64 {
	const line = 8 // numbers in a cache line
	if a.used+n > len(a.block) {
		return Floats(n)
	}
	taken := a.block[a.used : a.used+n : a.used+n]
	a.used += (n + line - 1) / line * line
	return taken
}

// Zeros is Take with the numbers cleared.
func (a *Arena) Zeros(n int) []float64 {
	taken := a.Take(n)
	clear(taken)
	return taken
}

// Reset takes back every buffer.
func (a *Arena) Reset() { a.used = 0 }

// Floats allocates n zeros from the start of a cache line, on huge pages where the system has them.
func Floats(n int) []float64 {
	floats := simd.Aligned(n)
	adviseHugePages(floats)
	return floats
}

// Rows returns a zero matrix whose rows share one allocation.
func Rows(count, length int) [][]float64 {
	data := make([]float64, count*length)
	rows := make([][]float64, count)
	for i := range rows {
		rows[i] = data[i*length : (i+1)*length : (i+1)*length]
	}
	return rows
}
