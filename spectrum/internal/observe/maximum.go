package observe

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/observable"
)

// equalHeights is the relative difference within which two maxima count as equal.
const equalHeights = 1e-4

// maximum finds the maximum of the charge density, whose map it is given. Of equal maxima
// it takes one with x ≥ 0 and y ≥ 0: on the x axis, else on the y axis, else at the least y.
func (s *state) maximum(m observable.Map) observable.Point {
	middle, end := len(s.X)/2, len(s.X)
	left, bottom := 0, 0
	if s.mirrored[alongX] {
		left = middle
	}
	if s.mirrored[alongY] {
		bottom = middle
	}
	var best [2]float64
	var tried [][2]float64
	height := 0.0
	for _, corner := range [3][2]int{{end, bottom + 1}, {left + 1, end}, {end, end}} {
		start := s.highestPoint(m, left, corner[alongX], bottom, corner[alongY])
		if slices.Contains(tried, start) {
			continue
		}
		tried = append(tried, start)
		if place, reached := s.ascend(start); reached > (1+equalHeights)*height {
			best, height = place, reached
		}
	}
	const decimals = 1e4 // hides the solver's noise; adding 0 turns −0 into 0
	return observable.Point{X: math.Round(best[alongX]*decimals)/decimals + 0, Y: math.Round(best[alongY]*decimals)/decimals + 0}
}

// highestPoint is the first of the highest grid points in the columns [left, right) and the rows [bottom, top).
func (c *canvas) highestPoint(m observable.Map, left, right, bottom, top int) [2]float64 {
	i, j := left, bottom
	for row := bottom; row < top; row++ {
		for column := left; column < right; column++ {
			if m[row][column] > (1+equalHeights)*m[j][i] {
				i, j = column, row
			}
		}
	}
	return [2]float64{c.X[i], c.Y[j]}
}

// ascend goes from a grid point to the maximum beside it, by parabolas through ever
// closer points along each axis. It stays on a mirror line.
func (s *state) ascend(place [2]float64) (top [2]float64, height float64) {
	const rounds, shrink = 6, 0.4
	steps := [2]float64{(s.X[1] - s.X[0]) / 2, (s.Y[1] - s.Y[0]) / 2}
	moved := func(axis int, by float64) [2]float64 {
		other := place
		other[axis] += by
		return other
	}
	height = s.charge.density(place)
	for range rounds {
		for axis, step := range steps {
			if place[axis] == [2]float64{s.X[len(s.X)/2], s.Y[len(s.Y)/2]}[axis] && s.mirrored[axis] {
				continue
			}
			before, after := s.charge.density(moved(axis, -step)), s.charge.density(moved(axis, step))
			shift := math.Copysign(1, after-before)
			if curvature := 2*height - before - after; curvature > 0 {
				shift = min(max((after-before)/(2*curvature), -2), 2)
			}
			place = moved(axis, shift*step)
			height, steps[axis] = s.charge.density(place), step*shrink
		}
	}
	return place, height
}
