package surface

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/system/memory"
)

// nodes is the order of the rule on a panel.
const nodes = 24

// rule is Gauss–Lobatto quadrature on [−1, 1]. Its nodes include the ends, so no kink can hide beyond the last.
type rule struct {
	x, w    [nodes]float64
	tails   [2][nodes]float64 // give the two highest Legendre coefficients of a function
	inverse [nodes]float64    // the weights of the barycentric formula
}

// newRule finds the zeros of (1 − x²) P′ by Newton's method, with P the Legendre polynomial of degree nodes − 1.
func newRule() *rule {
	const n = nodes - 1
	r := new(rule)
	for i := range nodes {
		x := -math.Cos(math.Pi * float64(i) / n)
		var before, last float64
		for range 30 {
			before, last = 1, x
			for k := 2.0; k <= n; k++ {
				before, last = last, ((2*k-1)*x*last-(k-1)*before)/k
			}
			x -= (x*last - before) / (nodes * last)
		}
		r.x[i], r.w[i], r.inverse[i] = x, 2/(n*nodes*last*last), 1/last
		r.tails[0][i], r.tails[1][i] = r.w[i]*last*n/2, r.w[i]*before*(2*n-1)/2
	}
	return r
}

// lagrange sets the weights that interpolate from the nodes to x.
func (r *rule) lagrange(weights *[nodes]float64, x float64) {
	sum := 0.0
	for i, node := range r.x {
		if x == node {
			*weights = [nodes]float64{}
			weights[i] = 1
			return
		}
		weights[i] = r.inverse[i] / (x - node)
		sum += weights[i]
	}
	floats.Scale(1/sum, weights[:])
}

// integrand is a function with several values at each x. It returns how large an error in each of them is harmless.
type integrand func(values []float64, x float64) (slack float64)

// panel integrates a function times any smooth one, which it needs only at the nodes of the panel:
// ∫ f g = Σ_i sums[i] g(x_i). Where f has a kink, a jump or a sharp feature, it halves the panel
// until that no longer matters, and interpolates g to the finer nodes.
type panel struct {
	*rule
	width  int // values of the integrand
	budget int // of the halvings that are left, against a function that is rough everywhere
	values [][]float64
}

func newPanel(r *rule, width, budget int) *panel {
	return &panel{r, width, budget, memory.Rows(nodes, width)}
}

// integrate adds to sums[i], for the panel with the given centre and half width.
func (p *panel) integrate(sums [][]float64, f integrand, centre, half float64) {
	const finest = 1e-11
	var part func(from, to float64)
	part = func(from, to float64) {
		slack, size := math.Inf(1), (to-from)/2
		for i, node := range p.x {
			slack = min(slack, f(p.values[i], centre+half*(from+size*(node+1))))
		}
		if size > finest && p.budget > 0 && p.tail()*size > slack {
			p.budget--
			part(from, from+size)
			part(from+size, to)
			return
		}
		var weights [nodes]float64
		for i, node := range p.x {
			if size == 1 {
				floats.AddScaled(sums[i], half*p.w[i], p.values[i])
				continue
			}
			p.lagrange(&weights, from+size*(node+1))
			for j, weight := range weights {
				floats.AddScaled(sums[j], half*size*p.w[i]*weight, p.values[i])
			}
		}
	}
	part(-1, 1)
}

// tail is the largest that the highest Legendre coefficients of the values are.
func (p *panel) tail() (largest float64) {
	for k := range p.width {
		var last, before float64
		for i, row := range p.values {
			last, before = last+p.tails[0][i]*row[k], before+p.tails[1][i]*row[k]
		}
		largest = max(largest, math.Abs(last)+math.Abs(before))
	}
	return largest
}
