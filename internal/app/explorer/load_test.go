package explorer

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"runtime"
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
	e := ForServer()
	e.cache.budget = 24 << 20
	before := liveHeap()
	var class sync.WaitGroup
	var answered atomic.Int64
	for student := range 30 {
		class.Go(func() {
			switch w := e.get(t.Context(), fmt.Sprint("conditional?electrons=3&gamma=0.9&omega_c=0&basis=first&pin_x=1&pin_y=0&lambda=", float64(student)/10)); w.Code {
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
		e := ForServer()
		for range cap(e.slow.slots) {
			e.slow.slots <- struct{}{}
		}
		start := time.Now()
		var class sync.WaitGroup
		var atOnce atomic.Int64
		for student := range mostWaiting + 5 {
			class.Go(func() {
				w := e.get(t.Context(), fmt.Sprint("levels?electrons=5&gamma=1&omega_c=0&lambda=", float64(student)/100))
				if w.Code != http.StatusServiceUnavailable || !strings.Contains(w.Body.String(), "busy") {
					t.Errorf("status %d: %s", w.Code, w.Body)
				}
				if time.Since(start) == 0 {
					atOnce.Add(1)
				}
			})
		}
		fetch[levelsAnswer](t, e, "levels?"+pair+"&basis=first") // a small dot passes them
		class.Wait()
		if atOnce.Load() != 5 {
			t.Errorf("%d requests were turned away without waiting, want 5", atOnce.Load())
		}
	})
}

func TestACostlySolveIsRefused(t *testing.T) {
	short, small := ForServer(), ForServer()
	short.slow.solveTime, small.slow = time.Millisecond, newQueue(1, 1, 16<<20)
	for _, e := range []*Explorer{short, small} {
		if w := e.get(t.Context(), "levels?electrons=5&gamma=1&lambda=1&omega_c=0"); w.Code != http.StatusUnprocessableEntity {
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
