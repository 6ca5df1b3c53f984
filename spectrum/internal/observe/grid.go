package observe

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/observable"
)

// canvas turns density matrices into maps. It is safe for concurrent use.
//
// A density is Σ φa(x) φc(x) · F[ac, bd] · φb(y) φd(y), which is two matrix products.
type canvas struct {
	observable.Grid
	set      *orbitalSet
	across   [2]simd.Matrix // for each axis, φa φc with a row for each point and a column for each a ≥ c
	counter  []int32
	mirrored [2]bool // whether densities are even along each axis
}

// mirrorsOf gives the axes along which densities are even. Time reversal changes no density.
func mirrorsOf(conserved term.Symmetry) [2]bool {
	return [2]bool{conserved&(term.MirrorX|term.ReversedMirrorX) != 0, conserved&(term.MirrorY|term.ReversedMirrorY) != 0}
}

// newCanvas fits a grid with an odd number of points along each axis to a charge density.
func newCanvas(charge *OneBody, points int, mirrored [2]bool) *canvas {
	set, marginals := charge.set, charge.marginals()
	c := &canvas{set: set, mirrored: mirrored}
	span := func(axis int) []float64 {
		high := set.extent(axis, marginals[axis], 1)
		if mirrored[axis] {
			return evenly(-high, high, points)
		}
		return evenly(set.extent(axis, marginals[axis], -1), high, points)
	}
	c.X, c.Y = span(alongX), span(alongY)
	for axis, coordinates := range [2][]float64{c.X, c.Y} {
		pairs := len(marginals[axis])
		products := set.pool.take(points * pairs)
		for i, coordinate := range coordinates {
			waves := set.waves(axis, coordinate)
			for a, wave := range waves {
				floats.ScaleTo(products[i*pairs+packed(a, 0):][:a+1], wave, waves[:a+1])
			}
		}
		c.across[axis] = simd.PackDense(points, pairs, products, pairs)
		set.pool.give(products)
		for len(c.counter) < pairs {
			c.counter = append(c.counter, int32(len(c.counter)))
		}
	}
	return c
}

func evenly(low, high float64, points int) []float64 {
	axis, half := make([]float64, points), points/2
	for i := range axis {
		axis[i] = (low+high)/2 + (high-low)/2*float64(i-half)/float64(half)
	}
	return axis
}

// extent comes in from one side, in steps of a quarter of the basis length, and
// returns the last place that leaves less than a millionth of an electron outside.
func (s *orbitalSet) extent(axis int, marginal triangle, side float64) float64 {
	const perLength, outside, beyondTurning = 4, 1e-6, 4
	step := side / (perLength * math.Sqrt(s.frequency[axis]))
	start := math.Ceil(perLength * (math.Sqrt(float64(2*s.states[axis])) + beyondTurning))
	k := start
	for passed := 0.0; k > -start; k-- {
		waves := s.waves(axis, k*step)
		for a, first := range waves {
			for c, second := range waves {
				passed += math.Abs(step) * first * second * marginal.at(a, c)
			}
		}
		if passed > outside {
			break
		}
	}
	return (k + 1) * step
}

// elements visits the lower triangle of a symmetric matrix between real orbitals.
type elements func(visit func(a, b orbital.Orbital, value float64))

func (c *canvas) blank() observable.Map {
	m, values := make(observable.Map, len(c.Y)), make([]float64, len(c.X)*len(c.Y))
	for j := range m {
		m[j] = values[j*len(c.X) : (j+1)*len(c.X) : (j+1)*len(c.X)]
	}
	return m
}

// paint adds weight times the density of a matrix to a map.
func (c *canvas) paint(m observable.Map, weight float64, matrix elements) {
	padded := func(n int) int { return (n + simd.Lanes - 1) / simd.Lanes * simd.Lanes }
	pool, cpu, points := &c.set.pool, simd.Best(), len(c.X)
	pairsX, pairsY := c.across[alongX].Cols(), c.across[alongY].Cols()
	wide, narrow := padded(pairsY), padded(points)
	folded, half := pool.take(pairsX*wide), pool.take((points+simd.TileRows)*wide)
	turned, whole := pool.take(pairsY*narrow), pool.take((points+simd.TileRows)*narrow)
	defer pool.give(folded, half, turned, whole)
	matrix(func(a, b orbital.Orbital, value float64) {
		if a != b {
			value *= 2
		}
		folded[packed(a.X, b.X)*wide+packed(a.Y, b.Y)] += value
	})
	cpu.Mul(half, c.across[alongX], c.counter[:pairsX], folded, wide)
	for i := range points {
		for bd, value := range half[i*wide:][:pairsY] {
			turned[bd*narrow+i] = value
		}
	}
	cpu.Mul(whole, c.across[alongY], c.counter[:pairsY], turned, narrow)
	for j, row := range m {
		floats.AddScaled(row, weight, whole[j*narrow:][:points])
	}
}
