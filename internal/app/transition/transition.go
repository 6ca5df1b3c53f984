// Package transition finds where the ground state changes its sector, that is
// its spin, a conserved parity or its angular momentum, along one real parameter.
//
// A Line that has been sampled on a grid is cut into the stretches between
// neighbouring samples. Quiet settles most of them without solving, Line.Search
// takes the others, and Join puts them together. Line.Check then holds each
// crossing against other cuts. Line.Find does all four.
//
// Levels of one sector repel instead. Dips shows where they come closest, and
// Line.Refine finds the smallest gap there.
package transition

import (
	"cmp"
	"context"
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
	// Unit, if set, is ħω0 in the unit of an Anticrossing. It may vary along the line.
	Unit func(value float64) float64
}

// Sample is a solved point of a Line. It has at least one level.
type Sample struct {
	Value       float64
	Levels      []spectrum.Level // see Signed
	Basis       spectrum.Basis   // as used; it matters only where the cut grows
	CutTooSmall bool
	Unit        float64 // the Line's at this value; 0 means 1
}

// Crossing is a change of the ground sector.
type Crossing struct {
	Value float64 `json:"value"`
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
				crossings = append(crossings, crossingAt(samples[i], before, s.First))
			}
		}
		crossings = append(crossings, s.Crossings...)
	}
	return crossings
}

func crossingAt(s Sample, below, above Ground) Crossing {
	return Crossing{Value: s.Value, Below: below.Label(), Above: above.Label(), Energy: s.Levels[0].Energy}
}

// Around returns the places of the nearest ascending samples on both sides of a value, or else of the ends.
func Around(samples []Sample, value float64) (lower, upper int) {
	upper, onSample := slices.BinarySearchFunc(samples, value, func(s Sample, value float64) int { return cmp.Compare(s.Value, value) })
	lower = max(upper-1, 0)
	if onSample {
		upper++
	}
	return lower, min(upper, len(samples)-1)
}

// Found is a crossing that has been checked.
type Found struct {
	Crossing
	Verdict
}

// Find returns the crossings among samples in any order, by ascending value.
func (l Line) Find(ctx context.Context, samples []Sample) ([]Found, error) {
	samples = slices.DeleteFunc(slices.Clone(samples), func(s Sample) bool { return len(s.Levels) == 0 })
	slices.SortStableFunc(samples, func(a, b Sample) int { return cmp.Compare(a.Value, b.Value) })
	samples = slices.CompactFunc(samples, func(a, b Sample) bool { return a.Value == b.Value })
	var stretches []*Stretch
	for i := 1; i < len(samples); i++ {
		s, err := l.Search(ctx, samples[i-1], samples[i])
		if err != nil {
			return nil, err
		}
		stretches = append(stretches, s)
	}
	var found []Found
	for _, c := range Join(samples, stretches) {
		lower, upper := Around(samples, c.Value)
		verdict, err := l.Check(ctx, c, samples[lower], samples[upper])
		if err != nil {
			return nil, err
		}
		found = append(found, Found{c, verdict})
	}
	return found, nil
}
