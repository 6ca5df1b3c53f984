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
}

// samplesOf compares a cut with the reference, whose own error counts as a fifth of its bar, on the bad side.
func samplesOf(kind, name string, levels, reference []spectrum.Level) (samples []sample) {
	add := func(i int, gap bool, difference, bar, referenceBar float64) {
		if bar >= referenceGain*referenceBar && max(bar, math.Abs(difference)) > exact {
			samples = append(samples, sample{kind, fmt.Sprint(name, " level ", i), gap, bar, math.Abs(difference) + referenceBar/5})
		}
	}
	for i, level := range levels {
		limit := reference[i]
		add(i, false, level.Energy-limit.Energy, level.BasisError, limit.BasisError)
		add(i, true, level.Energy-levels[0].Energy-limit.Energy+reference[0].Energy, level.GapError, limit.GapError)
	}
	return samples
}

func examine(kind string, p spectrum.Problem, extra int, random *rand.Rand) ([]sample, error) {
	ctx, name := context.Background(), fmt.Sprintf("%+v", p.Dot)
	far := p
	far.Basis.Accuracy, far.Basis.MaxExcitations = exact, referenceCut(p, extra)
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
		samples = samplesOf(kind, fmt.Sprint(name, " X = ", step.Excitations), step.Levels, reference.Levels)
	}
	p.Basis.Effort = spectrum.SweepEffort / float64(1+random.IntN(4))
	quick, err := spectrum.Solve(ctx, p, spectrum.Options{})
	if err != nil {
		return nil, err
	}
	return append(samples, samplesOf("default", fmt.Sprint(name, " default X = ", *quick.Basis.Excitations), quick.Levels, reference.Levels)...), nil
}

// judge prints a row, and returns whether it meets the goals.
func judge(name string, samples []sample) bool {
	if len(samples) == 0 {
		return false
	}
	var excesses []float64
	covered := 0.0
	for _, s := range samples {
		if excesses = append(excesses, s.bar/s.error); s.error <= s.bar {
			covered++
		}
	}
	slices.Sort(excesses)
	share, worst, median := covered/float64(len(samples)), 1/excesses[0], excesses[len(samples)/2]
	fmt.Printf("| %s | %d | %.1f%% | %.2f | %.1f |\n", name, len(samples), 100*share, worst, median)
	return share >= leastCovered && worst <= worstShortfall && median <= typicalExcess
}

func main() {
	seed := flag.Uint64("seed", 1, "draws the dots")
	count := flag.Int("dots", 90, "how many to draw")
	extra := flag.Int("extra", 0, "excitations to add to each reference")
	only := flag.String("only", "", "draw only the kinds whose name holds this text")
	flag.Parse()
	var samples []sample
	for i := range *count {
		if kind, p := draw(*seed, i); strings.Contains(kind, *only) {
			found, err := examine(kind, p, *extra, rand.New(rand.NewPCG(uint64(i), *seed)))
			if err != nil {
				log.Fatalf("%+v: %v", p.Dot, err)
			}
			for _, s := range found {
				if s.error > s.bar {
					log.Printf("not covered: %+v", s)
				}
			}
			samples = append(samples, found...)
		}
	}
	among := func(holds func(sample) bool) []sample {
		return slices.DeleteFunc(slices.Clone(samples), func(s sample) bool { return !holds(s) })
	}
	fmt.Println("| Set | Samples | Error within the bar | Largest error/bar | Median bar/error |\n|---|--:|--:|--:|--:|")
	levelsMeet := judge("All levels", among(func(s sample) bool { return !s.gap }))
	gapsMeet := judge("All gaps", among(func(s sample) bool { return s.gap }))
	for _, kind := range append(kinds(), "default") {
		judge(kind, among(func(s sample) bool { return s.kind == kind }))
	}
	if !levelsMeet || !gapsMeet {
		os.Exit(1)
	}
}
