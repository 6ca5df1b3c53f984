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
