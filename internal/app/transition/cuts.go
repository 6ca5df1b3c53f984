package transition

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/tail"
	"github.com/anisodot/anisodot/spectrum"
)

// A larger cut is cheap if its two sectors have at most so many states, or so many times those
// of the named one. A check solves it some three times, and a search the named one some twenty.
const (
	fewStates   = 30_000
	cheapGrowth = 6
)

// telling is the least size of a cut whose error says something of the larger ones'.
const telling = 4

// shifted moves each cut of a problem by some quanta. It is false where one would vanish.
func shifted(p spectrum.Problem, quanta int) (spectrum.Problem, bool) {
	b, exists := &p.Basis, true
	if b.Shells > 0 {
		b.Shells += quanta
		exists = b.Shells > 0
	}
	if b.Excitations != nil {
		b.Excitations = new(*b.Excitations + quanta)
		exists = exists && *b.Excitations >= 0
	}
	return p, exists
}

// size is a basis's place in the law of its error.
func size(b spectrum.Basis) int {
	if b.Excitations != nil && (b.Shells == 0 || *b.Excitations < b.Shells) {
		return *b.Excitations
	}
	return b.Shells
}

// lawOf is the decay of the error in a problem's spelled-out basis.
func lawOf(p spectrum.Problem) tail.Law {
	o := onebody.Oscillator{Model: p.Dot, Scale: cmp.Or(p.Basis.Scale, 1)}
	if terms := o.Terms(); p.Basis.Fitted || terms.Numerical() { // only a fit knows a potential's narrowest feature
		o.Frame, _ = terms.Fit() // the problem has been solved
	}
	return tail.For(o, p.Basis.Interaction == spectrum.InteractionEffective)
}

func cutText(b spectrum.Basis) string {
	var parts []string
	if b.Shells > 0 {
		parts = append(parts, fmt.Sprintf("shells = %d", b.Shells))
	}
	if b.Excitations != nil {
		parts = append(parts, fmt.Sprintf("excitations = %d", *b.Excitations))
	}
	return strings.Join(parts, " and ")
}

// refused tells a problem that does not exist or fit from a solve that has failed.
func refused(err error) bool {
	_, is := errors.AsType[*dot.InputError](err)
	return is
}

// count is the number of a problem's states, or 0 if it cannot be solved.
func (s *search) count(ctx context.Context, p spectrum.Problem) (total float64) {
	estimate, err := spectrum.Plan(ctx, p, s.Options)
	if err != nil || estimate.Refusal != nil {
		return 0
	}
	for _, sector := range estimate.Sectors {
		total += sector.Dimension
	}
	return total
}

// states counts those of the two sectors in a moved cut. It is 0 if either has none.
func (k *check) states(ctx context.Context, quanta int) float64 {
	p, exists := shifted(k.here, quanta)
	if !exists {
		return 0
	}
	below, above := k.count(ctx, lowestOf(p, k.below)), k.count(ctx, lowestOf(p, k.above))
	if min(below, above) == 0 {
		return 0
	}
	return below + above
}

// ladder lists the cuts to compare, a stride apart, by their descending distance from the crossing's
// own. Beyond the third it takes no tiny one, whose error would say little of the others'.
// A cut that has been grown has spent its work already, so it goes one further only with few states.
func (k *check) ladder(ctx context.Context, stride int, grown bool) []int {
	rungs, most := []int{0}, float64(fewStates)
	if !grown {
		most = max(most, cheapGrowth*k.states(ctx, 0))
	}
	if larger := k.states(ctx, stride); larger > 0 && larger <= most {
		rungs = []int{stride, 0}
		if largest := k.states(ctx, 2*stride); !grown && largest > 0 && largest <= fewStates {
			rungs = []int{2 * stride, stride, 0}
		}
	}
	for quanta := -stride; len(rungs) < tail.Depth && k.states(ctx, quanta) > 0; quanta -= stride {
		if len(rungs) > 2 && size(k.here.Basis)+quanta < telling {
			break
		}
		rungs = append(rungs, quanta)
	}
	return rungs
}
