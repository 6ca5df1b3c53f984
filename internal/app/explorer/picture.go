package explorer

import (
	"math"
	"slices"

	"github.com/anisodot/anisodot/observable"
)

// picture is a density on a square number of places from Left to Right and from
// −Top to Top. Its rows ascend in y, and its values count Unit electrons per l0².
type picture struct {
	Left   float64 `json:"left"`
	Right  float64 `json:"right"`
	Top    float64 `json:"top"`
	Unit   float64 `json:"unit"`
	Values []int   `json:"values"`
	// Error is the most that it differs in a cut of two excitations fewer, as a share of
	// its peak and at most 1. It is nil where the two have not been compared.
	Error *float64 `json:"error,omitempty"`
}

// pictureOf adds up maps. They are rounded to a fine part of the peak of whole, so
// that a part which vanishes but for rounding comes out as 0.
func pictureOf(grid observable.Grid, whole observable.Map, parts ...observable.Map) picture {
	const steps = 10000
	p := picture{Left: grid.X[0], Right: grid.X[len(grid.X)-1], Top: grid.Y[len(grid.Y)-1], Unit: 1e-12}
	for _, row := range whole {
		p.Unit = max(p.Unit, slices.Max(row)/steps)
	}
	p.Values = make([]int, 0, len(grid.X)*len(grid.Y))
	for j := range grid.Y {
		for i := range grid.X {
			sum := 0.0
			for _, part := range parts {
				sum += part[j][i]
			}
			p.Values = append(p.Values, int(math.Round(sum/p.Unit)))
		}
	}
	return p
}

func (p picture) side() int { return int(math.Round(math.Sqrt(float64(len(p.Values))))) }

// at interpolates between the four nearest places, and is 0 outside.
func (p picture) at(x, y float64) float64 {
	side := p.side()
	last := float64(side - 1)
	u, v := (x-p.Left)/(p.Right-p.Left)*last, (y/p.Top+1)/2*last
	if !(u >= 0 && v >= 0 && u < last && v < last) {
		return 0
	}
	s, t, k := u-math.Floor(u), v-math.Floor(v), int(v)*side+int(u)
	row := func(k int) float64 { return (1-s)*float64(p.Values[k]) + s*float64(p.Values[k+1]) }
	return p.Unit * ((1-t)*row(k) + t*row(k+side))
}

// compare sets the Error. Other is the zero value if the smaller cut has no such picture.
func (p *picture) compare(other picture) {
	if p.Error = new(1.0); other.Values == nil {
		return
	}
	side, peak, change := p.side(), 0.0, 0.0
	for k, value := range p.Values {
		x, y := p.Left+(p.Right-p.Left)*float64(k%side)/float64(side-1), p.Top*(2*float64(k/side)/float64(side-1)-1)
		here := p.Unit * float64(value)
		peak, change = max(peak, math.Abs(here)), max(change, math.Abs(here-other.at(x, y)))
	}
	if change < peak || change == 0 {
		*p.Error = change / max(peak, p.Unit)
	}
}

// evenGrid reaches from −right to right and from −top to top about a centre.
func evenGrid(right, top float64, points int, centre [2]float64) (grid observable.Grid) {
	for i := range points {
		part := 2*float64(i)/float64(points-1) - 1
		grid.X, grid.Y = append(grid.X, centre[0]+right*part), append(grid.Y, centre[1]+top*part)
	}
	return grid
}

// misplaced is the charge that must be moved to turn one density into another.
func misplaced(grid observable.Grid, a, b observable.Map) float64 {
	sum := 0.0
	for j, row := range a {
		for i, value := range row {
			sum += math.Abs(value - b[j][i])
		}
	}
	return sum / 2 * (grid.X[1] - grid.X[0]) * (grid.Y[1] - grid.Y[0])
}
