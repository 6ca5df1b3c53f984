package main

import (
	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

// large draws 6 to 13 electrons in one sector, since no reference could be had for all of them.
func large() set {
	return set{[]string{"round", "elliptic"}, drawLarge, func(p spectrum.Problem) int {
		cut := []int{18, 16, 14, 12, 12, 10, 10, 10}[p.Dot.Electrons-6]
		if p.Dot.Gamma == 1 && p.Dot.Electrons != 10 && p.Dot.Electrons != 13 {
			cut += 2
		}
		return cut
	}}
}

func drawLarge(kind string, round int, d dice) (p spectrum.Problem, _ error) {
	n := 6 + round%8
	p.Dot = dot.Model{Electrons: n, Gamma: 1, Lambda: d.between(0.4, 12/float64(n)), Thickness: d.sometimes(d.between(0.1, 0.5))}
	p.States = spectrum.States{Levels: 1, Spins: []float64{float64(n%2)/2 + d.sometimes(1)}}
	if n < 9 {
		p.States.Levels = 2
	}
	if kind == "round" {
		p.States.AngularMomenta = []int{d.IntN(3)}
	} else {
		p.Dot.Gamma, p.States.ParityX, p.States.ParityY = d.between(0.75, 0.95), 1-2*d.IntN(2), 1-2*d.IntN(2)
	}
	return p, nil
}

// tails draws three or four electrons in one sector, whose cuts go far into the tail that is extrapolated.
func tails() set {
	return set{[]string{"round", "elliptic", "field"}, drawTail, func(p spectrum.Problem) int { return []int{36, 26}[p.Dot.Electrons-3] }}
}

func drawTail(kind string, round int, d dice) (p spectrum.Problem, _ error) {
	n := 3 + round%2
	p.Dot = dot.Model{Electrons: n, Gamma: 1, Lambda: d.between(0.3, 3), Thickness: d.sometimes(d.sometimes(d.between(0.03, 0.3)))}
	p.States = spectrum.States{Levels: 1 + d.IntN(2), Spins: []float64{float64(n%2)/2 + d.sometimes(1)}}
	switch kind {
	case "round":
		p.States.AngularMomenta = []int{d.IntN(3)}
	case "field":
		p.Dot.OmegaC, p.States.AngularMomenta = d.between(0.3, 2), []int{-d.IntN(5)}
	default:
		p.Dot.Gamma, p.States.ParityX, p.States.ParityY = d.between(0.5, 0.95), 1-2*d.IntN(2), 1-2*d.IntN(2)
	}
	return p, nil
}
