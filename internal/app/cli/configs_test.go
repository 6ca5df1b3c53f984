package cli

import (
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/anisodot/anisodot/internal/app/report"
)

// Each config runs with its ranges of real numbers thinned to three points,
// and shows there what its comment says.
func TestConfigs(t *testing.T) {
	paths, _ := filepath.Glob("../../../configs/*.toml")
	claims := map[string]func(*report.Document) bool{
		"singlet-triplet.toml": func(d *report.Document) bool { return groundSpin(d, 0) == 0 && groundSpin(d, 2) == 1 },
		"hund.toml":            func(d *report.Document) bool { return groundSpin(d, 0) == 1 && groundSpin(d, 2) == 0 },
		"phases.toml": func(d *report.Document) bool {
			return groundSpin(d, 0) == 1 && groundSpin(d, 2) == 0 && groundSpin(d, 3) == 0 && groundSpin(d, 6) == 2
		},
		"double-dot.toml": func(d *report.Document) bool {
			exchange := func(i int) float64 { return d.Points[i].Gap(d.Points[i].Levels[1]) }
			return groundSpin(d, 1) == 0 && exchange(1) > 0 && min(exchange(0), exchange(2)) > 10*exchange(1)
		},
		"wigner.toml": func(d *report.Document) bool {
			ring, chain := d.Points[0].Levels[0].Observables, d.Points[3].Levels[0].Observables
			return ring.L != nil && math.Abs(ring.X2/ring.Y2-1) < 1e-4 && chain.X2 > 6*chain.Y2
		},
		"additions.toml": func(d *report.Document) bool {
			a := d.Additions()
			round, long := func(n int) float64 { return *a[n-1].Energy }, func(n int) float64 { return *a[n+6].Energy }
			return min(round(2), round(6)) > round(4) && round(4) > max(round(3), round(5)) && long(4) > round(4) && long(6) < round(4)
		},
	}
	for _, path := range paths {
		text := regexp.MustCompile(`points = \d\d+`).ReplaceAllString(contents(t, path), "points = 3")
		name := filepath.Base(path)
		if cut, lowered := map[string]string{"additions.toml": "4", "wigner.toml": "10"}[name]; lowered {
			text = regexp.MustCompile(`excitations = \d+`).ReplaceAllString(text, "excitations = "+cut)
		}
		d := decoded[report.Document](t, succeed(t, text, "run", "-", "--format", "json", "--no-transitions"))
		if slices.ContainsFunc(d.Points, func(p report.Point) bool { return len(p.Levels) != d.States.Levels }) {
			t.Fatalf("%s: levels are missing", name)
		}
		if holds, claimed := claims[name]; claimed && !holds(&d) {
			t.Errorf("%s does not show what it says: %+v", name, d.Points)
		}
		delete(claims, name)
	}
	for name := range claims {
		t.Errorf("%s is missing", name)
	}
}

func groundSpin(d *report.Document, point int) float64 { return d.Points[point].Levels[0].Spin }
