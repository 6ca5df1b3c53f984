package explorer

import (
	"cmp"
	"math"
	"slices"
	"testing"
)

// vertex is a level on a curve.
type vertex struct {
	level
	value float64
	gap   measured
}

// strandsIn joins the points of a whole stream as the page does.
func strandsIn(points []curvePoint) map[int][]vertex {
	numbers, strands := points[len(points)-1].Strands, map[int][]vertex{}
	for k, p := range slices.SortedFunc(slices.Values(points), func(a, b curvePoint) int { return cmp.Compare(a.Value, b.Value) }) {
		for i, l := range p.Levels {
			strands[numbers[k][i]] = append(strands[numbers[k][i]], vertex{l, p.Value, gapOf(p.Levels, i)})
		}
	}
	return strands
}

// Without repulsion every level is m ω− + n ω+ above the lowest, and a curve must keep its m and n.
// No parity tells (2, 0) from (0, 2) or (4, 0), and in a field none tells (1, 1) from them.
func TestCurvesKeepTheirQuanta(t *testing.T) {
	for _, v := range []view{
		{"electrons": 1, "axis": "gamma"},
		{"electrons": 1, "axis": "gamma", "omega_c": 0.7},
		{"electrons": 1, "axis": "omega_c", "gamma": 0.8},
		{"electrons": 1, "axis": "omega_c", "gamma": 1},
		{"electrons": 2, "axis": "gamma"},
	} {
		points, _ := fetchCurves(t, inBrowser(), v.curves())
		strands, whole := strandsIn(points), 0
		for _, s := range strands {
			follows := func(m, n float64) bool {
				return !slices.ContainsFunc(s, func(p vertex) bool {
					at := v.with(view{v["axis"].(string): p.value})
					gamma, field := at.number("gamma"), at.number("omega_c")
					sum, difference := math.Hypot(gamma+1/gamma, field), math.Hypot(gamma-1/gamma, field)
					return math.Abs(p.gap.value-m*(sum-difference)/2-n*(sum+difference)/2) > 1e-6
				})
			}
			kept := false
			for k := range 100 {
				kept = kept || follows(float64(k/10), float64(k%10))
			}
			if !kept {
				t.Errorf("%v: a curve changes its quanta: %+v", v, s)
			}
			if len(s) == len(points) {
				whole++
			}
		}
		if whole < 4 || len(strands) > 20 {
			t.Errorf("%v: of %d curves, %d run all the way", v, len(strands), whole)
		}
	}
}

// With three electrons, a dark doublet of the bright one's parities crosses it near γ = 0.93.
func TestABrightCurvePassesADarkOne(t *testing.T) {
	e := inBrowser()
	e.ranges[2].Gamma = serverRanges()[2].Gamma
	points, _ := fetchCurves(t, e, "electrons=3&gamma=1&lambda=2&omega_c=0&axis=gamma")
	for _, s := range strandsIn(points) {
		if !isBright(s[0].level) || s[0].value != 0.5 {
			continue
		}
		for _, v := range s {
			near(t, "the bright curve", v.gap.value, v.value, v.gap.bar)
		}
		if s[len(s)-1].value > 0.92 {
			return
		}
	}
	t.Error("no bright curve runs from γ = 0.5 to beyond 0.92")
}
