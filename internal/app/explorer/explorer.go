// Package explorer answers the requests of the page for teaching. It knows nothing of HTTP,
// so the same answers come from package web's server and from a browser's Web Worker.
//
// Every answer comes from a TOML input that is read as `anisodot run` reads it,
// so the input that the page hands out is the one that was solved.
package explorer

import (
	"context"
	"encoding/json"
	"errors"
	"runtime"

	"github.com/anisodot/anisodot/dot"
)

// Explorer holds what the requests share. It is safe for concurrent use.
type Explorer struct {
	ranges []reach
	// The quick queue keeps small dots and pins from waiting behind long solves.
	quick, slow *queue
	cache       *cache
	mostKept    int64 // the most that a dot's states count for in the cache
}

// ForServer returns an explorer that a class shares.
func ForServer() *Explorer {
	slots := min(max(runtime.GOMAXPROCS(0), 2), mostSlots)
	return &Explorer{serverRanges(), newQueue(slots, 2, quickMemory), newQueue(slots, 1, slowMemory), newCache(cacheBytes), slowMemory}
}

// ForBrowser returns an explorer for one thread of a phone. Nothing can interrupt that thread,
// so a computation calls pause at short intervals, which may let other events in.
func ForBrowser(pause func()) *Explorer {
	// The cache must hold the latest dot in two cuts, or every move of the pin would solve it again.
	e := &Explorer{browserRanges(), newQueue(1, 1, browserMemory), newQueue(1, 1, browserMemory), newCache(browserCacheBytes), browserCacheBytes / 3}
	for _, q := range []*queue{e.quick, e.slow} {
		q.pause, q.waitTime, q.solveTime = pause, browserTime, browserTime
	}
	return e
}

// Reply receives an answer in one or more pieces, each with the media type of the whole.
type Reply func(mediaType string, piece []byte)

func (r Reply) json(value any) { r.line("application/json", value) }

func (r Reply) line(mediaType string, value any) {
	text, err := json.Marshal(value)
	if err != nil { // a number is not finite
		text, _ = json.Marshal(problemOf(err))
	}
	r(mediaType, append(text, '\n'))
}

// Answer replies to a route, such as "levels", with a query in the form of an address's.
// If it returns a problem, it has replied nothing.
func (e *Explorer) Answer(ctx context.Context, route, rawQuery string, reply Reply) *Problem {
	var handle func(context.Context, Reply, query) error
	var keys []string // that the query may have beside the dot's
	switch route {
	case "ranges":
		reply.json(e.ranges)
		return nil
	case "materials":
		return problemOf(writeMaterials(reply))
	case "levels":
		handle, keys = e.levels, []string{"basis"}
	case "state":
		handle, keys = e.state, []string{"basis", "level"}
	case "conditional":
		handle, keys = e.conditional, []string{"basis", "level", "pin_x", "pin_y"}
	case "slosh":
		handle = e.slosh
	case "curves":
		handle, keys = e.curves, []string{"axis"}
	case "input.toml":
		handle, keys = writeInput, []string{"axis"}
	case "levels.csv":
		handle, keys = e.writeCSV, []string{"axis"}
	default:
		return &Problem{"there is no such route", statusUnknown}
	}
	q, err := readQuery(rawQuery, keys, e.ranges)
	if err == nil {
		err = handle(ctx, reply, q)
	}
	return problemOf(err)
}

// Problem is an error as the page gets it.
type Problem struct {
	Error  string `json:"error"`
	Status int    `json:"status"`
}

// The statuses are HTTP's. Importing its package would add a third to the WebAssembly.
const (
	statusRefused   = 400
	statusUnknown   = 404
	statusTooCostly = 422
	statusBroken    = 500
	statusBusy      = 503
)

func problemOf(err error) *Problem {
	_, refused := errors.AsType[*dot.InputError](err)
	switch {
	case err == nil:
		return nil
	case refused:
		return &Problem{err.Error(), statusRefused}
	case errors.Is(err, errTooCostly):
		return &Problem{errTooCostly.Error(), statusTooCostly}
	case errors.Is(err, errBusy), errors.Is(err, context.DeadlineExceeded), errors.Is(err, context.Canceled):
		return &Problem{errBusy.Error(), statusBusy}
	}
	return &Problem{err.Error(), statusBroken}
}
