package pair

import (
	"sync"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// Singles hands out a one-electron matrix as the Matrix of each batch of a single table.
// It is safe for concurrent use.
type Singles struct {
	set      *orbital.Set
	at       func(p, q int) float64
	mutex    sync.Mutex
	packed   map[int]simd.Matrix // by label
	matrices map[[2]int]*Matrix  // by label and rows
	counter  []int32
}

// NewSingles takes the elements between the orbitals of a set.
func NewSingles(set *orbital.Set, at func(p, q int) float64) *Singles {
	s := &Singles{set: set, at: at, packed: map[int]simd.Matrix{}, matrices: map[[2]int]*Matrix{}, counter: make([]int32, len(set.Orbitals))}
	for i := range s.counter {
		s.counter[i] = int32(i)
	}
	return s
}

// Matrix is that between the first orbitals of a label.
func (s *Singles) Matrix(label, rows int) *Matrix {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if _, found := s.packed[label]; !found {
		orbitals := s.set.WithLabel(label, s.set.Budget)
		s.packed[label] = simd.Pack(len(orbitals), len(orbitals), func(i, j int) float64 { return s.at(orbitals[i], orbitals[j]) })
	}
	key := [2]int{label, rows}
	if s.matrices[key] == nil {
		s.matrices[key] = &Matrix{rows: rows, whole: []simd.Step{simd.NewStep(0, s.packed[label].Leading(rows, rows), s.counter[:rows])}}
	}
	return s.matrices[key]
}
