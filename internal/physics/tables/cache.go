package tables

import (
	"context"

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
	set   *orbital.Set
	pairs *pair.Space
	links map[orbital.Sector]*spectator.Table

	dot      Dot
	relative *interaction.Relative
	terms    [2]*Terms // whole, and the repulsion alone

	arena *memory.Arena
}

func (c *Cache) use(set *orbital.Set) {
	if c.set != set {
		c.set, c.pairs, c.links, c.terms = set, pair.NewSpace(set), map[orbital.Sector]*spectator.Table{}, [2]*Terms{}
	}
}

// Pairs lists the pairs of a set.
func (c *Cache) Pairs(set *orbital.Set) *pair.Space {
	c.use(set)
	return c.pairs
}

// HasLinks says whether Links would return at once.
func (c *Cache) HasLinks(set *orbital.Set, sector orbital.Sector) bool {
	return c.set == set && c.links[sector] != nil
}

// Links joins the states of a space to their spectators.
func (c *Cache) Links(ctx context.Context, space *labelled.Space, team *threads.Team) (*spectator.Table, error) {
	if c.use(space.Set); c.links[space.Sector] == nil {
		table, err := spectator.NewTable(ctx, space, c.pairs, team)
		if err != nil {
			return nil, err
		}
		c.links[space.Sector] = table
	}
	return c.links[space.Sector], nil
}

// ForgetLinks lets go of those of every sector.
func (c *Cache) ForgetLinks() { clear(c.links) }

// Offer begins a dot with an interaction that is already at hand, or with nil for none.
func (c *Cache) Offer(d Dot, relative *interaction.Relative) {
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

// Terms returns those of a dot.
func (c *Cache) Terms(ctx context.Context, d Dot, set *orbital.Set) (*Terms, error) {
	return c.kept(ctx, 0, d, set, d.Matrix)
}

// Repulsion returns the terms without the one-electron ones.
func (c *Cache) Repulsion(ctx context.Context, d Dot, set *orbital.Set) (*Terms, error) {
	return c.kept(ctx, 1, d, set, func(*orbital.Set) (onebody.Matrix, error) {
		return onebody.Matrix{Diagonal: make([]float64, len(set.Orbitals))}, nil
	})
}

func (c *Cache) kept(ctx context.Context, kind int, d Dot, set *orbital.Set, oneBody func(*orbital.Set) (onebody.Matrix, error)) (*Terms, error) {
	if c.use(set); c.dot == d && c.terms[kind] != nil {
		return c.terms[kind], nil
	}
	h, err := oneBody(set)
	if err != nil {
		return nil, err
	}
	terms, err := c.With(ctx, d, set, h)
	c.terms[kind] = terms
	return terms, err
}

// With joins any one-electron matrix to the dot's interaction. The result is not kept.
func (c *Cache) With(ctx context.Context, d Dot, set *orbital.Set, h onebody.Matrix) (*Terms, error) {
	relative, err := c.Interaction(ctx, d, set)
	if err != nil {
		return nil, err
	}
	return &Terms{h, pair.NewOperator(c.Pairs(set), pair.Terms{Relative: relative, Phased: d.Phased(), Turn: d.Turn(set.PairReach()), OffDiagonal: h.OffDiagonal}, simd.Best())}, nil
}

// Lend makes the operators take their vectors from an arena. The lender has planned
// their memory, and knows that a Reset ends their use.
func (c *Cache) Lend(arena *memory.Arena) { c.arena = arena }

// Arena is the one that was lent, or nil.
func (c *Cache) Arena() *memory.Arena { return c.arena }
