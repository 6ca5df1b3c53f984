//go:build !amd64

package simd

func (CPU) gather(singlet, triplet Panel, c *Couplings, links []Link, count int, x []float64) {
	gatherPortable(singlet, triplet, c, links, count, x)
}

func (CPU) scatter(y []float64, c *Couplings, links []Link, count int, singlet, triplet Panel) {
	scatterPortable(y, c, links, count, singlet, triplet)
}
