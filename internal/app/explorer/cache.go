package explorer

import (
	"container/list"
	"context"
	"fmt"
	"sync"
)

// cache keeps the most recently used results within a budget of bytes. Those who
// ask for the same key share one computation, which ends when the last of them leaves.
type cache struct {
	mutex        sync.Mutex
	entries      map[string]*entry
	recent       list.List // the keys of finished entries, the latest first
	used, budget int64
}

type entry struct {
	done    chan struct{} // closed once value and err are set
	value   any
	err     error
	bytes   int64
	place   *list.Element // nil until it is finished
	waiters int
	cancel  context.CancelFunc
}

func newCache(budget int64) *cache { return &cache{entries: map[string]*entry{}, budget: budget} }

// cached returns the value of a key. Compute also says how many bytes its value holds. Errors are not kept.
func cached[T any](ctx context.Context, c *cache, key string, compute func(context.Context) (T, int64, error)) (value T, err error) {
	if err := ctx.Err(); err != nil {
		return value, err
	}
	e := c.join(key, func(ctx context.Context) (any, int64, error) { return compute(ctx) })
	defer c.leave(key, e)
	select {
	case <-e.done:
		value, _ = e.value.(T)
		return value, e.err
	case <-ctx.Done():
		return value, ctx.Err()
	}
}

func (c *cache) join(key string, compute func(context.Context) (any, int64, error)) *entry {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	e := c.entries[key]
	if e == nil {
		ctx, cancel := context.WithCancel(context.Background())
		e = &entry{done: make(chan struct{}), cancel: cancel}
		c.entries[key] = e
		go func() {
			defer close(e.done)
			defer c.finish(key, e)
			defer func() { // as net/http does for a handler: one dot's bug must not end the class
				if cause := recover(); cause != nil {
					e.err = fmt.Errorf("the computation broke down: %v", cause)
				}
			}()
			e.value, e.bytes, e.err = compute(ctx)
		}()
	} else if e.place != nil {
		c.recent.MoveToFront(e.place)
	}
	e.waiters++
	return e
}

func (c *cache) leave(key string, e *entry) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if e.waiters--; e.waiters > 0 {
		return
	}
	e.cancel()
	if e.place == nil && c.entries[key] == e {
		delete(c.entries, key)
	}
}

func (c *cache) finish(key string, e *entry) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.entries[key] != e { // everyone has left
		return
	}
	if e.err != nil || e.bytes > c.budget {
		delete(c.entries, key)
		return
	}
	e.place = c.recent.PushFront(key)
	for c.used += e.bytes; c.used > c.budget; {
		oldest, _ := c.recent.Remove(c.recent.Back()).(string)
		c.used -= c.entries[oldest].bytes
		delete(c.entries, oldest)
	}
}
