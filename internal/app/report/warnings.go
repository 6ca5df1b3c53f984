package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// Warnings are the lines that no reader of any format should miss.
func (d *Document) Warnings() []string {
	warnings := d.doubts()
	for _, t := range d.Transitions {
		if !t.Confirmed {
			warnings = append(warnings, d.sentence(t))
		}
	}
	for _, a := range d.Anticrossings {
		if !a.Confirmed {
			warnings = append(warnings, d.approachSentence(a))
		}
	}
	return warnings
}

// doubts names the reasons to distrust the levels as they are read.
func (d *Document) doubts() []string {
	if len(d.Solved()) == 0 {
		return nil
	}
	doubts := []string{d.quickCut(), d.smallCut(), d.leaning(), d.coarseGrid(), d.unbounded(), d.uncertainSpin(), d.hiddenPartner(), d.secondSubband(), d.missingBands()}
	return slices.DeleteFunc(doubts, func(doubt string) bool { return doubt == "" })
}

// where returns the first solved point that passes a test, and words for all that do, which are empty outside a sweep.
func (d *Document) where(test func(Point) bool) (first Point, words string, found bool) {
	passed := slices.DeleteFunc(d.Solved(), func(p Point) bool { return !test(p) })
	if len(passed) == 0 {
		return first, "", false
	}
	return passed[0], when(len(d.Points) > 1, fmt.Sprintf(" at %d of the %d points, the first at %s", len(passed), len(d.Points), d.Place(passed[0]))), true
}

func (d *Document) quickCut() string {
	return when(d.QuickCut, "No cut was given, and this folder keeps the small one that it was begun with. It may be far from converged"+
		when(slices.Contains(d.Swept, "electrons"), ", the more so for larger N, which distorts the addition energies")+".")
}

func (d *Document) smallCut() string {
	_, where, found := d.where(func(p Point) bool { return p.CutTooSmall })
	return when(found, "The cut is too small for this dot"+where+": levels may be missing, and the ground state wrong.")
}

// leaning warns where the levels rest on a part of the potential that was made up, or that does not hold them.
func (d *Document) leaning() string {
	const noticeable = 1e-3 // electrons
	first, where, found := d.where(func(p Point) bool { return p.Outside > noticeable })
	return when(found, fmt.Sprintf("A state leans on the edge of the window or the well%s: %.2g electrons lie beyond it, and no error bar counts that. Widen the window, or ask for fewer levels.",
		where, first.Outside))
}

// coarseGrid holds the error of the interpolation against what was asked for, or else against the basis error.
func (d *Document) coarseGrid() string {
	const usual = 1e-3 // in ħω0, as the default cut aims for
	first, where, found := d.where(func(p Point) bool {
		accuracy, share := cmp.Or(p.Parameters["accuracy"], d.Accuracy), cmp.Or(p.Parameters["gap_accuracy"], d.GapAccuracy)
		if accuracy == 0 && share == 0 {
			accuracy = max(p.LargestError(), usual*p.Unit())
		}
		return accuracy > 0 && p.GridError > accuracy || share > 0 && slices.ContainsFunc(p.Levels, func(l Level) bool {
			return p.Gap(l) > p.resolution(l) && p.GridGapError > max(share*p.Gap(l), cmp.Or(p.Parameters["gap_floor"], d.GapFloor))
		})
	})
	return when(found, fmt.Sprintf("A grid is too coarse for the accuracy%s: its interpolation may move a level by %s %s and a gap by %s %[3]s, and no error bar counts that. Export a finer grid.",
		where, cmp.Or(errorText(first.GridError), "0"), d.unitText(), cmp.Or(errorText(first.GridGapError), "0")))
}

func (d *Document) unbounded() string {
	_, where, found := d.where(func(p Point) bool { return p.Unbounded })
	return when(found, "The cut reaches momenta at which the cubic Rashba term has no lower bound"+where+": the lowest levels may be spurious. Use a smaller cut, or weaken that term.")
}

// SpinUncertain says that a point's error bars cannot tell which spin is lowest.
// A record of the first release has no verdict, so its listed levels decide.
func (d *Document) SpinUncertain(p Point) bool {
	return p.SpinUncertain || len(p.Levels) > 0 && p.Levels[0].BasisError > 0 && !p.Levels[0].GapError.Known && d.spinsTie(p)
}

// spinsTie says that a listed level of another spin lies within the errors and the tolerance of the lowest.
func (d *Document) spinsTie(p Point) bool {
	return slices.ContainsFunc(p.Levels, func(l Level) bool {
		return l.Spin != p.Levels[0].Spin && p.Gap(l) <= l.BasisError+p.Levels[0].BasisError+2*d.Tolerance*p.Unit()
	})
}

func (d *Document) uncertainSpin() string {
	_, where, found := d.where(d.SpinUncertain)
	return when(found, "The error bars cannot tell which spin is lowest"+where+": the ground spin is uncertain. A tighter accuracy or gap_accuracy may settle it.")
}

// hiddenPartner warns where the next component of the lowest multiplet, |zeeman| above it, is the true first excitation.
func (d *Document) hiddenPartner() string {
	splitting := func(p Point) float64 { return cmp.Or(p.Splitting, math.Abs(p.Parameters["zeeman"])*p.Unit()) }
	first, where, found := d.where(func(p Point) bool {
		next := slices.IndexFunc(p.Levels, func(l Level) bool { return p.Gap(l) > p.resolution(l) })
		return p.Levels[0].Spin > 0 && splitting(p) > 0 && next > 0 && splitting(p) < p.Gap(p.Levels[next])
	})
	return when(found && !d.States.Components, fmt.Sprintf(
		"A Zeeman partner of the ground level lies below the gap that is shown%s: it is %.3g %s above that level. Set components = true under [states] to list it.",
		where, splitting(first), d.unitText()))
}
