package web

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"
)

// view is the controls once a lesson's question has been answered.
type view map[string]any

func (v view) with(changes view) view {
	merged := maps.Clone(v)
	maps.Copy(merged, changes)
	return merged
}

func (v view) query() string {
	return fmt.Sprintf("electrons=%v&gamma=%v&lambda=%v&omega_c=%v", v["electrons"], v["gamma"], v["lambda"], v["omega_c"])
}

// Each claim is the choice that a step calls right, and what the solver must show for it.
func TestLessonsTellTheTruth(t *testing.T) {
	e := newExplorer()
	levels := func(v view) []level { return fetch[levelsAnswer](t, e, "/api/levels?"+v.query()).Levels }
	gaps := func(v view, chosen func(int, level) bool) (gaps []float64) {
		all := levels(v)
		for i, l := range all {
			if chosen(i, l) {
				gaps = append(gaps, l.Energy-all[0].Energy)
			}
		}
		return gaps
	}
	are := func(got []float64, want ...float64) bool {
		return len(got) >= len(want) && slices.EqualFunc(got[:len(want)], want, func(a, b float64) bool { return math.Abs(a-b) < 5e-3 })
	}
	excited := func(i int, _ level) bool { return i > 0 }
	bright := func(_ int, l level) bool { return l.Light > 0.1 }
	changes := func(v view) []crossing {
		_, found := fetchCurves(t, e, v.query()+"&axis=omega_c")
		return found
	}
	claims := map[string]func(view) bool{
		"they move apart":   func(v view) bool { return are(gaps(v, excited), 0.8, 1.25) },
		"at special shapes": func(v view) bool { return are(gaps(v, excited), math.Sqrt2/2, math.Sqrt2, math.Sqrt2) },
		"parallel, S = 1":   func(v view) bool { return levels(v)[0].Spin == 1 },
		"a singlet":         func(v view) bool { return levels(v)[0].Spin == 0 },
		"the triplet takes over": func(v view) bool {
			found, strong := changes(v), levels(v.with(view{"omega_c": 4}))[0]
			return levels(v)[0].Spin == 1 && len(found) == 2 && found[0].Spins == [2]float64{0, 1} && strong.Spin == 0 && *strong.L == -2
		},
		"it disappears": func(v view) bool { return len(changes(v)) == 0 },
		"at the corners of a triangle": func(v view) bool {
			others := fetch[conditionalAnswer](t, e, "/api/conditional?"+v.query()+"&pin_x=1.9&pin_y=0").All
			return min(others.at(-0.95, 1.65), others.at(-0.95, -1.65)) > 2*max(others.at(-1.9, 0), others.at(0.95, 1.65))
		},
		"three peaks in a row": func(v view) bool {
			charge, peaks := fetch[stateAnswer](t, e, "/api/state?"+v.query()).Charge, 0
			middle := charge.Values[mapPoints/2*mapPoints:][:mapPoints]
			for i := 1; i < mapPoints-1; i++ {
				if middle[i] > middle[i-1] && middle[i] >= middle[i+1] && 2*middle[i] > slices.Max(charge.Values) {
					peaks++
				}
			}
			return peaks == 3
		},
		"they stay where they are": func(v view) bool { return are(gaps(v, bright), 0.9, 1/0.9) },
		"still at 0.90":            func(v view) bool { return are(gaps(v, bright), 0.9) },
	}
	for _, lesson := range fetch[[]struct {
		Steps []struct {
			View, Look view
			Choices    []string
			Answer     int
		}
	}](t, e, "/lessons.json") {
		for _, step := range lesson.Steps {
			right, shown := step.Choices[step.Answer-1], view{"omega_c": 0}.with(step.View).with(step.Look)
			if holds, claimed := claims[right]; !claimed || !holds(shown) {
				t.Errorf("%q does not hold at %s", right, shown.query())
			}
			delete(claims, right)
		}
	}
	for right := range claims {
		t.Errorf("no lesson has the answer %q", right)
	}
}
