// Package progress keeps the account of a computation: the work that is done, and
// a forecast of the rest. Work is in the seconds that one reference core would take.
//
// The account travels in the context. Without one, every call here does nothing.
package progress

import (
	"context"
	"slices"
	"sync"
)

// State is how far a computation has come.
type State struct {
	Done, Left       float64 // work; Left is a forecast, and may rise
	Speedup          float64 // that the threads are expected to give
	Finished, Points int
	// Stage names the step of the oldest unfinished point, such as "observables", and may be empty.
	// Part is the fraction of that step that is done, and Work its whole work.
	Stage      string
	Part, Work float64
}

// Fraction is the share of all work that is done.
func (s State) Fraction() float64 {
	if s.Done == 0 {
		return 0
	}
	return s.Done / (s.Done + s.Left)
}

type (
	watcherKey struct{}
	accountKey struct{}
)

// Watch returns a context whose ledgers tell every change to watcher. A nil one hears nothing.
func Watch(ctx context.Context, watcher func(State)) context.Context {
	return context.WithValue(ctx, watcherKey{}, watcher)
}

// Ledger sums the accounts of the points of one sweep. A nil one keeps none.
type Ledger struct {
	mutex   sync.Mutex // over the callbacks and all accounts
	watcher func(State)
	report  func(fraction float64)
	shown   float64

	state State // without the open accounts
	kinds []*Kind
	open  []*Account
}

// NewLedger reports to the context's watcher, and a fraction that never falls to report. It is nil if both are.
func NewLedger(ctx context.Context, report func(fraction float64)) *Ledger {
	watcher, _ := ctx.Value(watcherKey{}).(func(State))
	if watcher == nil && report == nil {
		return nil
	}
	return &Ledger{watcher: watcher, report: report}
}

// Kind is points that are expected to cost the same.
type Kind struct {
	ledger  *Ledger
	guess   float64 // of one point, before any has begun
	speedup float64
	waiting float64 // points
	closed  float64 // points
	spent   float64 // by the closed ones
}

// Add enters some points, each with a guess at its work and the speed-up of the threads.
func (l *Ledger) Add(points int, guess, speedup float64) *Kind {
	kind := &Kind{ledger: l, guess: guess, speedup: speedup, waiting: float64(points)}
	l.kinds, l.state.Points = append(l.kinds, kind), l.state.Points+points
	return kind
}

// Announce tells the watcher what is expected, before any point has begun.
func (l *Ledger) Announce() {
	if l.watcher != nil {
		l.watcher(l.sum())
	}
}

// Account is the work of one point. A nil one keeps none.
type Account struct {
	kind              *Kind
	stage             string
	done, step, later float64 // before the step at hand, of it, and after it
	part              float64
}

// Open begins a point, and returns the context that carries its account.
func (k *Kind) Open(ctx context.Context) (context.Context, *Account) {
	if k == nil {
		return ctx, nil
	}
	a := &Account{kind: k, later: k.guess}
	k.ledger.mutex.Lock()
	defer k.ledger.mutex.Unlock()
	k.waiting, k.ledger.open = k.waiting-1, append(k.ledger.open, a)
	return context.WithValue(ctx, accountKey{}, a), a
}

// Of returns the account of the point at hand, or nil.
func Of(ctx context.Context) *Account {
	a, _ := ctx.Value(accountKey{}).(*Account)
	return a
}

// Begin ends the step at hand and begins another, whose work was part of what was expected.
func (a *Account) Begin(stage string, work float64) {
	a.change(false, func() { a.begin(stage, work, max(a.later-work, 0)) })
}

// BeginBefore is Begin with a new forecast of the work that follows the step.
func (a *Account) BeginBefore(stage string, work, later float64) {
	a.change(false, func() { a.begin(stage, work, later) })
}

func (a *Account) begin(stage string, work, later float64) {
	a.stage, a.done, a.step, a.later, a.part = stage, a.done+a.step, work, later, 0
}

// Advance says which fraction of the step at hand is done.
func (a *Account) Advance(part float64) {
	a.change(true, func() {
		if part > a.part { // and is a number
			a.part = min(part, 1)
		}
	})
}

// Close ends the point.
func (a *Account) Close() {
	a.change(true, func() {
		k := a.kind
		k.closed, k.spent = k.closed+1, k.spent+a.leave()
		k.ledger.state.Finished++
	})
}

// Postpone puts the point back among those that wait.
func (a *Account) Postpone() {
	a.change(false, func() {
		a.kind.guess, a.kind.waiting = max(a.kind.guess, a.leave()+a.later), a.kind.waiting+1
	})
}

// leave takes the account off the open ones, and returns its work.
func (a *Account) leave() float64 {
	l, work := a.kind.ledger, a.done+a.step
	l.open, l.state.Done = slices.DeleteFunc(l.open, func(other *Account) bool { return other == a }), l.state.Done+work
	return work
}

func (a *Account) change(advanced bool, edit func()) {
	if a == nil {
		return
	}
	l := a.kind.ledger
	l.mutex.Lock()
	defer l.mutex.Unlock()
	edit()
	state := l.sum()
	if l.watcher != nil {
		l.watcher(state)
	}
	if l.report != nil && advanced {
		l.shown = max(l.shown, state.Fraction())
		l.report(l.shown)
	}
}

// sum expects of a waiting point the mean work of those of its kind that have begun.
func (l *Ledger) sum() State {
	s, whole, clock := l.state, 0.0, 0.0
	for _, k := range l.kinds {
		begun, work := k.closed, k.spent
		for _, a := range l.open {
			if a.kind == k {
				later := a.later
				if k.closed >= 2 { // a forecast from the first cuts can be wild, and the finished points know better
					later = min(later, 2*max(k.spent/k.closed, a.done+a.step))
				}
				begun, work = begun+1, work+a.done+a.step+later
				s.Done, s.Left = s.Done+a.done+a.part*a.step, s.Left+(1-a.part)*a.step+later
			}
		}
		ahead := k.waiting * k.guess
		if begun > 0 {
			ahead = k.waiting * work / begun
		}
		s.Left, whole, clock = s.Left+ahead, whole+work+ahead, clock+(work+ahead)/k.speedup
	}
	if s.Speedup = 1; clock > 0 {
		s.Speedup = whole / clock
	}
	if len(l.open) > 0 {
		s.Stage, s.Part, s.Work = l.open[0].stage, l.open[0].part, l.open[0].step
	}
	return s
}
