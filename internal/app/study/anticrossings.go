package study

import (
	"context"
	"slices"

	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/app/transition"
	"github.com/anisodot/anisodot/spectrum"
)

// dip is one of a line.
type dip struct {
	line
	transition.Dip
}

// refined is the outcome at a dip. It has neither field before the first try.
type refined struct {
	found *transition.Anticrossing
	err   error
}

func (s *Study) dips() (dips []dip) {
	if !s.Document.Qubit() {
		return nil
	}
	for _, l := range s.lines() {
		found := transition.Dips(l.samples)
		for _, d := range found {
			mirrored := d
			mirrored.Sector.AngularMomentum *= -1
			// Without a field, L and −L are one sector.
			if d.Sector.AngularMomentum >= 0 || !s.Document.Points[l.points[d.Lower]].Unsigned() || !slices.Contains(found, mirrored) {
				dips = append(dips, dip{l, d})
			}
		}
	}
	return dips
}

func (s *Study) dipKey(d dip) folder.Key {
	return folder.KeyOf(struct {
		Dip    bracket
		Sector spectrum.Symmetry
		Rank   int
	}{s.bracket(d.line, d.Lower, d.Upper), d.Sector, d.Rank})
}

// refinement returns what is known of a dip without solving.
func (s *Study) refinement(d dip) refined {
	key, stored := s.dipKey(d), new(transition.Anticrossing)
	if s.refined[key].found == nil && s.Folder != nil && s.Folder.Load(folder.Transitions, key, stored) == nil && plausibleAnticrossing(*stored) {
		s.refined[key] = refined{found: stored}
	}
	return s.refined[key]
}

func plausibleAnticrossing(a transition.Anticrossing) bool {
	return a.Absent || bounded(a.Value, a.Gap, a.GapError, a.Energy, a.Height) && a.Gap >= 0 && a.GapError > 1e-30 && plausibleVerdict(a.Verdict)
}

// dueDips are those that have not been refined, and lack no point that could narrow them.
func (s *Study) dueDips() (due []dip) {
	for _, d := range s.dips() {
		if !d.gapped[d.Lower+1] && !d.gapped[d.Upper] && s.refinement(d).found == nil {
			due = append(due, d)
		}
	}
	return due
}

// refine locates the anticrossings at some dips. Its error is that of an interruption or of the disk.
func (s *Study) refine(ctx context.Context, due []dip, progress func(float64)) error {
	for done, d := range due {
		var found transition.Anticrossing
		err := s.along(d.line, d.Upper, func(l transition.Line) (err error) {
			found, err = l.Refine(ctx, d.Dip, d.samples)
			return err
		})
		if ctx.Err() != nil {
			return ctx.Err()
		}
		key := s.dipKey(d)
		if s.refined[key] = (refined{err: err}); err == nil {
			s.refined[key] = refined{found: &found}
		}
		if err == nil && s.Folder != nil {
			if err := s.Folder.Save(folder.Transitions, key, found); err != nil {
				return err
			}
		}
		progress(float64(done+1) / float64(len(due)))
	}
	return nil
}

// anticrossings are the document's, as far as they are known without solving.
func (s *Study) anticrossings() (all []report.Anticrossing) {
	for _, d := range s.dips() {
		t := s.transition(d.line, d.Sector, d.Sector, d.Lower, d.Upper)
		a := report.Anticrossing{Key: t.Key, Parameters: t.Parameters, Levels: [2]int{d.Rank, d.Rank + 1}, Between: t.Between, Unit: t.Unit}
		if !d.Sector.MixedSpin {
			a.Sector = &t.From
		}
		switch r := s.refinement(d); {
		case r.err != nil:
			a.Error, a.Reason = r.err.Error(), report.NotLocated
		case r.found == nil:
			a.Error, a.Reason = report.NotLocated, report.NotLocated
		case r.found.Absent:
			continue
		default:
			f := r.found
			a.Value, a.Uncertainty, a.Energy, a.Height, a.InCut = &f.Value, f.Uncertainty, &f.Energy, f.Height, f.Gap
			a.Resolved, a.Confirmed, a.Reason = f.Resolved(), f.Doubt == "", f.Doubt
			if a.Resolved {
				a.Gap, a.GapError = f.Gap, f.GapError
			} else {
				a.GapBelow = f.Gap + f.GapError
			}
		}
		all = append(all, a)
	}
	return all
}
