package explorer

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"
	"time"
)

// place is a fraction of each control's range.
type place [axisCount]float64

// timeAnswers reports the median and the longest time of the answers at some places, and the share
// that is rough. Nothing is cached.
func timeAnswers(b *testing.B, fresh func() *Explorer, basis string, electrons int, places []place) {
	var times []float64
	rough := 0.0
	for b.Loop() {
		for _, place := range places {
			e, path := fresh(), fmt.Sprint("levels?basis=", basis, "&electrons=", electrons)
			for i, s := range e.ranges[electrons-1].spans() {
				path += fmt.Sprintf("&%s=%.2f", axes()[i], s.From+place[i]*(s.To-s.From))
			}
			e.slow.solveTime = time.Hour // a slow machine is no failure
			start := time.Now()
			if fetch[levelsAnswer](b, e, path).Rough {
				rough++
			}
			times = append(times, time.Since(start).Seconds()*1000)
		}
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2], "ms-median")
	b.ReportMetric(times[len(times)-1], "ms-longest")
	b.ReportMetric(100*rough/float64(len(times)), "%-rough")
	if runtime.GOOS == "js" { // where memory is never given back, so this is the peak so far
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		b.ReportMetric(float64(stats.Sys>>20), "MiB")
	}
}

// timeAll takes the places without and with their barrier and tilt, within a server's limits and a browser's.
func timeAll(b *testing.B, basis string, places []place) {
	if runtime.GOOS == "js" {
		debug.SetMemoryLimit(BrowserHeap)
	}
	var plain []place
	for _, p := range places {
		if p[barrierAxis], p[tiltAxis] = 0, 0; !slices.Contains(plain, p) {
			plain = append(plain, p)
		}
	}
	for k, fresh := range []func() *Explorer{ForServer, inBrowser} {
		for i, r := range fresh().ranges {
			name := fmt.Sprint([]string{"server", "browser"}[k], "/N=", i+1)
			b.Run(name+"/plain", func(b *testing.B) { timeAnswers(b, fresh, basis, i+1, plain) })
			if r.Barrier.Points > 0 {
				b.Run(name+"/double", func(b *testing.B) { timeAnswers(b, fresh, basis, i+1, places) })
			}
		}
	}
}

func inBrowser() *Explorer { return ForBrowser(func() {}) }

// BenchmarkSlider times the first answer to a slider, at places all over the ranges.
func BenchmarkSlider(b *testing.B) {
	random, places := rand.New(rand.NewPCG(1, 2)), make([]place, 20)
	for i := range places {
		for k := range places[i] {
			places[i][k] = random.Float64()
		}
	}
	timeAll(b, "first", places)
}

// BenchmarkCorners times the fine answer at the corners of the ranges, and fails if one is beyond the memory of a solve.
func BenchmarkCorners(b *testing.B) {
	places := make([]place, 8)
	for i := range places {
		places[i] = place{float64(i & 1), float64(i >> 1 & 1), float64(i >> 2), 1, 1}
	}
	timeAll(b, "fine", places)
}

// BenchmarkCornersInTime fails if the film of a corner cannot be made.
func BenchmarkCornersInTime(b *testing.B) {
	for i, r := range browserRanges()[:3] {
		b.Run(fmt.Sprint("browser/N=", i+1), func(b *testing.B) {
			for b.Loop() {
				for corner := range 4 {
					v := view{"electrons": i + 1, "gamma": 1, "lambda": r.Lambda.To * float64(corner%2)}
					if corner >= 2 {
						v = v.with(view{"gamma": r.Gamma.From, "omega_c": r.OmegaC.To, "barrier_height": r.Barrier.To, "tilt": r.Tilt.To})
					}
					a := fetch[sloshAnswer](b, inBrowser(), "slosh?"+v.query())
					b.Logf("%v: distortion %.2g, error %.2g", v, a.Distortion, a.Error)
				}
			}
		})
	}
}
