package explorer

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"
)

const pair = "electrons=2&gamma=1&lambda=1&omega_c=0"

// response is a whole answer, or a problem with its message as the body.
type response struct {
	Code      int
	mediaType string
	Body      *bytes.Buffer
}

// get takes a route with its query.
func (e *Explorer) get(ctx context.Context, path string) response {
	route, query, _ := strings.Cut(path, "?")
	w := response{Code: http.StatusOK, Body: new(bytes.Buffer)}
	if p := e.Answer(ctx, route, query, func(mediaType string, piece []byte) { w.mediaType = mediaType; w.Body.Write(piece) }); p != nil {
		w.Code = p.Status
		w.Body.WriteString(p.Error)
	}
	return w
}

func fetch[T any](t testing.TB, e *Explorer, path string) (value T) {
	t.Helper()
	w := e.get(t.Context(), path)
	if err := json.Unmarshal(w.Body.Bytes(), &value); err != nil || w.Code != http.StatusOK {
		t.Fatalf("%s: status %d, %v: %.300s", path, w.Code, err, w.Body)
	}
	return value
}

func fetchCurves(t *testing.T, e *Explorer, query string) (points []curvePoint, transitions []crossing) {
	t.Helper()
	for line := range strings.Lines(e.get(t.Context(), "curves?"+query).Body.String()) {
		var l struct {
			curvePoint
			curveEnd
			Problem
		}
		if err := json.Unmarshal([]byte(line), &l); err != nil || l.Error != "" {
			t.Fatalf("%s: %v: %.300s", query, err, line)
		}
		if l.Levels == nil {
			return points, l.Transitions
		}
		points = append(points, l.curvePoint)
	}
	t.Fatalf("%s: the stream has no last line", query)
	return nil, nil
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %.8g, want %.8g within %.2g", what, got, want, within)
	}
}

func (p picture) integral() (sum float64) {
	for _, value := range p.Values {
		sum += float64(value)
	}
	return sum * p.Unit * 2 * (p.Right - p.Left) * p.Top / math.Pow(float64(p.side()-1), 2)
}

// Two electrons at λ = 1 have the energy 3 (Taut, J. Phys. A 27, 1045).
func TestLevelsHoldTheExactEnergyAndRefine(t *testing.T) {
	e := ForServer()
	coarse := fetch[levelsAnswer](t, e, "levels?"+pair)
	near(t, "the lowest level", coarse.Levels[0].Energy, 3, coarse.Levels[0].BasisError)

	const four = "levels?electrons=4&gamma=0.9&lambda=0.5&omega_c=0"
	coarse = fetch[levelsAnswer](t, e, four+"&basis=first")
	refined := fetch[levelsAnswer](t, e, four)
	if refined.Excitations <= coarse.Excitations || coarse.Final || coarse.Rough || !refined.Final {
		t.Errorf("got %+v, and then %+v", coarse, refined)
	}
	for i, l := range refined.Levels {
		near(t, "a coarse level", coarse.Levels[i].Energy, l.Energy, coarse.Levels[i].BasisError)
		if l.BasisError <= 0 || l.BasisError >= coarse.Levels[i].BasisError {
			t.Errorf("the error of level %d went from %g to %g", i, coarse.Levels[i].BasisError, l.BasisError)
		}
	}
}

func TestAFirstAnswerInTooSmallACutSaysSo(t *testing.T) {
	e := ForServer()
	const crystal = "?electrons=3&gamma=0.5&lambda=10&omega_c=2&basis=first"
	if a := fetch[levelsAnswer](t, e, "levels"+crystal); !a.Rough || a.Final || a.Excitations != serverRanges()[2].cuts[first] {
		t.Errorf("got %+v", a)
	}
	near(t, "the charge", fetch[stateAnswer](t, e, "state"+crystal).Charge.integral(), 3, 2e-3)
}

func TestLightKeepsTheSpin(t *testing.T) {
	for _, l := range fetch[levelsAnswer](t, ForServer(), "levels?electrons=2&gamma=0.8&lambda=0&omega_c=0").Levels[1:3] {
		if (l.Light > 0) != (l.Spin == 0) {
			t.Errorf("from the singlet, light gives %+v", l)
		}
	}
}

// Four quanta along x cost as much as one along y here, but only that one is bright.
func TestLightChangesTheParity(t *testing.T) {
	for _, l := range fetch[levelsAnswer](t, inBrowser(), "levels?electrons=1&gamma=0.5&lambda=0&omega_c=0").Levels[4:6] {
		if (l.Light > 0) != (l.Parity < 0) {
			t.Errorf("light gives %+v", l)
		}
	}
}

