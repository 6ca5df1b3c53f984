// Package transition finds where the ground state changes its sector, that is
// its spin or a conserved parity, along one real parameter.
//
// A Line that has been sampled on a grid is cut into the stretches between
// neighbouring samples. Quiet settles most of them without solving, Line.Search
// takes the others, and Join puts them together. Line.Find does all three.
package transition

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/anisodot/anisodot/spectrum"
)

// Precision bounds the error of a Crossing's Value in its basis.
const Precision = 1e-6

// Line is a problem as a function of one parameter.
type Line struct {
	// Problem must give every value the same weights; see spectrum.FixWeights.
	Problem func(value float64) (spectrum.Problem, error)
	Options spectrum.Options
	// Solve, if set, stands in for spectrum.Solve, so that a caller can keep long steps.
	Solve func(context.Context, spectrum.Problem) ([]spectrum.Level, error)
}

// Sample is a solved point of a Line. It has at least one level.
type Sample struct {
	Value  float64
	Levels []spectrum.Level
	Basis  spectrum.Basis // as used; it matters only with Basis.Accuracy
}

// Crossing is a change of the ground sector.
type Crossing struct {
	Value float64 `json:"value"`
	// Uncertainty is that of Value, from the levels' basis errors or from curves
	// that meet too flatly. It is 0 where it would be below Precision.
	Uncertainty float64 `json:"uncertainty,omitempty"`
	// Below and Above are the sectors at smaller and larger values. A parity is 0
	// if it is not conserved there, or if the ground level is degenerate in it.
	Below  spectrum.Symmetry `json:"below"`
	Above  spectrum.Symmetry `json:"above"`
	Energy float64           `json:"energy"` // in ħω0
}

// Stretch is what happens strictly between two samples.
type Stretch struct {
	First     Ground     `json:"first"` // just above the lower sample
	Last      Ground     `json:"last"`  // just below the upper one
	Crossings []Crossing `json:"crossings,omitempty"`
}

// Quiet returns the stretch between two samples that share a ground sector, or
// nil if they share none. A sector that is lowest only between them goes unseen.
func Quiet(a, b Sample) *Stretch {
	if shared := GroundOf(a.Levels).shared(GroundOf(b.Levels)); len(shared) > 0 {
		return &Stretch{First: shared, Last: shared}
	}
	return nil
}

// Join lists the crossings of ascending samples, given the stretch after each but the
// last; an unknown one is nil. It adds those that fall exactly on a sample. Sectors
// that only touch there, or meet at an end of the line, make no crossing.
func Join(samples []Sample, stretches []*Stretch) (crossings []Crossing) {
	for i, s := range stretches {
		if s == nil {
			continue
		}
		if i > 0 && stretches[i-1] != nil {
			if before := stretches[i-1].Last; len(before.shared(s.First)) == 0 {
				crossings = append(crossings, onSample(samples[i-1:i+2], before, s.First))
			}
		}
		crossings = append(crossings, s.Crossings...)
	}
	return crossings
}

// onSample is the crossing at the middle one of three samples. One between mirror
// images is exact; any other is as uncertain as the neighbours' gaps make it.
func onSample(around []Sample, below, above Ground) Crossing {
	here := around[1]
	c := Crossing{Value: here.Value, Below: below.Label(), Above: above.Label(), Energy: here.Levels[0].Energy}
	errors := basisError(c.Below, here) + basisError(c.Above, here)
	if mirrored := c.Below.Spin == c.Above.Spin && c.Below.ParityX*c.Above.ParityY == 1 && c.Below.Parity == c.Above.Parity; mirrored || errors == 0 {
		return c
	}
	rise := 0.0 // at least, since the other sector may lie above the second level
	for _, s := range []Sample{around[0], around[2]} {
		rise += s.Levels[min(1, len(s.Levels)-1)].Energy - s.Levels[0].Energy
	}
	c.Uncertainty = (around[2].Value - around[0].Value) * errors / math.Max(rise, errors)
	return c
}

// Find returns the crossings among samples in any order, by ascending value.
func (l Line) Find(ctx context.Context, samples []Sample) ([]Crossing, error) {
	samples = slices.DeleteFunc(slices.Clone(samples), func(s Sample) bool { return len(s.Levels) == 0 })
	slices.SortStableFunc(samples, func(a, b Sample) int { return cmp.Compare(a.Value, b.Value) })
	samples = slices.CompactFunc(samples, func(a, b Sample) bool { return a.Value == b.Value })
	var stretches []*Stretch
	for i := 1; i < len(samples); i++ {
		s, err := l.Search(ctx, samples[i-1], samples[i])
		if err != nil {
			return Join(samples, stretches), err
		}
		stretches = append(stretches, s)
	}
	return Join(samples, stretches), nil
}
