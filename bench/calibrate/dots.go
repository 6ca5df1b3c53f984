package main

import (
	"math"
	"math/rand/v2"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

// kinds are the kinds of dot that are drawn in turn.
func kinds() []string { return []string{"plain", "field", "double dot", "one level", "bare"} }

// draw returns the i-th problem of a seed, which grows as far as its reference.
func draw(seed uint64, i int) (kind string, p spectrum.Problem) {
	random := rand.New(rand.NewPCG(seed, uint64(i)))
	between := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	sometimes := func(value float64) float64 { return value * float64(random.IntN(2)) }
	kind = kinds()[i%len(kinds())]
	m := dot.Model{Electrons: 1 + i/len(kinds())%6, Gamma: 1 - sometimes(0.6*random.Float64()), Lambda: between(0.3, 6), Thickness: sometimes(sometimes(between(0.1, 0.6)))}
	if m.Electrons > 4 {
		m.Lambda = between(0.3, 2)
	}
	p.States.Levels = 4
	switch kind {
	case "field":
		m.OmegaC = between(0.4, 4)
		m.Zeeman = sometimes(0.1 * m.OmegaC * random.Float64())
	case "double dot":
		m.Electrons = []int{1, 2, 2, 2, 3, 4}[m.Electrons-1]
		m.Gamma, m.BarrierHeight, m.BarrierWidth, m.Tilt = between(0.5, 0.9), between(1.5, 7), between(0.4, 1.2), sometimes(between(0.02, 0.3))
	case "one level":
		p.States.Levels, m.Electrons = 1, max(m.Electrons, 3)
	case "bare":
		p.Basis.Interaction, m.Electrons = spectrum.InteractionBare, 2+m.Electrons%3
	}
	if m.Electrons == 1 && m.BarrierHeight == 0 { // it would be exact
		m.Tilt = between(0.3, 1.5)
	}
	p.Dot, p.Solver.Tolerance = m, 1e-5
	return kind, p
}

// referenceCut is about the largest that a problem solves in within some seconds.
func referenceCut(p spectrum.Problem, extra int) int {
	cut := []int{30, 28, 24, 20, 16, 14}[p.Dot.Electrons-1] + extra
	if p.States.Levels == 1 || p.Dot.OmegaC > 1 && p.Dot.Gamma == 1 && p.Dot.Tilt == 0 {
		cut += 2
	}
	if p.Dot.Electrons > 3 && p.Dot.BarrierHeight != 0 {
		cut -= 2
	}
	weight := math.Round(math.Pow(p.Dot.Gamma, -1.3))
	return int(float64(cut)*math.Pow(weight, 0.4)) / 2 * 2
}
