package web

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // empties the pools
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestThirtyStudentsStayWithinTheCache(t *testing.T) {
	e := newExplorer()
	e.cache.budget = 24 << 20
	before := liveHeap()
	var class sync.WaitGroup
	var answered atomic.Int64
	for student := range 30 {
		class.Go(func() {
			switch w := e.get(t.Context(), fmt.Sprint("/api/conditional?electrons=3&gamma=0.9&omega_c=0&basis=first&pin_x=1&pin_y=0&lambda=", float64(student)/10)); w.Code {
			case http.StatusOK:
				answered.Add(1)
			case http.StatusServiceUnavailable:
			default:
				t.Errorf("status %d: %s", w.Code, w.Body)
			}
		})
	}
	class.Wait()
	if held := liveHeap() - before; answered.Load() == 0 || held > e.cache.used || e.cache.used > e.cache.budget {
		t.Errorf("after %d answers the heap has grown by %d bytes, and the cache counts %d of %d", answered.Load(), held, e.cache.used, e.cache.budget)
	}
}

func TestAFullQueueSaysBusy(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		e := newExplorer()
		for range cap(e.slow.slots) {
			e.slow.slots <- struct{}{}
		}
		start := time.Now()
		var class sync.WaitGroup
		var atOnce atomic.Int64
		for student := range mostWaiting + 5 {
			class.Go(func() {
				w := e.get(t.Context(), fmt.Sprint("/api/levels?electrons=5&gamma=1&omega_c=0&lambda=", float64(student)/100))
				if w.Code != http.StatusServiceUnavailable || w.Header().Get("Retry-After") == "" || !strings.Contains(w.Body.String(), "busy") {
					t.Errorf("status %d: %s", w.Code, w.Body)
				}
				if time.Since(start) == 0 {
					atOnce.Add(1)
				}
			})
		}
		fetch[levelsAnswer](t, e, "/api/levels?"+pair+"&basis=first") // a small dot passes them
		class.Wait()
		if atOnce.Load() != 5 {
			t.Errorf("%d requests were turned away without waiting, want 5", atOnce.Load())
		}
	})
}

func TestACostlySolveIsRefused(t *testing.T) {
	short, small := newExplorer(), newExplorer()
	short.slow.solveTime, small.slow = time.Millisecond, newQueue(1, 1, 16<<20)
	for _, e := range []*explorer{short, small} {
		if w := e.get(t.Context(), "/api/levels?electrons=5&gamma=1&lambda=1&omega_c=0"); w.Code != http.StatusUnprocessableEntity {
			t.Errorf("status %d: %s", w.Code, w.Body)
		}
	}
}

func TestWorkIsSharedAndEndsWithItsLastWaiter(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCache(1)
		var started, ended atomic.Int64
		var leave []context.CancelFunc
		for range 2 {
			ctx, cancel := context.WithCancel(t.Context())
			leave = append(leave, cancel)
			go func() {
				_, _ = cached(ctx, c, "key", func(ctx context.Context) (int, int64, error) {
					started.Add(1)
					<-ctx.Done()
					ended.Add(1)
					return 0, 0, ctx.Err()
				})
			}()
		}
		synctest.Wait()
		for i, cancel := range leave {
			cancel()
			if synctest.Wait(); started.Load() != 1 || ended.Load() != int64(i) {
				t.Errorf("after %d left, %d computations had started and %d ended", i+1, started.Load(), ended.Load())
			}
		}
		if len(c.entries) != 0 {
			t.Error("the cache keeps a cancelled computation")
		}
	})
}

func TestCacheDropsTheLeastRecentAndKeepsNoErrors(t *testing.T) {
	c, computed := newCache(2), ""
	for _, key := range strings.Split("abacab!!", "") {
		_, _ = cached(t.Context(), c, key, func(context.Context) (int, int64, error) {
			if computed += key; key == "!" {
				return 0, 0, errors.New("failed")
			}
			return 0, 1, nil
		})
	}
	if computed != "abcb!!" {
		t.Errorf("computed %s", computed)
	}
}

func TestAPanicEndsOnlyItsRequest(t *testing.T) {
	c := newCache(1)
	if _, err := cached(t.Context(), c, "key", func(context.Context) (int, int64, error) { panic("a bug") }); err == nil || len(c.entries) != 0 {
		t.Errorf("got %v", err)
	}
}

// timeAnswers reports the median, the 90th percentile and the longest time of the answers
// at some places, each given as a fraction of the three ranges. Nothing is cached.
func timeAnswers(b *testing.B, basis string, electrons int, places [][3]float64) {
	var times []float64
	for b.Loop() {
		for _, place := range places {
			path := fmt.Sprint("/api/levels?basis=", basis, "&electrons=", electrons)
			for i, s := range ranges()[electrons-1].spans() {
				path += fmt.Sprintf("&%s=%.2f", axes()[i], s.From+place[i]*(s.To-s.From))
			}
			e, start := newExplorer(), time.Now()
			e.slow.solveTime = requestTime // a slow machine is no failure
			fetch[levelsAnswer](b, e, path)
			times = append(times, time.Since(start).Seconds()*1000)
		}
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2], "ms-median")
	b.ReportMetric(times[len(times)*9/10], "ms-90%")
	b.ReportMetric(times[len(times)-1], "ms-longest")
}

func forEachElectronCount(b *testing.B, basis string, places [][3]float64) {
	for i := range ranges() {
		b.Run(fmt.Sprint("N=", i+1), func(b *testing.B) { timeAnswers(b, basis, i+1, places) })
	}
}

// BenchmarkSlider times the first answer to a slider, at places all over the ranges.
func BenchmarkSlider(b *testing.B) {
	random, places := rand.New(rand.NewPCG(1, 2)), make([][3]float64, 40)
	for i := range places {
		places[i] = [3]float64{random.Float64(), random.Float64(), random.Float64()}
	}
	forEachElectronCount(b, "first", places)
}

// BenchmarkCorners times the fine answer at the corners of the ranges, and fails if one is beyond the memory of a solve.
func BenchmarkCorners(b *testing.B) {
	places := make([][3]float64, 8)
	for i := range places {
		places[i] = [3]float64{float64(i & 1), float64(i >> 1 & 1), float64(i >> 2)}
	}
	forEachElectronCount(b, "fine", places)
}