func TestPicturesCountTheElectrons(t *testing.T) {
	e := ForServer()
	const doublet = "electrons=3&gamma=0.8&lambda=2&omega_c=0.5&level=0"
	state := fetch[stateAnswer](t, e, "state?"+doublet)
	near(t, "the charge", state.Charge.integral(), 3, 2e-3)
	near(t, "the spin", state.Spin.integral(), 1, 2e-3)
	c := fetch[conditionalAnswer](t, e, "conditional?"+doublet+"&pin_x=0.7&pin_y=0.9")
	near(t, "the others", c.All.integral(), 2, 2e-3)
	near(t, "the others by spin", c.Same.integral()+c.Opposite.integral(), 2, 4e-3)
	if c.Pin != [2]float64{0.7, 0.9} || c.All.at(0.7, 0.9) >= min(c.All.at(0.7, -0.9), c.All.at(-0.7, 0.9)) {
		t.Errorf("the hole is not at the pin %v", c.Pin)
	}
	if singlet := fetch[conditionalAnswer](t, e, "conditional?"+pair); singlet.Same.integral() != 0 {
		t.Error("two electrons of a singlet have the same spin")
	}
}

func TestCurvesAgreeWithTheCursor(t *testing.T) {
	e := ForServer()
	points, _ := fetchCurves(t, e, "electrons=1&gamma=0.8&lambda=0&omega_c=1&axis=omega_c")
	if len(points) != serverRanges()[0].OmegaC.Points {
		t.Fatalf("got %d points", len(points))
	}
	for _, p := range points {
		near(t, "the Fock–Darwin ground level", p.Levels[0].Energy, math.Hypot(0.8+1/0.8, p.Value)/2, 1e-9)
	}
	for i, l := range fetch[levelsAnswer](t, e, fmt.Sprint("levels?electrons=1&gamma=0.8&lambda=0&omega_c=", points[2].Value)).Levels {
		near(t, "a level at the cursor", l.Energy, points[2].Levels[i].Energy, 1e-9)
	}
}

func TestCoarseToFineVisitsEachPointOnce(t *testing.T) {
	for count := 2; count < 50; count++ {
		order := slices.Sorted(slices.Values(coarseToFine(count)))
		if len(order) != count || len(slices.Compact(order)) != count || order[0] != 0 || order[count-1] != count-1 {
			t.Errorf("%d points: %v", count, coarseToFine(count))
		}
	}
}

func TestRefusalsNameTheKey(t *testing.T) {
	e := ForServer()
	for path, want := range map[string]string{
		"levels": "electrons: missing",
		"levels?electrons=7&gamma=1&lambda=1&omega_c=0":                  "electrons: 7 is outside",
		"levels?electrons=2.5&gamma=1&lambda=1&omega_c=0":                "electrons: 2.5 is not a whole",
		"levels?electrons=6&gamma=1&lambda=10&omega_c=0":                 "lambda: 10 is outside",
		"levels?electrons=2&gamma=0,8&lambda=1&omega_c=0":                `gamma: "0,8" is not a number`,
		"levels?electrons=2&gamma=NaN&lambda=1&omega_c=0":                "gamma: NaN is outside",
		"levels?" + pair + "&gamma=1":                                    "gamma: given twice",
		"levels?" + pair + "&shells=9":                                   "shells: unknown key",
		"levels?" + pair + "&basis=best":                                 "is not a choice",
		"levels?%zz":                                                     "cannot be read",
		"state?" + pair + "&level=10":                                    "level: 10 is outside",
		"conditional?" + pair + "&pin_x=1":                               "pin_y: missing",
		"conditional?" + pair + "&pin_x=40&pin_y=0":                      "no density",
		"conditional?electrons=1&gamma=1&lambda=1&omega_c=0":             "only electron",
		"levels?" + pair + "&tilt=-1":                                    "tilt: -1 is outside",
		"levels?electrons=4&gamma=1&lambda=1&omega_c=0&barrier_height=1": "barrier_height: 1 is outside",
		"curves?electrons=4&gamma=1&lambda=1&omega_c=0&axis=tilt":        "tilt is not offered",
		"slosh?electrons=4&gamma=1&lambda=1&omega_c=0":                   "too many",
		"curves?" + pair:                                                 "axis: missing",
		"curves?" + pair + "&axis=width":                                 "is not a choice",
		"levels.csv?" + pair + "&basis=first":                            "basis: unknown key",
	} {
		if w := e.get(t.Context(), path); w.Code != http.StatusBadRequest || !strings.Contains(w.Body.String(), want) {
			t.Errorf("%s: status %d, %s; want %s", path, w.Code, w.Body, want)
		}
	}
}

