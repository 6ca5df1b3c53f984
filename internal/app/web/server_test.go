package web

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"
)

const pair = "electrons=2&gamma=1&lambda=1&omega_c=0"

// send hands a request to the whole handler, without a socket.
func (e *explorer) send(r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	guard(hosts{}, e.routes()).ServeHTTP(w, r)
	return w
}

func (e *explorer) get(ctx context.Context, path string) *httptest.ResponseRecorder {
	return e.send(httptest.NewRequestWithContext(ctx, http.MethodGet, "http://localhost"+path, nil))
}

func fetch[T any](t testing.TB, e *explorer, path string) (value T) {
	t.Helper()
	w := e.get(t.Context(), path)
	if err := json.Unmarshal(w.Body.Bytes(), &value); err != nil || w.Code != http.StatusOK {
		t.Fatalf("%s: status %d, %v: %.300s", path, w.Code, err, w.Body)
	}
	return value
}

func fetchCurves(t *testing.T, e *explorer, query string) (points []curvePoint, transitions []crossing) {
	t.Helper()
	for line := range strings.Lines(e.get(t.Context(), "/api/curves?"+query).Body.String()) {
		var l struct {
			curvePoint
			curveEnd
			problem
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
	return sum * p.Unit * 4 * p.Right * p.Top / ((mapPoints - 1) * (mapPoints - 1))
}

// at is the value at the nearest place of the grid.
func (p picture) at(x, y float64) float64 {
	index := func(part float64) int { return int(math.Round((part + 1) * (mapPoints - 1) / 2)) }
	return p.Unit * float64(p.Values[index(y/p.Top)*mapPoints+index(x/p.Right)])
}

// Two electrons at λ = 1 have the energy 3 (Taut, J. Phys. A 27, 1045).
func TestLevelsHoldTheExactEnergyAndRefine(t *testing.T) {
	e := newExplorer()
	coarse := fetch[levelsAnswer](t, e, "/api/levels?"+pair)
	near(t, "the lowest level", coarse.Levels[0].Energy, 3, coarse.Levels[0].BasisError)

	const four = "/api/levels?electrons=4&gamma=0.9&lambda=0.5&omega_c=0"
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
	e := newExplorer()
	const crystal = "?electrons=3&gamma=0.5&lambda=10&omega_c=2&basis=first"
	if a := fetch[levelsAnswer](t, e, "/api/levels"+crystal); !a.Rough || a.Final || a.Excitations != ranges()[2].cuts[first] {
		t.Errorf("got %+v", a)
	}
	near(t, "the charge", fetch[stateAnswer](t, e, "/api/state"+crystal).Charge.integral(), 3, 2e-3)
}

func TestLightKeepsTheSpin(t *testing.T) {
	for _, l := range fetch[levelsAnswer](t, newExplorer(), "/api/levels?electrons=2&gamma=0.8&lambda=0&omega_c=0").Levels[1:3] {
		if (l.Light > 0) != (l.Spin == 0) {
			t.Errorf("from the singlet, light gives %+v", l)
		}
	}
}

func TestPicturesCountTheElectrons(t *testing.T) {
	e := newExplorer()
	const doublet = "electrons=3&gamma=0.8&lambda=2&omega_c=0.5&level=0"
	state := fetch[stateAnswer](t, e, "/api/state?"+doublet)
	near(t, "the charge", state.Charge.integral(), 3, 2e-3)
	near(t, "the spin", state.Spin.integral(), 1, 2e-3)
	c := fetch[conditionalAnswer](t, e, "/api/conditional?"+doublet+"&pin_x=0.7&pin_y=0.9")
	near(t, "the others", c.All.integral(), 2, 2e-3)
	near(t, "the others by spin", c.Same.integral()+c.Opposite.integral(), 2, 4e-3)
	if c.Pin != [2]float64{0.7, 0.9} || c.All.at(0.7, 0.9) >= min(c.All.at(0.7, -0.9), c.All.at(-0.7, 0.9)) {
		t.Errorf("the hole is not at the pin %v", c.Pin)
	}
	if singlet := fetch[conditionalAnswer](t, e, "/api/conditional?"+pair); singlet.Same.integral() != 0 {
		t.Error("two electrons of a singlet have the same spin")
	}
}

func TestCurvesAgreeWithTheCursor(t *testing.T) {
	e := newExplorer()
	points, _ := fetchCurves(t, e, "electrons=1&gamma=0.8&lambda=0&omega_c=1&axis=omega_c")
	if len(points) != ranges()[0].OmegaC.Points {
		t.Fatalf("got %d points", len(points))
	}
	for _, p := range points {
		near(t, "the Fock–Darwin ground level", p.Levels[0].Energy, math.Hypot(0.8+1/0.8, p.Value)/2, 1e-9)
	}
	for i, l := range fetch[levelsAnswer](t, e, fmt.Sprint("/api/levels?electrons=1&gamma=0.8&lambda=0&omega_c=", points[2].Value)).Levels {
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
	e := newExplorer()
	for path, want := range map[string]string{
		"levels": "electrons: missing",
		"levels?electrons=7&gamma=1&lambda=1&omega_c=0":      "electrons: 7 is outside",
		"levels?electrons=2.5&gamma=1&lambda=1&omega_c=0":    "electrons: 2.5 is not a whole",
		"levels?electrons=6&gamma=1&lambda=10&omega_c=0":     "lambda: 10 is outside",
		"levels?electrons=2&gamma=0,8&lambda=1&omega_c=0":    `gamma: \"0,8\" is not a number`,
		"levels?electrons=2&gamma=NaN&lambda=1&omega_c=0":    "gamma: NaN is outside",
		"levels?" + pair + "&gamma=1":                        "gamma: given twice",
		"levels?" + pair + "&shells=9":                       "shells: unknown key",
		"levels?" + pair + "&basis=best":                     "is not a choice",
		"levels?%zz":                                         "cannot be read",
		"state?" + pair + "&level=10":                        "level: 10 is outside",
		"conditional?" + pair + "&pin_x=1":                   "pin_y: missing",
		"conditional?" + pair + "&pin_x=40&pin_y=0":          "no density",
		"conditional?electrons=1&gamma=1&lambda=1&omega_c=0": "only electron",
		"curves?" + pair:                                     "axis: missing",
		"curves?" + pair + "&axis=tilt":                      "is not a choice",
		"levels.csv?" + pair + "&basis=first":                "basis: unknown key",
	} {
		if w := e.get(t.Context(), "/api/"+path); w.Code != http.StatusBadRequest || !strings.Contains(w.Body.String(), want) {
			t.Errorf("%s: status %d, %s; want %s", path, w.Code, w.Body, want)
		}
	}
}

func TestHosts(t *testing.T) {
	local, public := hosts{names: []string{""}}, hosts{names: []string{"lectern"}, public: true}
	for host, want := range map[string][2]bool{
		"localhost:8642": {true, true}, "LocalHost": {true, true}, "127.0.0.1:1": {true, true}, "[::1]:8642": {true, true},
		"192.0.2.7:8642": {false, true}, "Lectern:8642": {false, true},
		"example.org": {}, "localhost.example.org": {}, "127.0.0.1.example.org:8642": {}, "": {}, ".": {},
	} {
		if got := [2]bool{local.admit(host), public.admit(host)}; got != want {
			t.Errorf("%q: a local and a public server say %v, want %v", host, got, want)
		}
	}
}

func TestGuard(t *testing.T) {
	e := newExplorer()
	for _, c := range []struct {
		method, path, body, host, site string
		status                         int
	}{
		{"GET", "/", "", "localhost", "cross-site", http.StatusOK}, // a link from the course's page
		{"GET", "/main.js", "", "localhost", "same-origin", http.StatusOK},
		{"GET", "/server.go", "", "localhost", "", http.StatusNotFound},
		{"GET", "/", "", "example.org", "", http.StatusForbidden},
		{"GET", "/api/ranges", "", "localhost", "cross-site", http.StatusForbidden},
		{"POST", "/api/ranges", "", "localhost", "", http.StatusMethodNotAllowed},
		{"GET", "/api/ranges", "body", "localhost", "", http.StatusRequestEntityTooLarge},
		{"GET", "/?" + strings.Repeat("x", addressBytes), "", "localhost", "", http.StatusRequestURITooLong},
	} {
		r := httptest.NewRequest(c.method, c.path, strings.NewReader(c.body))
		r.Host = c.host
		r.Header.Set("Sec-Fetch-Site", c.site)
		if w := e.send(r); w.Code != c.status || w.Header().Get("Content-Security-Policy") != policy {
			t.Errorf("%.100v: status %d with the headers %v", c, w.Code, w.Header())
		}
	}
}

// FuzzRequest demands of any query a refusal or an answer in the promised form. The
// deadline keeps it quick, and cuts solves short at every stage.
func FuzzRequest(f *testing.F) {
	paths := []string{"/api/levels", "/api/state", "/api/conditional", "/api/curves", "/api/input.toml", "/api/levels.csv", "/"}
	for i := range paths {
		for _, rest := range []string{"", "&axis=lambda", "&level=9&pin_x=1e-300&pin_y=-0", "&basis=first", "%0A[basis]"} {
			f.Add(uint8(i), pair+rest)
		}
	}
	f.Add(uint8(0), "electrons=6&gamma=0.7&lambda=5e-324&omega_c=1e-300")
	e := newExplorer()
	f.Fuzz(func(t *testing.T, route uint8, raw string) {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		r := httptest.NewRequestWithContext(ctx, http.MethodGet, "http://localhost"+paths[int(route)%len(paths)], nil)
		r.URL.RawQuery = raw
		w := e.send(r)
		if !slices.Contains([]int{http.StatusOK, http.StatusBadRequest, http.StatusServiceUnavailable}, w.Code) || w.Body.Len() == 0 {
			t.Fatalf("status %d: %s", w.Code, w.Body)
		}
		if w.Code != http.StatusOK || strings.Contains(w.Header().Get("Content-Type"), "json") {
			body, _ := io.ReadAll(w.Body)
			for line := range strings.Lines(string(body)) {
				if !json.Valid([]byte(line)) || strings.Contains(line, "<") || strings.Contains(line, `"status":500`) {
					t.Fatalf("got %.300s", line)
				}
			}
		}
		if q, err := readQuery(raw, []string{"basis"}); err == nil {
			job, err := q.job()
			if err != nil {
				t.Fatal(err)
			}
			if d := job.Problems[0].Dot; d.Electrons != q.electrons || [3]float64{d.Gamma, d.Lambda, d.OmegaC} != q.values {
				t.Fatalf("the input holds %+v, not %v", d, q.values)
			}
		}
	})
}
