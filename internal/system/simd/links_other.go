//go:build !amd64

package simd

func (CPU) gather(singlet, triplet Panel, c *Couplings, links []Link, count int, x []float64) {
	gatherPortable(singlet, triplet, c, links, count, x)
}

func (CPU) scatter(y []float64, c *Couplings, links []Link, count int, singlet, triplet Panel) {
	scatterPortable(y, c, links, count, singlet, triplet)
}

// Nothing calls these here.

func (*Route) walk(_ [2][]float64, _ []float64, _ bool) {}

func divideAVX2(_, _, _ *float64, _ float64, _ int)       {}
func multiplyAVX2(_, _, _ *float64, _ int)                {}
func narrowAVX2(_ *float32, _ *float64, _ float64, _ int) {}
func drainAVX2(_ *float64, _ *float32, _ int)             {}
func mixSingleAVX2(_, _, _ *float64, _, _ float32, _ int) {}
