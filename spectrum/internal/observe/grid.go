package observe

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/physics/onebody"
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
	frame    term.Frame     // of the orbitals
	across   [2]simd.Matrix // for each axis, φa φc with a row for each point and a column for each a ≥ c; unless the frame is turned
	counter  []int32
	mirrored [2]bool // whether densities are even along each axis, about the middle of the grid
}

// mirrorsOf gives the laboratory's axes along which densities are even. Time reversal changes no density.
func mirrorsOf(o onebody.Oscillator) [2]bool {
	conserved, upright := o.Conserved(), o.Frame.Angle == 0
	return [2]bool{upright && conserved&(term.MirrorX|term.ReversedMirrorX) != 0, upright && conserved&(term.MirrorY|term.ReversedMirrorY) != 0}
}

// newCanvas fits a grid with an odd number of points along each axis to a charge density.
func newCanvas(charge *OneBody, points int, mirrored [2]bool) *canvas {
	set, marginals := charge.set, charge.marginals()
	var ends [2][2]float64
	for axis, marginal := range marginals {
		high := set.extent(axis, marginal, 1)
		if ends[axis] = [2]float64{-high, high}; !mirrored[axis] {
			ends[axis][0] = set.extent(axis, marginal, -1)
		}
	}
	frame := set.oscillator.Frame
	var xs, ys []float64
	for corner := range 4 {
		x, y := frame.ToLaboratory()(ends[alongX][corner/2], ends[alongY][corner%2])
		xs, ys = append(xs, x), append(ys, y)
	}
	c := newCanvasOn(set, observable.Grid{X: evenly(slices.Min(xs), slices.Max(xs), points), Y: evenly(slices.Min(ys), slices.Max(ys), points)}, frame)
	c.mirrored = mirrored
	return c
}

// newCanvasOn takes a square grid, in whose axes the orbitals have the given frame.
func newCanvasOn(set *orbitalSet, grid observable.Grid, frame term.Frame) *canvas {
	c := &canvas{Grid: grid, set: set, frame: frame}
	for len(c.counter) < packed(max(set.states[alongX], set.states[alongY]), 0) {
		c.counter = append(c.counter, int32(len(c.counter)))
	}
	if frame.Angle == 0 {
		c.across[alongX] = c.products(alongX, len(c.X), func(i int) float64 { return c.X[i] - frame.X })
		c.across[alongY] = c.products(alongY, len(c.Y), func(j int) float64 { return c.Y[j] - frame.Y })
	}
	return c
}

// products has φa φc at some coordinates along one of the frame's axes.
func (c *canvas) products(axis, points int, coordinate func(int) float64) simd.Matrix {
	pairs := packed(c.set.states[axis], 0)
	products := c.set.pool.take(points * pairs)
	defer c.set.pool.give(products)
	for i := range points {
		waves := c.set.waves(axis, coordinate(i))
		for a, wave := range waves {
			floats.ScaleTo(products[i*pairs+packed(a, 0):][:a+1], wave, waves[:a+1])
		}
	}
	return simd.PackDense(points, pairs, products, pairs)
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
	pairsX, pairsY := packed(c.set.states[alongX], 0), packed(c.set.states[alongY], 0)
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
	if c.frame.Angle != 0 { // each point has its own two coordinates
		for j, row := range m {
			along := func(axis int) simd.Matrix {
				return c.products(axis, points, func(i int) float64 {
					u, v := c.frame.FromLaboratory(c.X[i], c.Y[j])
					return [2]float64{u, v}[axis]
				})
			}
			cpu.Mul(half, along(alongX), c.counter[:pairsX], folded, wide)
			second := along(alongY)
			for i := range row {
				for bd, value := range half[i*wide:][:pairsY] {
					row[i] += weight * value * second.At(i, bd)
				}
			}
		}
		return
	}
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
