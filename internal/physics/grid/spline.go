package grid

import "math"

// knot holds f, ∂f/∂x, ∂f/∂y and ∂²f/∂x∂y at a node.
type knot [4]float64

const (
	value = iota
	slopeX
	slopeY
	twist
)

// At returns the not-a-knot bicubic spline, and outside the bounds its value at
// the nearest point within them. It is NaN in the cells around a hole.
func (g *Grid) At(x, y float64) float64 {
	if math.IsNaN(x) || math.IsNaN(y) {
		return math.NaN()
	}
	i, t, h := g.x.locate(x)
	j, u, k := g.y.locate(y)
	nx := len(g.x.nodes)
	a, b, c, d := &g.knots[j*nx+i], &g.knots[j*nx+i+1], &g.knots[(j+1)*nx+i], &g.knots[(j+1)*nx+i+1]
	return hermite(u,
		hermite(t, a[value], b[value], h*a[slopeX], h*b[slopeX]),
		hermite(t, c[value], d[value], h*c[slopeX], h*d[slopeX]),
		k*hermite(t, a[slopeY], b[slopeY], h*a[twist], h*b[twist]),
		k*hermite(t, c[slopeY], d[slopeY], h*c[twist], h*d[twist]))
}

func (a *axis) locate(v float64) (cell int, fraction, width float64) {
	cell = a.cell(v)
	width = a.nodes[cell+1] - a.nodes[cell]
	return cell, (a.clamp(v) - a.nodes[cell]) / width, width
}

// hermite is the cubic with the values f and the slopes s at t = 0 and 1.
func hermite(t, f0, f1, s0, s1 float64) float64 {
	rise := f1 - f0
	return f0 + t*(rise+(1-t)*((1-t)*(s0-rise)-t*(s1-rise)))
}

// spline needs ascending axes. The slopes of a tensor spline are those of its rows and columns.
func (p plane) spline(unit, lengthUnit string) *Grid {
	nx := len(p.x)
	g := &Grid{Unit: unit, LengthUnit: lengthUnit, x: newAxis(p.x), y: newAxis(p.y), knots: make([]knot, len(p.values))}
	for k, v := range p.values {
		g.knots[k][value] = v
	}
	longest := max(nx, len(p.y))
	f, s, work := make([]float64, longest), make([]float64, longest), make([]float64, longest)
	differentiate := func(nodes []float64, line []knot, stride, from, to int) {
		for i := range nodes {
			f[i], s[i] = line[i*stride][from], math.NaN()
		}
		// Each stretch between holes has its own spline. One too short for a cubic joins the hole.
		for start, end := 0, 0; end <= len(nodes); end++ {
			if end == len(nodes) || math.IsNaN(f[end]) {
				if end-start >= MinAxis {
					slopes(nodes[start:end], f[start:], s[start:], work)
				}
				start = end + 1
			}
		}
		for i := range nodes {
			line[i*stride][to] = s[i]
		}
	}
	for j := range p.y {
		differentiate(p.x, g.knots[j*nx:], 1, value, slopeX)
	}
	for i := range p.x {
		differentiate(p.y, g.knots[i:], nx, value, slopeY)
		differentiate(p.y, g.knots[i:], nx, slopeX, twist)
	}
	return g
}

// slopes solves for s = f′ at the nodes. With the steps h and the secants d, f″ is continuous if
//
//	h[i] s[i−1] + 2 (h[i−1] + h[i]) s[i] + h[i−1] s[i+1] = 3 (h[i] d[i−1] + h[i−1] d[i]).
//
// The first and the last row make f‴ continuous at the second node from each end.
func slopes(x, f, s, upper []float64) {
	h := func(i int) float64 { return x[i+1] - x[i] }
	d := func(i int) float64 { return (f[i+1] - f[i]) / h(i) }
	end := func(outer, inner int) float64 {
		a, b := h(outer), h(inner)
		return ((3*a+2*b)*b*d(outer) + a*a*d(inner)) / (a + b)
	}
	n := len(x) - 1
	upper[0], s[0] = (h(0)+h(1))/h(1), end(0, 1)/h(1)
	for i := 1; i < n; i++ {
		pivot := 2*(h(i-1)+h(i)) - h(i)*upper[i-1]
		upper[i], s[i] = h(i-1)/pivot, (3*(h(i)*d(i-1)+h(i-1)*d(i))-h(i)*s[i-1])/pivot
	}
	lower := h(n-1) + h(n-2)
	s[n] = (end(n-1, n-2) - lower*s[n-1]) / (h(n-2) - lower*upper[n-1])
	for i := n - 1; i >= 0; i-- {
		s[i] -= upper[i] * s[i+1]
	}
}
