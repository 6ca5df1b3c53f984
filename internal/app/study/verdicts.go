package study

import (
	"context"

	"github.com/anisodot/anisodot/internal/app/folder"
	"github.com/anisodot/anisodot/internal/app/report"
	"github.com/anisodot/anisodot/internal/app/transition"
	"github.com/anisodot/anisodot/spectrum"
)

// judged is the outcome of a check. One that has failed is not final, and is tried again.
type judged struct {
	transition.Verdict
	final bool
}

// verdictKey names the check of a crossing. That is a record of its own, since a crossing
// on a sample belongs to no stretch, and the first release stored its stretches unchecked.
func (s *Study) verdictKey(l line, c transition.Crossing) folder.Key {
	lower, upper := transition.Around(l.samples, c.Value)
	return folder.KeyOf(struct {
		Check        bracket
		Value        float64
		Below, Above spectrum.Symmetry
	}{s.bracket(l, lower, upper), c.Value, c.Below, c.Above})
}

// verdict returns what is known of a crossing without solving, and whether that is final.
func (s *Study) verdict(l line, c transition.Crossing) (transition.Verdict, bool) {
	key, stored := s.verdictKey(l, c), transition.Verdict{}
	if !s.judged[key].final && s.Folder != nil && s.Folder.Load(folder.Transitions, key, &stored) == nil && plausibleVerdict(stored) {
		s.judged[key] = judged{stored, true}
	}
	if j, tried := s.judged[key]; tried {
		return j.Verdict, j.final
	}
	return transition.Verdict{Doubt: report.NotChecked}, false
}

// check gives a verdict to the crossings that lack one. Its error is that of an interruption or of the disk.
func (s *Study) check(ctx context.Context, progress func(float64)) error {
	type task struct {
		line
		transition.Crossing
	}
	var tasks []task
	for _, l := range s.lines() {
		for _, c := range s.crossings(l) {
			if _, final := s.verdict(l, c); !final {
				tasks = append(tasks, task{l, c})
			}
		}
	}
	for done, t := range tasks {
		var v transition.Verdict
		lower, upper := transition.Around(t.samples, t.Value)
		err := s.along(t.line, upper, func(l transition.Line) (err error) {
			v, err = l.Check(ctx, t.Crossing, t.samples[lower], t.samples[upper])
			return err
		})
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			v = transition.Verdict{Doubt: "its check failed: " + err.Error()}
		}
		key := s.verdictKey(t.line, t.Crossing)
		if s.judged[key] = (judged{v, err == nil}); err == nil && s.Folder != nil {
			if err := s.Folder.Save(folder.Transitions, key, v); err != nil {
				return err
			}
		}
		progress(float64(done+1) / float64(len(tasks)))
	}
	return nil
}
