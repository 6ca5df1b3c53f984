// Package surface works with potentials that are plain functions of x and y: it continues
// them beyond a window, finds their wells and mirrors, fits an oscillator to them, and
// integrates them between its states.
package surface

import (
	"fmt"
	"math"

	"github.com/anisodot/anisodot/internal/physics/term"
)

// Error says why a potential cannot be used.
type Error struct {
	Window      bool // the window is at fault, not the formula
	Cause, Mend string
	Key         string // as in term.Surface
}

func (e *Error) Error() string { return e.Cause + "; " + e.Mend }

// Place writes one in the user's unit of length.
func Place(s term.Surface, x, y float64) string {
	if s.Nanometres == 0 {
		return fmt.Sprintf("(%.4g, %.4g)", x+0, y+0)
	}
	return fmt.Sprintf("(%.4g, %.4g) nm", x*s.Nanometres+0, y*s.Nanometres+0)
}

func notFinite(s term.Surface, x, y float64) error {
	mend := "soften the formula there"
	if s.Key == "" {
		mend += ", or give a window that leaves that place out"
	}
	return &Error{Key: s.Key, Cause: "it is not finite at " + Place(s, x, y), Mend: mend}
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Continued is a function inside a window. Outside, it goes on from the nearest point of the edge
// with that point's slope, if it rises, and a parabola that would climb from the bottom to the edge.
func Continued(at func(x, y float64) float64, window [4]float64) func(x, y float64) float64 {
	const samples, leastQuanta = 32, 25
	halfX, halfY := (window[1]-window[0])/2, (window[3]-window[2])/2
	bottom, edge := math.Inf(1), 0.0
	for i := range samples + 1 {
		for j := range samples + 1 {
			if v := at(window[0]+2*halfX*float64(i)/samples, window[2]+2*halfY*float64(j)/samples); finite(v) {
				if bottom = min(bottom, v); i%samples == 0 || j%samples == 0 {
					edge += v / (4 * samples)
				}
			}
		}
	}
	stiffness := func(half float64) float64 { return max(edge-bottom, leastQuanta/(half*half)) / (half * half) }
	alongX, alongY := stiffness(halfX), stiffness(halfY)
	return func(x, y float64) float64 {
		const inward = 1e-3 // of the half width
		nearX, nearY := min(max(x, window[0]), window[1]), min(max(y, window[2]), window[3])
		v := at(nearX, nearY)
		rise := 0.0
		if d := x - nearX; d != 0 {
			rise += d*d*alongX + math.Abs(d)*max(v-at(nearX-math.Copysign(inward*halfX, d), nearY), 0)/(inward*halfX)
		}
		if d := y - nearY; d != 0 {
			rise += d*d*alongY + math.Abs(d)*max(v-at(nearX, nearY-math.Copysign(inward*halfY, d)), 0)/(inward*halfY)
		}
		return v + rise
	}
}

// Beyond returns 1 where a potential no longer holds an electron as it was given, and 0 elsewhere:
// outside its window, or on the plateau around a well of finite depth. It is nil if there is no such place.
func Beyond(s term.Surface, bottom, rim float64) func(x, y float64) float64 {
	const plateau = 0.98 // of the depth
	w, level := s.Window, bottom+plateau*(rim-bottom)
	if w == [4]float64{} && math.IsInf(rim, 1) {
		return nil
	}
	return func(x, y float64) float64 {
		if w == [4]float64{} && s.At(x, y) > level || w != [4]float64{} && (x < w[0] || x > w[1] || y < w[2] || y > w[3]) {
			return 1
		}
		return 0
	}
}
