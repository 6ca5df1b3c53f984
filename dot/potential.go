// Any potential V(x, y), from a formula and its grids. It stands for the whole confinement, so it adds
//
//	U = V − (ωx² x² + ωy² y²)/2

package dot

import (
	"fmt"
	"math"
	"sync"

	"github.com/anisodot/anisodot/internal/physics/surface"
	"github.com/anisodot/anisodot/internal/physics/term"
)

func potential() declaration {
	return declaration{
		Name: "potential", Formula: "V(x, y) in place of the trap's parabola",
		Present: func(m Model) bool { return m.Potential.given() },
		Convert: func(m *Model, d Device, s term.Scales) {
			m.Potential = d.Potential.converted(d, s, 1/s.Energy)
			for i, edge := range d.Window {
				m.Window[i] = edge/s.Length + 0
			}
		},
		Check: checkPotential,
		Potential: func(m Model) term.Surface {
			s, trap := m.surface(), parabola(m)
			whole := s.At
			s.At = func(x, y float64) float64 { return whole(x, y) - trap(x, y) }
			return s
		},
		Classical: func(Model) term.Classical { return term.Classical{} }, // a Frame has it
		Conserves: func(m Model, f term.Frame) term.Symmetry {
			type mirrors struct{ Model }
			return remembered(m.Potential, mirrors{m.confinement()}, func() term.Symmetry { return symmetriesIn(f, m.surface().At) })
		},
		AllowsEffective: true,
	}
}

// confinement keeps only what the potential depends on.
func (m Model) confinement() Model {
	return Model{Gamma: m.Gamma, Hold: m.Hold, Potential: m.Potential, Window: m.Window}
}

// window is the one that was given, or else what all the grids cover.
func (m Model) window() [4]float64 {
	w, length := m.Window, m.Potential.length()
	if w != [4]float64{} || len(m.Potential.source.grids) == 0 {
		return w
	}
	w = [4]float64{math.Inf(-1), math.Inf(1), math.Inf(-1), math.Inf(1)}
	for _, g := range m.Potential.eachGrid() {
		x0, x1, y0, y1 := g.Bounds()
		w = [4]float64{max(w[0], x0/length), min(w[1], x1/length), max(w[2], y0/length), min(w[3], y1/length)}
	}
	return w
}

// surface is V, continued beyond its window.
func (m Model) surface() term.Surface {
	return remembered(m.Potential, m.confinement(), func() term.Surface {
		fine := m.Potential.bound(m, false)
		s := term.Surface{At: fine, Window: m.window(), Nanometres: m.Potential.scales.Length}
		if s.Window != [4]float64{} {
			s.At = surface.Continued(fine, s.Window)
		}
		if len(m.Potential.source.grids) > 0 {
			// Halving its steps cuts a cubic spline's error 16 times in the end. Noise and sharp features gain less.
			const gain = 4
			coarse := sync.OnceValue(func() func(x, y float64) float64 { return m.Potential.bound(m, true) })
			s.GridError = func(x, y float64) float64 {
				if difference := coarse()(x, y) - fine(x, y); !math.IsNaN(difference) {
					return difference / gain
				}
				return 0
			}
		}
		return s
	})
}

func checkPotential(m Model) (key, cause, mend string) {
	f, key := m.Potential, "dot.window"
	if f.factor != 0 {
		key = "dot.window_nm"
	}
	if !f.given() {
		if m.Window != [4]float64{} {
			return key, "it bounds a potential, and none is given", "give dot.potential, or leave the window out"
		}
		return "", "", ""
	}
	if key, cause, mend := checkUnits(f); key != "" {
		return key, cause, mend
	}
	const widest, rounding = 1e4, 1e-9 // in l0
	w, length := m.window(), f.length()
	if w == [4]float64{} {
		return "", "", ""
	}
	if ordered := w[0] < w[1] && w[2] < w[3]; !ordered && m.Window == [4]float64{} {
		return "grids", "they cover no common area", "check their units of length"
	} else if !ordered || max(-w[0], w[1], -w[2], w[3]) > widest {
		return key, "it is empty or out of range", fmt.Sprintf("write [x0, x1, y0, y1] with x0 < x1 and y0 < y1, within ±%.4g, and check the unit of length", widest*length)
	}
	for name, g := range f.eachGrid() {
		x0, x1, y0, y1 := g.Bounds()
		if max(x0/length-w[0], w[1]-x1/length, y0/length-w[2], w[3]-y1/length) > rounding {
			return key, fmt.Sprintf("it reaches beyond the grid %s, which covers [%.6g, %.6g, %.6g, %.6g]", name, x0, x1, y0, y1), "keep it inside"
		}
		if x, y, found := g.Hole(w[0]*length, w[1]*length, w[2]*length, w[3]*length); found {
			return key, fmt.Sprintf("the grid %s has no value at (%.6g, %.6g)", name, x, y), "give a window that leaves that place out"
		}
	}
	return "", "", ""
}
