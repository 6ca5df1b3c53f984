package observe

import (
	"context"
	"math"

	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spectator"
)

// TwoBody sets dst[p, q, r, s], of n⁴ numbers for n orbitals, to Σ_στ ⟨a†pσ a†rτ asτ aqσ⟩
// averaged over a group. The labels must be parities. It is for export only: no observable needs it.
func (o *Observer) TwoBody(ctx context.Context, group Group, dst []float64) error {
	grams := make([][2]*gram, o.engine.Basis.Group.Labels())
	pairsOf := func(label int) []pair.Pair { return o.engine.Pairs().Pairs(label, o.engine.Basis.PairReach()) }
	for label := range grams {
		grams[label] = [2]*gram{o.set.pool.gram(len(pairsOf(label))), o.set.pool.gram(len(pairsOf(label)))}
	}
	for _, level := range group {
		links, err := o.engine.Links(ctx, level.Block)
		if err != nil {
			return err
		}
		links.EachBatch(ctx, o.engine.Pairs(), level.Vector, 0, 1, func(a *spectator.Amplitudes) {
			singlets, triplets := a.Channels()
			for exchange, channels := range [2]int{singlets, triplets} {
				for column := range a.Spectators * channels {
					grams[a.Label][exchange].add(1, a.Panels[exchange].Data[column:], a.Panels[exchange].Width, len(a.Pairs))
				}
			}
		})
	}
	clear(dst)
	n := len(o.set.orbitals)
	at := func(p, q, r, s uint16) int { return ((int(p)*n+int(q))*n+int(r))*n + int(s) }
	norm := func(pq pair.Pair) float64 {
		if pq.P == pq.Q {
			return math.Sqrt2
		}
		return 1
	}
	for label, g := range grams {
		singlet, triplet, pairs := g[pair.Singlet].flush(), g[pair.Triplet].flush(), pairsOf(label)
		for i, a := range pairs {
			for j, b := range pairs {
				weight := norm(a) * norm(b) / float64(len(group))
				direct, exchanged := weight*(singlet.at(i, j)+triplet.at(i, j)), weight*(singlet.at(i, j)-triplet.at(i, j))
				dst[at(a.P, b.P, a.Q, b.Q)], dst[at(a.Q, b.Q, a.P, b.P)] = direct, direct
				dst[at(a.P, b.Q, a.Q, b.P)], dst[at(a.Q, b.P, a.P, b.Q)] = exchanged, exchanged
			}
		}
		o.set.pool.give(singlet, triplet, g[pair.Singlet].pending, g[pair.Triplet].pending)
	}
	return ctx.Err()
}

// TwoBodyBytes bounds the memory of TwoBody, with its destination.
func TwoBodyBytes(basis *orbital.Set) float64 {
	n, sizes := float64(len(basis.Orbitals)), pair.NewSizes(basis)
	numbers := n * n * n * n
	for label := range basis.Group.Labels() {
		numbers += 2 * gramNumbers(float64(sizes.Rows(label, basis.PairReach())))
	}
	return 8 * numbers
}

func gramNumbers(size float64) float64 { return size * (size/2 + gramStride + 4) }
