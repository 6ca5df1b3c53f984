package cli

import (
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/internal/app/report"
)

// Each config runs with its ranges of real numbers thinned to three points,
// and shows there what its comment says.
func TestConfigs(t *testing.T) {
	t.Chdir("../../../configs") // where the paths of their grids start
	paths, _ := filepath.Glob("*.toml")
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
		"gated-dots.toml": func(d *report.Document) bool {
			return groundSpin(d, 0) == 0 && gap(d, 0, 1) > 0 && gap(d, 2, 1) > 10*gap(d, 0, 1)
		},
		"triple-dot.toml": func(d *report.Document) bool {
			return d.Points[0].Levels[2].Spin == 1.5 && math.Abs(gap(d, 0, 2)/gap(d, 0, 1)-1.5) < 0.2 && gap(d, 2, 2) > gap(d, 0, 2)
		},
		"moire-atom.toml": func(d *report.Document) bool {
			return gap(d, 0, 1) < 1e-6 && d.Points[2].Levels[2].Spin == 1.5 && gap(d, 2, 2) < gap(d, 0, 2)/5
		},
		"valley-step.toml": func(d *report.Document) bool {
			return gap(d, 0, 1) < 0.05 && math.Abs(gap(d, 2, 1)-0.2) < 1e-6 && gap(d, 5, 1) < 0.1 && d.Points[5].Levels[1].Spin == 1
		},
		"anticrossing.toml": func(d *report.Document) bool { return gap(d, 1, 1) < gap(d, 0, 1)/100 && gap(d, 0, 1) > 1e-3 },
		"hole-g-factor.toml": func(d *report.Document) bool {
			return d.Points[2].GFactor.Value < 18.5 && d.Points[0].GFactor.Value > 19 && d.Points[0].GFactor.Value < 20
		},
		"additions.toml": func(d *report.Document) bool {
			a := d.Additions()
			round, long := func(n int) float64 { return *a[n-1].Energy }, func(n int) float64 { return *a[n+6].Energy }
			return min(round(2), round(6)) > round(4) && round(4) > max(round(3), round(5)) && long(4) > round(4) && long(6) < round(6) &&
				d.Points[3].Levels[0].Spin == 1 && d.Points[10].Levels[0].Spin == 0
		},
	}
	for _, path := range paths {
		text := strings.NewReplacer("[1.0, 0.95, 0.9]", "[1.0, 0.9]", "min_excitations = 8", "", "{ from = 1, to = 13, points = 13 }", "[1, 2, 3, 4, 5, 6, 7]").Replace(contents(t, path))
		text = regexp.MustCompile(`points = \d\d+`).ReplaceAllString(text, "points = 3")
		name := filepath.Base(path)
		if cut, named := map[string]string{"gated-dots.toml": "16", "triple-dot.toml": "16", "moire-atom.toml": "6", "valley-step.toml": "4", "additions.toml": "4"}[name]; named {
			text = regexp.MustCompile(`(?m)^\w*accuracy = .*`).ReplaceAllString(text, "excitations = "+cut+"\nscale = 'auto'\nweight = 'auto'\ninteraction = 'effective'")
			text = regexp.MustCompile(`points = \d+`).ReplaceAllString(text, "points = 3")
		}
		if name == "wigner.toml" {
			text = regexp.MustCompile(`excitations = \d+`).ReplaceAllString(text, "excitations = 10")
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

func gap(d *report.Document, point, level int) float64 { return d.Points[point].Levels[level].Gap }

func groundSpin(d *report.Document, point int) float64 { return d.Points[point].Levels[0].Spin }
