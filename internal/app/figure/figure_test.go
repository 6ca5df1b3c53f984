package figure

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	imagefont "golang.org/x/image/font"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"

	"github.com/anisodot/anisodot/internal/app/input"
	"github.com/anisodot/anisodot/internal/app/report"
)

// crossed returns a sweep in which a singlet at E = x crosses a triplet at E = 2.5.
func crossed(key string, xs ...float64) *report.Document {
	d := &report.Document{Hold: "mean", Swept: []string{key}}
	d.States.Levels = 2
	for _, x := range xs {
		levels := []report.Level{
			{Energy: x, Symmetry: report.Symmetry{Parities: report.Parities{ParityX: 1, ParityY: 1, Parity: 1}}},
			{Energy: 2.5, Symmetry: report.Symmetry{Spin: 1, Parities: report.Parities{ParityX: -1, ParityY: 1, Parity: -1}}},
		}
		slices.SortFunc(levels, func(a, b report.Level) int { return cmp.Compare(a.Energy, b.Energy) })
		parameters := map[string]float64{"electrons": 2, "gamma": 1, "lambda": 2}
		parameters[key] = x
		d.Points = append(d.Points, report.Point{Parameters: parameters, Levels: levels, Basis: report.Basis{Shells: 4}})
	}
	return d
}

func columnOf(x float64, levels ...report.Level) column {
	return column{x, selection{}.of(report.Point{Levels: levels})}
}

func TestCurvesFollowTheirSector(t *testing.T) {
	check := func(d *report.Document, chosen selection, want string) {
		t.Helper()
		var got []string
		for _, c := range join(sweepColumns(d.Points, "gamma", chosen)) {
			got = append(got, fmt.Sprint(c.Spin, c.points))
		}
		if text := strings.Join(got, "; "); text != want {
			t.Errorf("got %s, want %s", text, want)
		}
	}
	check(crossed("gamma", 3, 1, 2, 1), selection{}, "0 [{1 1} {2 2} {3 3}]; 1 [{1 2.5} {2 2.5} {3 2.5}]")
	check(crossed("gamma", 2, 3), selection{gaps: true}, "0 [{2 0} {3 0.5}]; 1 [{2 0.5} {3 0}]")

	failed := crossed("gamma", 1, 2, 3, 4)
	failed.Points[1].Levels = nil
	check(failed, selection{}, "0 [{1 1}]; 1 [{1 2.5}]; 1 [{3 2.5} {4 2.5}]; 0 [{3 3} {4 4}]")
}

// Within one sector, L = −2 comes down through L = 0. Without a field it is one of two mirror images.
func TestCurvesFollowTheAngularMomentum(t *testing.T) {
	level := func(energy float64, momentum, mirror int) report.Level {
		return report.Level{Energy: energy, Observables: &report.Observables{L: &momentum},
			Symmetry: report.Symmetry{Parities: report.Parities{ParityX: mirror, ParityY: mirror, Parity: 1}}}
	}
	var got []string
	for _, c := range join([]column{
		columnOf(0, level(3, 0, 1), level(5, 2, 1), level(5, 2, -1)),
		columnOf(1, level(2, -2, 0), level(3, 0, 0), level(8, 2, 0)),
	}) {
		got = append(got, fmt.Sprint(c.points))
	}
	if text := strings.Join(got, " "); text != "[{0 3} {1 3}] [{0 5} {1 8}] [{0 5} {1 2}]" {
		t.Errorf("got %s", text)
	}
}

func TestCeilingDropsAtAFailedPoint(t *testing.T) {
	d := crossed("gamma", 1, 2, 3)
	d.Points[1].Levels = nil
	if got := ceiling(sweepColumns(d.Points, "gamma", selection{}), -7); got[0].Y != 2.5 || got[1].Y != -7 || got[2].Y != 3 {
		t.Errorf("got %v", got)
	}
}

