package study

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/anisodot/anisodot/internal/app/cut"
	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/app/transition"
	"github.com/anisodot/anisodot/spectrum"
)

// line is the solved points that differ only along one axis, by ascending value.
type line struct {
	axis    input.Axis
	points  []int
	samples []transition.Sample
	// gapped marks the samples that follow a missing point, which may yet narrow the search.
	gapped []bool
}

// outcome is that of a search.
type outcome struct {
	stretch *transition.Stretch
	err     error
}

func (s *Study) lines() (lines []line) {
	for _, axis := range s.Job.Axes {
		if !axis.Continuous() {
			continue
		}
		for _, points := range s.Document.Lines(axis.Key.Name) {
			l, gapped := line{axis: axis}, false
			for _, i := range points {
				point := s.Document.Points[i]
				if gapped = gapped || point.Pending(); len(point.Levels) > 0 {
					l.points, l.samples = append(l.points, i), append(l.samples, s.sample(i, axis.Key.Name))
					l.gapped, gapped = append(l.gapped, gapped), false
				}
			}
			lines = append(lines, l)
		}
	}
	return lines
}

// sample takes a point back to the library's types and units.
func (s *Study) sample(index int, key string) transition.Sample {
	point := s.Document.Points[index]
	b, levels := point.Basis, make([]spectrum.Level, len(point.Levels))
	for i, l := range point.Levels {
		levels[i] = spectrum.Level{Symmetry: l.Library(), Energy: cmp.Or(l.CutEnergy, l.Energy) / point.Unit(), Index: l.Index, Residual: l.Residual}
	}
	return transition.Sample{
		Value: point.Parameters[key], Levels: transition.Signed(s.Job.Problems[index], levels), CutTooSmall: point.CutTooSmall, Unit: point.Unit(),
		Basis: spectrum.Basis{
			Shells: b.Shells, Excitations: b.Excitations, LandauLevels: b.LandauLevels,
			Interaction: b.Interaction, Scale: b.Scale, WeightX: b.WeightX, WeightY: b.WeightY, Fitted: b.Fitted(),
		},
	}
}

// bracket names two samples of a line.
type bracket struct {
	Axis         string
	Lower, Upper end
}

type end struct {
	spectrum.Problem
	Value float64
	// Reached is the cut that a growing one ended in, which a later try may better.
	Reached *int
}

func (s *Study) bracket(l line, lower, upper int) bracket {
	endAt := func(k int) end {
		e := end{Problem: s.question(l.points[k]), Value: l.samples[k].Value}
		if cut.Grows(s.Job.Problems[l.points[k]]) {
			e.Reached = l.samples[k].Basis.Excitations
		}
		return e
	}
	return bracket{l.axis.Key.Name, endAt(lower), endAt(upper)}
}

// stretchKey names the stretch that ends at sample i.
func (s *Study) stretchKey(l line, i int) folder.Key { return folder.KeyOf(s.bracket(l, i-1, i)) }

// known returns what is known, without solving, of the stretch that ends at sample i.
func (s *Study) known(l line, i int) outcome {
	if quiet := transition.Quiet(l.samples[i-1], l.samples[i]); quiet != nil {
		return outcome{stretch: quiet}
	}
	key, stored := s.stretchKey(l, i), new(transition.Stretch)
	if s.searched[key].stretch == nil && s.Folder != nil && s.Folder.Load(folder.Transitions, key, stored) == nil &&
		s.electrons(l.points[i]).plausibleStretch(stored, l.samples[i-1].Value, l.samples[i].Value) {
		s.searched[key] = outcome{stretch: stored}
	}
	return s.searched[key]
}

// Locate searches for the transitions and anticrossings that are not yet known, and checks them. A search that
// fails is reported in the document; the error is that of an interruption or of the disk.
func (s *Study) Locate(ctx context.Context) error {
	defer s.Survey()
	type task struct {
		line
		i int
	}
	var tasks []task
	for _, l := range s.lines() {
		for i := 1; i < len(l.samples); i++ {
			if !l.gapped[i] && s.known(l, i).stretch == nil {
				tasks = append(tasks, task{l, i})
			}
		}
	}
	dips := s.dueDips()
	share := 1 - float64(len(dips))/float64(max(len(tasks)+len(dips), 1)) // of the transitions in the progress
	for done, t := range tasks {
		var stretch *transition.Stretch
		err := s.along(t.line, t.i, func(l transition.Line) (err error) {
			stretch, err = l.Search(ctx, t.samples[t.i-1], t.samples[t.i])
			return err
		})
		if ctx.Err() != nil {
			return ctx.Err()
		}
		key := s.stretchKey(t.line, t.i)
		if s.searched[key] = (outcome{stretch, err}); err == nil && s.Folder != nil {
			if err := s.Folder.Save(folder.Transitions, key, stretch); err != nil {
				return err
			}
		}
		s.progress(share * searchShare * float64(done+1) / float64(len(tasks)))
	}
	if err := s.check(ctx, func(done float64) { s.progress(share * (searchShare + (1-searchShare)*done)) }); err != nil {
		return err
	}
	return s.refine(ctx, dips, func(done float64) { s.progress(share + (1-share)*done) })
}

