package tables

import (
	"context"

	"github.com/anisodot/anisodot/internal/physics/eigen"
	"github.com/anisodot/anisodot/internal/physics/interaction"
	"github.com/anisodot/anisodot/internal/physics/labelled"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spectator"
	"github.com/anisodot/anisodot/internal/system/memory"
	"github.com/anisodot/anisodot/internal/system/simd"
	"github.com/anisodot/anisodot/internal/system/threads"
)

// Cache keeps the tables of the last set and the terms of the last dot. Its zero value
// is empty, and it serves one caller at a time.
type Cache struct {
	set            *orbital.Set
	pairs          *pair.Space
	links, singles *bySector
	// oneBody belongs to an oscillator, and outlasts a change of the interaction.
	oneBody *onebody.Matrix

	dot      Dot
	relative *interaction.Relative
	terms    [2]*Terms // whole, and the repulsion alone

	arena *memory.Arena
	rough *eigen.Product
}

func (c *Cache) use(set *orbital.Set) {
	if c.set != set {
		c.set, c.pairs, c.links, c.terms = set, pair.NewSpace(set), new(bySector), [2]*Terms{}
		c.singles, c.oneBody = new(bySector), nil
	}
}

// Pairs lists the pairs of a set.
func (c *Cache) Pairs(set *orbital.Set) *pair.Space {
	c.use(set)
	return c.pairs
}

// HasLinks says whether Links would return at once.
func (c *Cache) HasLinks(set *orbital.Set, sector orbital.Sector) bool {
	return c.set == set && c.links.has(sector)
}

// Links joins the states of a space to their spectators.
func (c *Cache) Links(ctx context.Context, space *labelled.Space, team *threads.Team) (*spectator.Table, error) {
	c.use(space.Set)
	return c.links.table(space.Sector, func() (*spectator.Table, error) { return spectator.NewTable(ctx, space, c.pairs, team) })
}

// SingleLinks joins them to the states with one electron less.
func (c *Cache) SingleLinks(ctx context.Context, space *labelled.Space, team *threads.Team) (*spectator.Table, error) {
	c.use(space.Set)
	return c.singles.table(space.Sector, func() (*spectator.Table, error) { return spectator.NewSingleTable(ctx, space, team) })
}

// ForgetLinks lets go of those of every sector.
func (c *Cache) ForgetLinks() { c.links, c.singles = new(bySector), new(bySector) }

// Forget lets go of those of one.
func (c *Cache) Forget(sector orbital.Sector) {
	c.links.tables.Delete(sector)
	c.singles.tables.Delete(sector)
}

// Share returns a Cache for another caller, in other sectors at the same time. It has the terms
// of the dot that was offered last, and the links that either builds, but no arena.
func (c *Cache) Share(ctx context.Context, set *orbital.Set) (Cache, error) {
	_, err := c.Terms(ctx, c.dot, set, false)
	shared := *c
	shared.arena, shared.rough = nil, nil
	return shared, err
}

// Empty lets go of all but the arena.
func (c *Cache) Empty() { *c = Cache{arena: c.arena} }

// Offer begins a dot with an interaction that is already at hand, or with nil for none.
func (c *Cache) Offer(d Dot, relative *interaction.Relative) {
	d.Unlabelled = false // the set has the labels
	if d.Oscillator != c.dot.Oscillator {
		c.oneBody = nil
	}
	c.dot, c.relative, c.terms = d, relative, [2]*Terms{}
}

// Interaction is the dot's, for the set's pairs or more.
func (c *Cache) Interaction(ctx context.Context, d Dot, set *orbital.Set) (_ *interaction.Relative, err error) {
	if c.dot != d || !c.relative.Serves(d.Spec(set.Cut, set.PairReach())) {
		c.Offer(d, nil)
		c.relative, err = d.Interaction(ctx, set.Cut, set.PairReach())
	}
	return c.relative, err
}

// Terms returns those of a dot, or with repulsion those without the one-electron ones.
func (c *Cache) Terms(ctx context.Context, d Dot, set *orbital.Set, repulsion bool) (_ *Terms, err error) {
	c.use(set)
	if _, err := c.Interaction(ctx, d, set); err != nil {
		return nil, err
	}
	if repulsion {
		if c.terms[1] == nil {
			c.terms[1], err = c.With(ctx, d, set, onebody.Matrix{Diagonal: make([]float64, len(set.Orbitals))})
		}
		return c.terms[1], err
	}
	if c.oneBody == nil {
		h, err := d.Hamiltonian(ctx, set)
		if err != nil {
			return nil, err
		}
		c.oneBody = &h
	}
	if c.terms[0] == nil {
		c.terms[0], err = c.With(ctx, d, set, *c.oneBody)
	}
	return c.terms[0], err
}

// With joins any one-electron matrix to the dot's interaction. The result is not kept.
func (c *Cache) With(ctx context.Context, d Dot, set *orbital.Set, h onebody.Matrix) (*Terms, error) {
	relative, err := c.Interaction(ctx, d, set)
	if err != nil {
		return nil, err
	}
	t := &Terms{OneBody: h}
	t.Pairs = pair.NewOperator(c.Pairs(set), pair.Terms{Relative: relative, Phased: d.Phased(), Turn: d.Turn(set.PairReach()), OffDiagonal: h.OffDiagonal}, simd.Best())
	if h.Complex || h.Dense != nil && !h.Dense.IsZero() {
		t.Singles = append(t.Singles, pair.NewSingles(set, func(p, q int) float64 { return real(h.Dense.At(p, q)) }))
	}
	if h.Complex {
		t.Singles = append(t.Singles, pair.NewSingles(set, func(p, q int) float64 { return imag(h.Dense.At(p, q)) }))
	}
	return t, nil
}

// Lend makes the operators take their vectors from an arena. The lender has planned
// their memory, and knows that a Reset ends their use.
func (c *Cache) Lend(arena *memory.Arena) { c.arena = arena }

// Arena is the one that was lent, or nil.
func (c *Cache) Arena() *memory.Arena { return c.arena }

// AskRough makes the next operator put its product in single precision there, or nil if it has none.
func (c *Cache) AskRough(rough *eigen.Product) { c.rough = rough }

// WantsRough says whether that has been asked.
func (c *Cache) WantsRough() bool { return c.rough != nil }

// GiveRough answers AskRough.
func (c *Cache) GiveRough(rough func(ctx context.Context, dst, src []float64) error) {
	if c.rough != nil {
		*c.rough, c.rough = rough, nil
	}
}