func TestDegenerateBarsStandSideBySide(t *testing.T) {
	got := bars(spinColumns(columnOf(0, []report.Level{{Energy: 1}, {Energy: 2}, {Energy: 2 + 1e-9, Index: 1}}...).levels, 2))
	if len(got) != 3 {
		t.Fatalf("got %d bars", len(got))
	}
	whole, left, right := got[0].points, got[1].points, got[2].points
	if left[0].X != whole[0].X || left[1].X >= right[0].X || math.Abs(right[1].X-whole[1].X) > 1e-12 {
		t.Errorf("got %v", got)
	}
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		low, high float64
		whole     bool
		want      string
	}{
		{0.6, 1, false, "0.60 0.65 0.70 0.75 0.80 0.85 0.90 0.95 1.00"},
		{-0.5, 0.5, false, "−0.4 −0.2 0.0 0.2 0.4"},
		{1.4, 3.6, true, "2 3"},
		{0, 1000, false, "0 200 400 600 800 1000"},
	} {
		var labels []string
		for _, tick := range roundTicks(c.low, c.high, 8, 0.01, c.whole).ticks {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestFontHasEveryCharacter(t *testing.T) {
	characters := "ħωμ−?Σ²↑↓×" + strings.Join(title(crossed("gamma", 1)), "") + parityLabel(report.Parities{ParityX: 1, ParityY: -1})
	for _, key := range input.SweepableKeys() {
		characters += key.Symbol + key.Definition
	}
	for _, style := range []imagefont.Style{imagefont.StyleNormal, imagefont.StyleItalic} {
		f := plot.DefaultFont
		f.Style = style
		face := font.DefaultCache.Lookup(f, 10).Face
		for _, r := range characters {
			if glyph, err := face.GlyphIndex(nil, r); err != nil || glyph == 0 {
				t.Errorf("the font lacks %q", r)
			}
		}
	}
}

// named returns one of a document's figures.
func named(t *testing.T, d *report.Document, plot input.Plot, name string) *Figure {
	t.Helper()
	figures, err := All(d, plot)
	i := slices.IndexFunc(figures, func(f Named) bool { return f.Name == name })
	if err != nil || i < 0 {
		t.Fatalf("no %s among %v (%v)", name, figures, err)
	}
	return figures[i].Figure
}

func drawn(t *testing.T, d *report.Document, format string) []byte {
	t.Helper()
	return rendered(t, named(t, d, input.Plot{}, "spectrum"), format)
}

func rendered(t *testing.T, f *Figure, format string) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := f.Write(&file, format); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestEveryKindOfJobDraws(t *testing.T) {
	single, flat, gappy := crossed("gamma", 1), crossed("gamma", 2.5, 2.5), crossed("lambda", 1, 2, 3)
	single.Swept = nil
	gappy.Points[0].Levels, gappy.Points[2].Levels = nil, nil
	for _, d := range []*report.Document{single, flat, gappy, crossed("electrons", 2, 4), crossed("shells", 5, 3), crossed("gamma", 1, 1+1e-15)} {
		svg := drawn(t, d, "svg")
		if err := xml.Unmarshal(svg, new(struct{})); err != nil || bytes.Contains(svg, []byte("NaN")) || !bytes.Contains(svg, []byte("#0072B2")) {
			t.Errorf("%v: a broken picture (%v)", d.Points, err)
		}
	}
	if figures, _ := All(&report.Document{Points: []report.Point{{Error: "failed"}}}, input.Plot{}); figures != nil {
		t.Error("drew a document without levels")
	}
}

func TestFormats(t *testing.T) {
	d := crossed("gamma", 1, 2, 3)
	if pdf := drawn(t, d, "pdf"); !bytes.HasPrefix(pdf, []byte("%PDF-")) {
		t.Errorf("the PDF starts with %.10q", pdf)
	}
	if size, err := png.DecodeConfig(bytes.NewReader(drawn(t, d, "png"))); err != nil || size.Width != 1890 {
		t.Errorf("the PNG is %d wide, not 16 cm at 300 dpi (%v)", size.Width, err)
	}
}

func TestDoubtsAreDrawn(t *testing.T) {
	singlet, triplet := report.Symmetry{}, report.Symmetry{Spin: 1}
	d := &report.Document{
		Swept: []string{"zeeman"},
		Points: []report.Point{
			{Parameters: map[string]float64{"zeeman": 1}, Levels: []report.Level{{Energy: 3}, {Energy: 4, BasisError: 1, GapError: report.Optional[float64]{Value: 0.1, Known: true}}}},
			{Parameters: map[string]float64{"zeeman": 2}, Levels: []report.Level{{Energy: 5}}, SpinUncertain: true},
		},
		Transitions: []report.Transition{{Key: "zeeman", Unit: "meV", Value: new(1.5), Energy: new(4.0), Uncertainty: 0.25, Between: [2]float64{1, 2}, From: singlet, To: triplet}},
	}
	texts := recorded(named(t, d, input.Plot{}, "spectrum")).texts()
	for _, want := range []string{"S = 0 → 1? at 1.5 ± 0.3 ħω0", "unconfirmed", "spin uncertain"} {
		if !slices.Contains(texts, want) {
			t.Errorf("no %q in %q", want, texts)
		}
	}
	if q := (view{d: d, along: "zeeman"}).groundQueries(selection{}); len(q) != 1 || q[0].X != 2 || q[0].Y != 5 {
		t.Errorf("got %+v", q)
	}
	if band := (selection{gaps: true}).of(d.Points[0])[1].BasisError; band != 0.1 {
		t.Errorf("a gap's band is %v", band)
	}
}