// searchShare is that of the searches in the transitions' progress. The checks have the rest.
const searchShare = 0.6

func (s *Study) progress(fraction float64) {
	if s.Options.Progress != nil {
		s.Options.Progress(fraction)
	}
}

// along does some work on the line through sample i, and keeps its long steps in the folder
// until it ends. After a kill it takes the same steps again, and so finds them there.
func (s *Study) along(l line, i int, work func(transition.Line) error) error {
	const longStep = 5 * time.Second
	options := s.options()
	options.Progress = nil
	var kept []folder.Key
	search := transition.Line{Options: options, Problem: func(value float64) (spectrum.Problem, error) {
		problem, _, err := s.Job.At(l.points[i], l.axis.Key.Name, value)
		return problem, err
	}}
	search.Unit = func(value float64) float64 {
		_, parameters, _ := s.Job.At(l.points[i], l.axis.Key.Name, value) // as for the problem that has been solved
		return report.Point{Parameters: parameters}.Unit()
	}
	if s.Folder != nil {
		search.Solve = func(ctx context.Context, p spectrum.Problem) (levels []spectrum.Level, err error) {
			key, start := folder.KeyOf(p), time.Now()
			if s.Folder.Load(folder.Transitions, key, &levels) == nil && len(levels) > 0 {
				kept = append(kept, key)
				return levels, nil
			}
			result, err := spectrum.Solve(ctx, p, options)
			if err != nil {
				return nil, err
			}
			if time.Since(start) > longStep {
				kept, err = append(kept, key), s.Folder.Save(folder.Transitions, key, result.Levels)
			}
			return result.Levels, err
		}
	}
	err := work(search)
	if err == nil {
		for _, key := range kept {
			s.Folder.Drop(folder.Transitions, key)
		}
	}
	return err
}

// crossings are those of a line that are known without solving.
func (s *Study) crossings(l line) []transition.Crossing {
	stretches := make([]*transition.Stretch, max(len(l.samples)-1, 0))
	for i := range stretches {
		stretches[i] = s.known(l, i+1).stretch
	}
	return transition.Join(l.samples, stretches)
}

// Survey enters the transitions and anticrossings into the document as far as they are known, without solving.
func (s *Study) Survey() {
	s.Document.Transitions, s.Document.Anticrossings = nil, s.anticrossings()
	for _, l := range s.lines() {
		var found []report.Transition
		for i := range len(l.samples) - 1 {
			if o := s.known(l, i+1); o.stretch == nil {
				if o.err == nil {
					o.err = errors.New(report.NotLocated)
				}
				a, b := l.samples[i], l.samples[i+1]
				t := s.transition(l, transition.GroundOf(a.Levels).Label(), transition.GroundOf(b.Levels).Label(), i, i+1)
				t.Error, t.Reason = o.err.Error(), report.NotLocated
				found = append(found, t)
			}
		}
		for _, c := range s.crossings(l) {
			found = append(found, s.located(l, c))
		}
		slices.SortStableFunc(found, func(a, b report.Transition) int { return cmp.Compare(a.Between[0], b.Between[0]) })
		if values := l.axis.Values; values[0] > values[len(values)-1] {
			slices.Reverse(found)
			for i, t := range found {
				found[i].From, found[i].To, found[i].Between = t.To, t.From, [2]float64{t.Between[1], t.Between[0]}
			}
		}
		s.Document.Transitions = append(s.Document.Transitions, found...)
	}
}

// transition is one between two samples, in ascending direction.
func (s *Study) transition(l line, below, above spectrum.Symmetry, lower, upper int) report.Transition {
	if points := s.Document.Points; points[l.points[lower]].Unsigned() && points[l.points[upper]].Unsigned() {
		below.AngularMomentum, above.AngularMomentum = max(below.AngularMomentum, -below.AngularMomentum), max(above.AngularMomentum, -above.AngularMomentum)
	}
	t := report.Transition{
		Key: l.axis.Key.Name, Unit: l.axis.Key.Unit, Between: [2]float64{l.samples[lower].Value, l.samples[upper].Value},
		From: report.NewSymmetry(below), To: report.NewSymmetry(above), Parameters: map[string]float64{},
	}
	for _, name := range s.Document.Swept {
		if name != t.Key {
			t.Parameters[name] = s.Job.Parameters[l.points[0]][name]
		}
	}
	return t
}

func (s *Study) located(l line, c transition.Crossing) report.Transition {
	lower, upper := transition.Around(l.samples, c.Value)
	t := s.transition(l, c.Below, c.Above, lower, upper)
	v, _ := s.verdict(l, c)
	t.Value, t.Uncertainty, t.Confirmed, t.Reason = &c.Value, v.Uncertainty, v.Doubt == "", v.Doubt
	if _, parameters, err := s.Job.At(l.points[0], t.Key, c.Value); err == nil {
		t.Energy = new(c.Energy * report.Point{Parameters: parameters}.Unit())
	}
	return t
}
