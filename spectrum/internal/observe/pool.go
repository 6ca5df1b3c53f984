package observe

import (
	"sync"

	"github.com/anisodot/anisodot/internal/system/simd"
)

// pool passes buffers on from one level or pin to the next. It is safe for concurrent use.
type pool struct {
	mutex sync.Mutex
	free  [][]float64
}

// take returns n zeros, in the smallest free buffer that holds them.
func (p *pool) take(n int) []float64 {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	best := -1
	for i, buffer := range p.free {
		if cap(buffer) >= n && (best < 0 || cap(buffer) < cap(p.free[best])) {
			best = i
		}
	}
	if best < 0 {
		return simd.Aligned(n)
	}
	buffer, last := p.free[best][:n], len(p.free)-1
	p.free[best], p.free = p.free[last], p.free[:last]
	clear(buffer)
	return buffer
}

func (p *pool) give(buffers ...[]float64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.free = append(p.free, buffers...)
}
