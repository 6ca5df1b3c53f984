//go:build js && wasm

// Worker answers the explorer's page from within a Web Worker. static/worker.js starts it, and
// static/workers.js is the other end of its messages.
package main

import (
	"context"
	"runtime/debug"
	"syscall/js"
	"time"

	"github.com/anisodot/anisodot/internal/app/explorer"
)

// patience is how long a computation runs before it looks for messages.
const patience = 30 * time.Millisecond

// newPause returns a function that now and then waits for a turn of the event loop. A
// message to itself queues behind the page's, and unlike a timer is never slowed down.
func newPause() func() {
	channel, last := js.Global().Get("MessageChannel").New(), time.Now()
	var waiting []chan struct{}
	channel.Get("port1").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		close(waiting[0])
		waiting, last = waiting[1:], time.Now()
		return nil
	}))
	return func() {
		if time.Since(last) < patience {
			return
		}
		turn := make(chan struct{})
		waiting = append(waiting, turn)
		channel.Get("port2").Call("postMessage", nil)
		<-turn
	}
}

func main() {
	debug.SetMemoryLimit(explorer.BrowserHeap) // WebAssembly never gives memory back
	e, running := explorer.ForBrowser(newPause()), map[int]context.CancelFunc{}
	post := func(message map[string]any) { js.Global().Call("postMessage", message) }

	// A message with a route starts a request, and one without cancels it.
	js.Global().Set("onmessage", js.FuncOf(func(_ js.Value, events []js.Value) any {
		message := events[0].Get("data")
		id := message.Get("id").Int()
		if message.Get("route").IsUndefined() {
			if cancel := running[id]; cancel != nil {
				cancel()
			}
			return nil
		}
		route, query := message.Get("route").String(), message.Get("query").String()
		ctx, cancel := context.WithCancel(context.Background())
		running[id] = cancel
		go func() {
			defer cancel()
			end := map[string]any{"id": id}
			if p := e.Answer(ctx, route, query, func(mediaType string, piece []byte) {
				post(map[string]any{"id": id, "type": mediaType, "piece": string(piece)})
			}); p != nil {
				end["error"], end["status"] = p.Error, p.Status
			}
			delete(running, id)
			post(end)
		}()
		return nil
	}))
	post(map[string]any{"ready": true})
	select {}
}