// FuzzRequest demands of any query a refusal or an answer in the promised form. The
// deadline keeps it quick, and cuts solves short at every stage.
func FuzzRequest(f *testing.F) {
	paths := []string{"levels", "state", "conditional", "curves", "input.toml", "levels.csv", "slosh"}
	for i := range paths {
		for _, rest := range []string{"", "&axis=lambda", "&level=9&pin_x=1e-300&pin_y=-0", "&basis=first", "%0A[basis]", "&barrier_height=1e-300&tilt=0.5"} {
			f.Add(uint8(i), pair+rest)
		}
	}
	f.Add(uint8(0), "electrons=6&gamma=0.7&lambda=5e-324&omega_c=1e-300")
	e := ForServer()
	f.Fuzz(func(t *testing.T, route uint8, raw string) {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		w := e.get(ctx, paths[int(route)%len(paths)]+"?"+raw)
		if !slices.Contains([]int{http.StatusOK, http.StatusBadRequest, http.StatusServiceUnavailable}, w.Code) || w.Body.Len() == 0 {
			t.Fatalf("status %d: %s", w.Code, w.Body)
		}
		if strings.Contains(w.mediaType, "json") {
			body, _ := io.ReadAll(w.Body)
			for line := range strings.Lines(string(body)) {
				if !json.Valid([]byte(line)) || strings.Contains(line, "<") || strings.Contains(line, `"status":500`) {
					t.Fatalf("got %.300s", line)
				}
			}
		}
		if q, err := readQuery(raw, []string{"basis"}, e.ranges); err == nil {
			job, err := q.job()
			if err != nil {
				t.Fatal(err)
			}
			if d := job.Problems[0].Dot; d.Electrons != q.electrons || [...]float64{d.Gamma, d.Lambda, d.OmegaC, d.BarrierHeight, d.Tilt} != q.values {
				t.Fatalf("the input holds %+v, not %v", d, q.values)
			}
		}
	})
}

func TestPicturesSayHowFarTheyHaveConverged(t *testing.T) {
	e := inBrowser()
	const doublet = "conditional?electrons=3&gamma=0.91&lambda=2&omega_c=0"
	if first := fetch[conditionalAnswer](t, e, doublet+"&basis=first").All; first.Error != nil {
		t.Errorf("a first answer claims an error of %g", *first.Error)
	}
	// A growing cut has circular orbitals here, and the smaller one Cartesian ones.
	for level := range 4 {
		if circle := fetch[conditionalAnswer](t, e, fmt.Sprint("conditional?electrons=2&gamma=1&lambda=2&omega_c=2&level=", level)).All; *circle.Error > 0.05 {
			t.Errorf("level %d of a circle in a field has the error %g", level, *circle.Error)
		}
	}
	inside, outside := fetch[conditionalAnswer](t, e, doublet).All, fetch[conditionalAnswer](t, e, doublet+"&pin_x=5.33&pin_y=2.82").All
	if *inside.Error <= 0 || *inside.Error > 0.03 || *outside.Error < 0.1 {
		t.Errorf("the errors are %g for a pin inside the dot, and %g for one far outside", *inside.Error, *outside.Error)
	}
}

// A tilt moves one electron's Gaussian by F/ωx².
func TestATiltedPictureKeepsItsPlace(t *testing.T) {
	charge := fetch[stateAnswer](t, inBrowser(), "state?electrons=1&gamma=0.8&lambda=0&omega_c=0&tilt=0.48").Charge
	for _, x := range []float64{0, 0.75, 2} {
		near(t, "the density", charge.at(x, 0), math.Exp(-0.8*(x-0.75)*(x-0.75))/math.Pi, 3e-3)
	}
}

func TestTheHighestCutGivesARoughAnswer(t *testing.T) {
	e := inBrowser()
	e.ranges[1].cuts = effort{8, 8, 8, 8}
	const crystal = "?electrons=2&gamma=0.9&lambda=10&omega_c=0"
	if a := fetch[levelsAnswer](t, e, "levels"+crystal); !a.Rough || !a.Final {
		t.Errorf("got %+v", a)
	}
	e.ranges[1].Lambda.Points = 2
	if points, _ := fetchCurves(t, e, crystal[1:]+"&axis=lambda"); !points[0].Rough || points[1].Rough {
		t.Errorf("got %+v", points)
	}
}

func TestAPauseCanEndTheWork(t *testing.T) {
	for _, route := range []string{"levels", "slosh"} {
		ctx, cancel := context.WithCancel(t.Context())
		if w := ForBrowser(cancel).get(ctx, route+"?"+pair); w.Code != statusBusy {
			t.Errorf("%s: status %d", route, w.Code)
		}
	}
}

// The effective Hartree energy and Bohr radius of GaAs, from those of hydrogen.
func TestMaterialsHaveTheirScales(t *testing.T) {
	const mass, permittivity, cyclotron = 0.067, 12.9, 0.11576764 // meV/T for a free electron
	gaAs := fetch[[]material](t, ForServer(), "materials")[0]
	near(t, "ħω0", gaAs.Energy, 27211.386*mass/(permittivity*permittivity), 1e-5)
	near(t, "l0", gaAs.Length, 0.05291772*permittivity/mass, 1e-5)
	near(t, "the field", gaAs.Field, gaAs.Energy*mass/cyclotron, 1e-5)
}
