package main

import (
	"fmt"
	"math"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

func potentials() set {
	return set{[]string{"anharmonic", "two wells", "kink", "screened", "no mirror in a field"}, drawPotential, func(p spectrum.Problem) int {
		return []int{32, 26, 20, 14}[p.Dot.Electrons-1]
	}}
}

func drawPotential(kind string, round int, d dice) (p spectrum.Problem, err error) {
	m := dot.Model{Electrons: []int{2, 3, 1, 2, 4, 2}[round%6], Gamma: 1 - d.sometimes(0.3*d.Float64()), Lambda: d.between(0.5, 4)}
	text := fmt.Sprintf("trap + %.3f*x^4 + %.3f*x^2*y + %.3f*y^4 + %.3f*x*y", d.between(0.01, 0.2), d.sometimes(d.between(0.02, 0.1)), d.between(0.01, 0.1), d.sometimes(0.3*d.Float64()))
	apart, detuning := d.between(1, 2), d.sometimes(d.between(0.03, 0.4))
	switch kind {
	case "two wells":
		text = fmt.Sprintf("(x^2 - %.3[1]f^2)^2/(8*%.3[1]f^2) + y^2/2 + %.3f*x + %.3f*x*y", apart, detuning, d.sometimes(0.1*d.Float64()))
	case "kink":
		text = fmt.Sprintf("min((x - %.3[1]f)^2, (x + %.3[1]f)^2)/2 + y^2/2 + %.3f*x", apart, detuning)
	case "screened":
		m.Electrons, m.GateDistance, m.KeldyshLength = max(m.Electrons, 2), d.sometimes(d.between(0.7, 3)), d.between(0.05, 1)
	case "no mirror in a field":
		m.Electrons, m.OmegaC, text = min(m.Electrons, 3), d.between(0.3, 2), fmt.Sprintf("%s + %.3f*exp(-(x - 0.7)^2 - (y - 0.4)^2)", text, d.between(0.3, 1.5))
	}
	m.Potential, err = dot.NewFormula(text, nil, nil)
	return spectrum.Problem{Dot: m, States: spectrum.States{Levels: 4}}, err
}

func qubits() set {
	return set{[]string{"valleys", "step", "spin–orbit", "holes", "micromagnet"}, drawQubit, func(p spectrum.Problem) int {
		return []int{30, 24, 14}[p.Dot.Electrons-1]
	}}
}

func drawQubit(kind string, round int, d dice) (p spectrum.Problem, err error) {
	m := dot.Model{Electrons: []int{2, 3, 2, 1, 2, 3}[round%6], Gamma: 1 - 0.3*d.Float64(), Lambda: d.between(0.5, 4)}
	if d.IntN(3) == 0 || kind == "valleys" && m.Electrons == 1 {
		m.BarrierHeight, m.BarrierWidth = d.between(1, 4), d.between(0.5, 1)
	}
	switch kind {
	case "valleys":
		m.ValleySplitting = d.between(0.02, 0.4)
	case "step":
		m.ValleySplitting = d.between(0.02, 0.4)
		m.ValleyPhaseAt, err = dot.NewFormula(fmt.Sprintf("%.3f*tanh((x - %.3f)/%.3f)", d.between(0.4, 1.4), d.Float64(), d.between(0.4, 1.5)), nil, nil)
	case "spin–orbit":
		m.Rashba, m.Dresselhaus, m.CrystalAngle = d.between(0.03, 0.4), d.sometimes(d.between(0.03, 0.3)), math.Floor(90*d.Float64())
		m.OmegaC = d.sometimes(d.between(0.2, 1.5))
		m.Zeeman, m.ZeemanX = -0.15*m.OmegaC, d.sometimes(0.2*d.Float64())
	case "holes":
		m.CubicRashba, m.OmegaC = d.between(0.003, 0.02), d.between(0.1, 1)
		m.Zeeman, m.ZeemanX = 0.3*m.OmegaC, d.sometimes(0.1*d.Float64())
	case "micromagnet":
		m.Zeeman = d.between(0.05, 0.4)
		m.ZeemanAt[0], err = dot.NewFormula(fmt.Sprintf("%.3f*x + %.3f*y", d.between(0.02, 0.2), d.sometimes(0.1*d.Float64())), nil, nil)
	}
	return spectrum.Problem{Dot: m, States: spectrum.States{Levels: 5}}, err
}
