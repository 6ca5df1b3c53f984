package figure

import (
	"math"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

// planeOf repeats the crossing along gamma for some values of another key.
func planeOf(key string, values ...float64) *report.Document {
	d := crossed("gamma")
	d.Swept = append(d.Swept, key)
	for _, value := range values {
		for _, point := range crossed("gamma", 1, 2, 3, 4, 5, 6, 7, 8, 9, 10).Points {
			point.Parameters[key] = value
			d.Points = append(d.Points, point)
		}
	}
	return d
}

func TestWhichFiguresASweepGets(t *testing.T) {
	for _, c := range []struct {
		d    *report.Document
		want []string
	}{
		{crossed("gamma", 1, 2), []string{"lowest-gap", "spectrum"}},
		{planeOf("lambda", 2), []string{"lowest-gap", "spectrum"}},
		{planeOf("lambda", 2, 0.5), []string{"lowest-gap", "spectrum", "spectrum_lambda=0.5", "phases", "gap"}},
		{planeOf("lambda", 1, 2, 3, 4, 5, 6, 7, 8, 9), []string{"gap", "spectrum", "lowest-gap", "phases"}},
		{planeOf("electrons", 1, 2), []string{"chemical-potentials", "spectrum", "lowest-gap", "phases", "gap", "additions"}},
	} {
		figures, err := All(c.d, input.Plot{})
		var got []string
		for _, f := range figures {
			got = append(got, f.Name)
		}
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("got %v, %v; want %v", got, err, c.want)
		}
	}
}

// share is the part of the plane that a phase of some spin fills.
func share(t territory, spin float64) (area float64) {
	for own, polygons := range t.regions {
		for _, polygon := range polygons {
			for i, a := range polygon {
				if b := polygon[(i+1)%len(polygon)]; own.known && own.Spin == spin {
					area += float64(a.X*b.Y-a.Y*b.X) / 2
				}
			}
		}
	}
	return area
}

// Between γ = 1 and 10 the singlet is lowest up to its located transitions, or else halfway to the next point.
func TestPhasesFillTheirShare(t *testing.T) {
	d := planeOf("lambda", 1, 10)
	check := func(singlet float64, sure bool) {
		t.Helper()
		land := view{d: d, along: "gamma", across: "lambda"}.newPlane().territory()
		if math.Abs(share(land, 0)-singlet) > 1e-12 || math.Abs(share(land, 1)-(1-singlet)) > 1e-12 || len(land.borders) != 1 || land.borders[0].sure != sure {
			t.Errorf("the phases fill %g and %g, with the borders %v", share(land, 0), share(land, 1), land.borders)
		}
	}
	check(1.5/9, false)
	for lambda, gamma := range map[float64]float64{1: 2.1, 10: 2.3} {
		d.Transitions = append(d.Transitions, report.Transition{
			Key: "gamma", Value: &gamma, Between: [2]float64{2, 3}, Confirmed: true, Parameters: map[string]float64{"lambda": lambda},
			From: d.Points[1].Levels[0].Symmetry, To: d.Points[2].Levels[0].Symmetry,
		})
	}
	check(1.2/9, true)
}

func TestLogarithmicTicks(t *testing.T) {
	var labels []string
	for _, tick := range decadeTicks(0.12, 11, 9) {
		if tick.label != "" {
			labels = append(labels, tick.label)
		}
	}
	if want := []string{"0.2", "0.5", "1", "2", "5", "10"}; !slices.Equal(labels, want) {
		t.Errorf("got %v", labels)
	}
}
