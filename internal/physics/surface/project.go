package surface

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// Tolerances of a Projection, as shares of the oscillator's quantum. Each bounds the highest
// coefficients on a panel, and the error of the integral is far below that.
const (
	Exact = 1e-9
	Data  = 1e-4 // for grids, whose splines are rough at every node
)

// Projection holds ⟨a b|f|c d⟩ between the states of an oscillator.
type Projection struct {
	table  []float64 // by the pair a, c and the pair b, d
	stride int
}

func packed(a, c int) int { return max(a, c)*(max(a, c)+1)/2 + min(a, c) }

// At is the element between the states with the quanta a, b and c, d.
func (p Projection) At(a, b, c, d int) float64 { return p.table[packed(a, c)*p.stride+packed(b, d)] }

// Waves returns the lowest states of an oscillator at one coordinate.
func Waves(omega, coordinate float64, count int) []float64 {
	xi, values := coordinate*math.Sqrt(omega), make([]float64, count)
	before, value := 0.0, math.Sqrt(math.Sqrt(omega/math.Pi))*math.Exp(-xi*xi/2)
	for n := range values {
		values[n] = value
		before, value = value, (math.Sqrt2*xi*value-math.Sqrt(float64(n))*before)/math.Sqrt(float64(n+1))
	}
	return values
}

// axis is panels that cover the states of an oscillator, and resolve their products.
type axis struct {
	omega   float64
	states  int
	half    float64
	centres []float64
}

func newAxis(omega float64, states int) axis {
	const tail, phase = 4.5, 7.0 // lengths beyond the turning point; of the fastest product over half a panel
	turning := math.Sqrt(float64(2 * states))
	panels := math.Ceil((turning + tail) * (2*turning + 2) / phase / 2) // on each side
	a := axis{omega: omega, states: states, half: (turning + tail) / panels / 2 / math.Sqrt(omega)}
	for k := -panels; k < panels; k++ {
		a.centres = append(a.centres, (2*k+1)*a.half)
	}
	return a
}

// products has a row for each pair of states and a column for each node.
func (a axis) products(r *rule) simd.Matrix {
	points := nodes * len(a.centres)
	data := make([]float64, packed(a.states, 0)*points)
	for point := range points {
		waves := Waves(a.omega, a.centres[point/nodes]+a.half*r.x[point%nodes], a.states)
		for m, first := range waves {
			for n, second := range waves[:m+1] {
				data[packed(m, n)*points+point] = first * second
			}
		}
	}
	return simd.PackDense(packed(a.states, 0), points, data, points)
}

// ProjectionBytes bounds the memory of Project.
func ProjectionBytes(states [2]int) float64 {
	x, y := float64(nodes*len(newAxis(1, states[0]).centres)), float64(nodes*len(newAxis(1, states[1]).centres))
	pairsX, pairsY := float64(packed(states[0], 0)+simd.Lanes), float64(packed(states[1], 0)+simd.Lanes)
	return memory.FloatBytes * (2*x*y + 2*x*pairsX + 2*y*pairsY + 2*x*pairsY + pairsX*pairsY)
}

// Project integrates a surface, as a frame sees it, between so many states of an oscillator along each of its axes.
func Project(ctx context.Context, s term.Surface, f term.Frame, omega [2]float64, states [2]int, tolerance float64) (Projection, error) {
	r, x, y := newRule(), newAxis(omega[0], states[0]), newAxis(omega[1], states[1])
	seen, quantum := f.Sees(s.At), math.Sqrt(omega[0]*omega[1])
	// The constant is added back exactly. A wall is cut off where it is as good as infinite.
	constant, wall := seen(x.half/math.Pi, y.half/math.E), 1e7*quantum
	var failure error
	if !finite(constant) {
		constant = 0
	}
	value := func(u, v float64) float64 {
		value := seen(u, v) - constant
		if !(value > -wall) {
			if value = 0; failure == nil {
				x, y := f.ToLaboratory()(u, v)
				failure = notFinite(s, x, y)
			}
		}
		return min(value, wall)
	}
	slack := func(value float64) float64 { return tolerance*(quantum+math.Abs(value)) + 1e-13*math.Abs(constant) }

	// Along x, a line of y is judged by a few of its integrals with smooth functions, which lead its sums.
	const tests, lineBudget, planeBudget = 3, 400, 600
	pointsX, pointsY := nodes*len(x.centres), nodes*len(y.centres)
	envelopes := memory.Rows(tests, pointsY)
	for point := range pointsY {
		z := (y.centres[point/nodes] + y.half*r.x[point%nodes]) / (y.half * float64(len(y.centres)) / 6)
		for k, row := range envelopes {
			row[point] = math.Pow(z, float64(k)) * math.Exp(-z*z) / (y.half * float64(len(y.centres)) / 6)
		}
	}
	inner, sums := newPanel(r, 1, 0), make([][]float64, nodes)
	line := func(values []float64, u float64) float64 {
		clear(values)
		inner.budget = lineBudget
		for k, centre := range y.centres {
			for i := range sums {
				sums[i] = values[tests+k*nodes+i:][:1]
			}
			inner.integrate(sums, func(one []float64, v float64) float64 {
				one[0] = value(u, v)
				return slack(one[0])
			}, centre, y.half)
		}
		for k, row := range envelopes {
			values[k] = floats.Dot(row, values[tests:])
		}
		return 10 * slack(values[0]) // above the noise of the line's own integral
	}
	outer, weights := newPanel(r, tests+pointsY, planeBudget), memory.Rows(pointsX, tests+pointsY)
	outer.width = tests
	for k, centre := range x.centres {
		if outer.integrate(weights[k*nodes:], line, centre, x.half); failure != nil || ctx.Err() != nil {
			return Projection{}, cmp.Or(failure, ctx.Err())
		}
	}
	for i := range weights {
		weights[i] = weights[i][tests:]
	}
	alongY := transposedProduct(y.products(r), weights)
	table := transposedProduct(x.products(r), alongY)
	p := Projection{table: slices.Concat(table...), stride: len(table[0])}
	for a := range x.states {
		for b := range y.states {
			p.table[packed(a, a)*p.stride+packed(b, b)] += constant
		}
	}
	return p, nil
}

// transposedProduct is m · rowsᵀ.
func transposedProduct(m simd.Matrix, rows [][]float64) [][]float64 {
	const width = 6 * simd.Lanes
	product, index := memory.Rows(m.Rows(), len(rows)), make([]int32, m.Cols())
	for k := range index {
		index[k] = int32(k)
	}
	src, dst := simd.Aligned(m.Cols()*width), simd.Aligned((m.Rows()+simd.TileRows)*width)
	for first := 0; first < len(rows); first += width {
		for j, row := range rows[first:min(first+width, len(rows))] {
			for k, value := range row {
				src[k*width+j] = value
			}
		}
		simd.Best().Mul(dst, m, index, src, width)
		for i, row := range product {
			copy(row[first:], dst[i*width:][:width])
		}
	}
	return product
}
