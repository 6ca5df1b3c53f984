// Calibrate holds the error bars of levels and gaps against much larger cuts, on dots that a seed draws.
//
// Each dot grows as far as it can in some seconds, and its last cut is the reference. One earlier cut,
// drawn among those that an accuracy could end in, gives a sample for each level and gap. A run with
// the default basis and little effort gives more. It prints Markdown, and exits with 1 if it misses the goals.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"github.com/anisodot/anisodot/spectrum"
)

const (
	coarsest = 0.1 // accuracy, in ħω0
	// A reference has at least this many more excitations, and a bar this many times smaller.
	referenceLead, referenceGain = 4, 3
	// Below this, in ħω0, an error is that of the arithmetic and says nothing of the bar.
	exact = 1e-8
	// The goals: the share that is covered, the worst shortfall and the typical excess.
	leastCovered, worstShortfall, typicalExcess = 0.98, 3, 10
)

// sample is a level or a gap in one cut.
type sample struct {
	kind, name string
	gap        bool
	bar, error float64
	carried    bool // the energy is extrapolated
	sharp      bool // the reference is good enough to tell whether the bar covers the error
}

// samplesOf compares a cut with the reference, whose own error counts as a fifth of its bar, on the bad side.
func samplesOf(kind, name string, levels, reference []spectrum.Level) (samples []sample) {
	add := func(i int, gap bool, difference, bar, referenceBar float64) {
		if max(bar, math.Abs(difference)) > exact {
			samples = append(samples, sample{kind, fmt.Sprint(name, " level ", i), gap, bar, math.Abs(difference) + referenceBar/5, levels[i].Energy != levels[i].CutEnergy, bar >= referenceGain*referenceBar})
		}
	}
	for i, level := range levels {
		limit := reference[i]
		add(i, false, level.Energy-limit.Energy, level.BasisError, limit.BasisError)
		add(i, true, level.Energy-levels[0].Energy-limit.Energy+reference[0].Energy, level.GapError, limit.GapError)
	}
	return samples
}

func examine(kind string, p spectrum.Problem, cut int, random *rand.Rand) ([]sample, error) {
	ctx, name := context.Background(), fmt.Sprint(p.Dot.Electrons, " electrons, λ = ", p.Dot.Lambda)
	p.Solver.Tolerance = 1e-5
	far := p
	far.Basis.Accuracy, far.Basis.MaxExcitations = exact, referenceCut(p, cut)
	reference, err := spectrum.Solve(ctx, far, spectrum.Options{})
	if err != nil && !errors.Is(err, spectrum.ErrAccuracy) {
		return nil, err
	}
	var samples []sample
	steps := slices.DeleteFunc(reference.Convergence, func(s spectrum.Step) bool {
		return s.Excitations+referenceLead > *reference.Basis.Excitations ||
			slices.ContainsFunc(s.Levels, func(l spectrum.Level) bool { return l.BasisError == 0 || l.BasisError > coarsest })
	})
	if len(steps) > 0 {
		step := steps[random.IntN(len(steps))]
		far.Basis.MaxExcitations = step.Excitations // a step has no extrapolation
		near, err := spectrum.Solve(ctx, far, spectrum.Options{})
		if err != nil && !errors.Is(err, spectrum.ErrAccuracy) {
			return nil, err
		}
		samples = samplesOf(kind, fmt.Sprint(name, " X = ", step.Excitations), near.Levels, reference.Levels)
	}
	p.Basis.Effort = spectrum.SweepEffort / float64(1+random.IntN(4))
	quick, err := spectrum.Solve(ctx, p, spectrum.Options{})
	if err != nil {
		return nil, err
	}
	if *quick.Basis.Excitations >= *reference.Basis.Excitations {
		return samples, nil
	}
	return append(samples, samplesOf("default", fmt.Sprint(name, " default X = ", *quick.Basis.Excitations), quick.Levels, reference.Levels)...), nil
}

// judge prints a row, and returns whether it meets the goals.
func judge(name string, samples []sample) bool {
	var excesses, all []float64
	covered := 0.0
	for _, s := range samples {
		if all = append(all, s.bar/s.error); !s.sharp {
			continue
		}
		if excesses = append(excesses, s.bar/s.error); s.error <= s.bar {
			covered++
		}
	}
	if len(excesses) == 0 {
		return false
	}
	slices.Sort(excesses)
	slices.Sort(all) // the sharp ones alone favour the dots that converge fastest, whose bars are the most generous
	share, worst, median := covered/float64(len(excesses)), 1/excesses[0], excesses[len(excesses)/2]
	fmt.Printf("| %s | %d | %.1f%% | %.2f | %.1f | %.1f of %d |\n", name, len(excesses), 100*share, worst, median, all[len(all)/2], len(all))
	return share >= leastCovered && worst <= worstShortfall && median <= typicalExcess
}

func main() {
	seed := flag.Uint64("seed", 1, "draws the dots")
	count := flag.Int("dots", 90, "how many to draw")
	extra := flag.Int("extra", 0, "excitations to add to each reference")
	only := flag.String("only", "", "draw only the kinds whose name holds this text")
	name := flag.String("set", "traps", "traps, potentials, qubits, large or tails")
	flag.Parse()
	dots, known := map[string]set{"traps": traps(), "potentials": potentials(), "qubits": qubits(), "large": large(), "tails": tails()}[*name]
	if !known {
		log.Fatalf("there is no set %q", *name)
	}
	var samples []sample
	for i := range *count {
		if kind := dots.kinds[i%len(dots.kinds)]; strings.Contains(kind, *only) {
			p, err := dots.draw(kind, i/len(dots.kinds), dice{rand.New(rand.NewPCG(*seed, uint64(i)))})
			if err != nil {
				log.Fatal(err)
			}
			found, err := examine(kind, p, dots.cut(p)+*extra, rand.New(rand.NewPCG(uint64(i), *seed)))
			if err != nil {
				log.Fatalf("%+v: %v", p.Dot, err)
			}
			for _, s := range found {
				if s.sharp && s.error > s.bar {
					log.Printf("not covered: %+v", s)
				}
			}
			samples = append(samples, found...)
		}
	}
	among := func(holds func(sample) bool) []sample {
		return slices.DeleteFunc(slices.Clone(samples), func(s sample) bool { return !holds(s) })
	}
	fmt.Println("| Set | Samples | Error within the bar | Largest error/bar | Median bar/error | With coarse references too |\n|---|--:|--:|--:|--:|--:|")
	levelsMeet := judge("All levels", among(func(s sample) bool { return !s.gap }))
	gapsMeet := judge("All gaps", among(func(s sample) bool { return s.gap }))
	judge("Extrapolated", among(func(s sample) bool { return s.carried }))
	for _, kind := range append(dots.kinds, "default") {
		judge(kind, among(func(s sample) bool { return s.kind == kind }))
	}
	if !levelsMeet || !gapsMeet {
		os.Exit(1)
	}
}
