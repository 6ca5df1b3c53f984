package report

import (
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
	return warnings
}

// doubts names the reasons to distrust the levels as they are read.
func (d *Document) doubts() []string {
	if len(d.Solved()) == 0 {
		return nil
	}
	doubts := []string{d.quickCut(), d.smallCut(), d.uncertainSpin(), d.hiddenPartner(), d.secondSubband(), d.missingBands()}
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
	splitting := func(p Point) float64 { return math.Abs(p.Parameters["zeeman"]) * p.Unit() }
	first, where, found := d.where(func(p Point) bool {
		next := slices.IndexFunc(p.Levels, func(l Level) bool { return p.Gap(l) > p.resolution(l) })
		return p.Levels[0].Spin > 0 && splitting(p) > 0 && next > 0 && splitting(p) < p.Gap(p.Levels[next])
	})
	return when(found && !d.States.Components, fmt.Sprintf(
		"A Zeeman partner of the ground level lies below the gap that is shown%s: it is %.3g %s above that level. Set components = true under [states] to list it.",
		where, splitting(first), d.unitText()))
}
