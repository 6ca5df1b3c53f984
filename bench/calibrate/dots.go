package main

import (
	"math"
	"math/rand/v2"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

// set is a family of dots.
type set struct {
	kinds []string // drawn in turn, in rounds
	draw  func(kind string, round int, d dice) (spectrum.Problem, error)
	// cut is about the largest that a problem with no weight solves in within some seconds.
	cut func(spectrum.Problem) int
}

type dice struct{ *rand.Rand }

func (d dice) between(low, high float64) float64 { return low * math.Pow(high/low, d.Float64()) }
func (d dice) sometimes(value float64) float64   { return value * float64(d.IntN(2)) }

func traps() set {
	return set{[]string{"plain", "field", "double dot", "one level", "bare"}, drawTrap, trapCut}
}

func drawTrap(kind string, round int, d dice) (p spectrum.Problem, _ error) {
	between, sometimes := d.between, d.sometimes
	m := dot.Model{Electrons: 1 + round%6, Gamma: 1 - sometimes(0.6*d.Float64()), Lambda: between(0.3, 6), Thickness: sometimes(sometimes(between(0.1, 0.6)))}
	if m.Electrons > 4 {
		m.Lambda = between(0.3, 2)
	}
	p.States.Levels = 4
	switch kind {
	case "field":
		m.OmegaC = between(0.4, 4)
		m.Zeeman = sometimes(0.1 * m.OmegaC * d.Float64())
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
	p.Dot = m
	return p, nil
}

func trapCut(p spectrum.Problem) int {
	cut := []int{30, 28, 24, 20, 16, 14}[p.Dot.Electrons-1]
	if p.States.Levels == 1 || p.Dot.OmegaC > 1 && p.Dot.Gamma == 1 && p.Dot.Tilt == 0 {
		cut += 2
	}
	if p.Dot.Electrons > 3 && p.Dot.BarrierHeight != 0 {
		cut -= 2
	}
	return cut
}

// referenceCut allows for the weight that a long dot gets.
func referenceCut(p spectrum.Problem, cut int) int {
	weight := math.Round(math.Pow(p.Dot.Gamma, -1.3))
	return int(float64(cut)*math.Pow(weight, 0.4)) / 2 * 2
}
