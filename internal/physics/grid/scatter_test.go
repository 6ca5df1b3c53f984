package grid

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func listed(n int, f function, place func(i int) (x, y float64)) (data []byte) {
	for i := range n {
		x, y := place(i)
		data = fmt.Appendln(data, x, y, f(x, y))
	}
	return data
}

func TestScatteredNodesKeepACubic(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	even := func(int) (x, y float64) { return 2*r.Float64() - 1, 2*r.Float64() - 1 }
	f := func(x, y float64) float64 { return 3 + x*x + x*y/2 + 2*y*y - y + x*x*y }
	for name, place := range map[string]func(int) (x, y float64){
		"random": even,
		"refined tenfold": func(i int) (x, y float64) {
			x, y = even(i)
			return x / float64(1+i%2*9), y / float64(1+i%2*9)
		},
		"triangles":  func(i int) (x, y float64) { return (float64(i%30) + float64(i/30%2)/2) / 15, float64(i/30) / 17 },
		"stretched":  func(i int) (x, y float64) { return r.Float64(), float64(i%12) / 12 },
		"one absent": func(i int) (x, y float64) { i += min(1, i/400); return float64(i%17) / 17, float64(i/17) / 30 },
	} {
		data := listed(900, f, place)
		g := mustParse(t, data, Options{})
		if d := worst(g, f); !(d < 1e-9) {
			t.Errorf("%s: off by %g", name, d)
		}
		if twice := mustParse(t, slices.Concat(shuffled(string(data), 0), data), Options{}); twice.Sum() != g.Sum() {
			t.Errorf("%s: order or duplicates matter", name)
		}
	}
}

func TestScatteredErrorFallsAsTheFourthPower(t *testing.T) {
	f := func(x, y float64) float64 { return math.Exp(-8 * (x*x + y*y)) }
	deviation := func(n int) float64 {
		return worst(mustParse(t, listed(n, f, func(i int) (x, y float64) {
			_, x = math.Modf(float64(i) * math.Phi)
			return 2*x - 1, 2*float64(i)/float64(n) - 1
		}), Options{}), f)
	}
	if coarse, fine := deviation(1000), deviation(4000); !(fine < 1e-3 && fine < coarse/10) {
		t.Error(coarse, fine)
	}
}

func TestMeshIsNotExtended(t *testing.T) {
	g := mustParse(t, listed(2000, func(x, y float64) float64 {
		if math.Hypot(x-.5, y) < .15 {
			return math.NaN()
		}
		return x * y
	}, func(i int) (x, y float64) {
		y, x = math.Sincos(float64(i) * 2 * math.Pi * math.Phi)
		radius := math.Sqrt(float64(i) / 2000)
		return radius * x, radius * y
	}), Options{})
	if _, _, found := g.Hole(-.6, .2, -.6, .6); found || !math.IsNaN(g.At(.9, .9)) || !math.IsNaN(g.At(.5, 0)) {
		t.Error(found, g.At(.9, .9), g.At(.5, 0))
	}
}

func TestNeighboursAreTheNearest(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	points := make([]point, 500)
	for i := range points {
		points[i].at = [3]float64{r.NormFloat64(), float64(r.IntN(9))}
	}
	search := newTree(points)
	for range 100 {
		x, y := 3*r.NormFloat64(), 9*r.Float64()
		var all []float64
		for _, p := range points {
			all = append(all, math.Hypot(p.at[0]-x, p.at[1]-y))
		}
		slices.Sort(all)
		if found := search.nearest(x, y, 30, nil); math.Abs(math.Sqrt(found[29].square)-all[29]) > 1e-12 {
			t.Fatal(x, y)
		}
	}
}
