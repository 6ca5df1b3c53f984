// Package observe computes observables from the eigenvectors of a solution.
//
// One-body quantities go through the states of N − 1 electrons, and two-body ones
// through the engine's own tables of N − 2. Neither stores a matrix between pairs.
package observe

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/system/progress"
	"github.com/anisodot/anisodot/observable"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

// The shares of the one-body and the two-body values in the progress. The dipoles have the rest.
const oneBodyShare, pairShare = 0.5, 0.15

// Settings say what to compute. They are valid and have their defaults filled in.
type Settings struct {
	Levels, Configurations int
	Points                 int // along each axis of the maps, odd; 0 is no maps
	Pin                    *observable.Point
	Keep                   bool // needs Points
}

// Bytes bounds the memory that Levels takes and returns, beside the engine's. Its
// pair operator takes the place of the solve's.
func (s Settings) Bytes(l *search.Layout) float64 {
	if s.Levels == 0 {
		return 0
	}
	n, levels, threads := float64(len(l.Basis.Orbitals)), min(float64(s.Levels), l.States()), float64(l.Threads())
	labels := max(float64(l.Basis.Group.Labels()), 1)
	if l.Modes != onebody.Cartesian {
		n = float64(len(onebody.Shells(l.Basis.Orbitals)))
	}
	block := 1.2*n/labels + 4 // the labels are not quite equal in size
	numbers := labels * ((2*threads+2)*gramNumbers(block) + block*block)
	if s.Points > 0 {
		points := float64(s.Points + 8)
		numbers += spinPairs*threads*gramNumbers(n) + 2*n*n + levels*(labels*block*block+7*points*points+3*n*points)
		if !s.Keep { // the program converts one level's maps at a time, and copies them to write them
			numbers += 3 * 7 * points * points
		}
	}
	if s.Keep {
		numbers += levels*l.Largest + l.LinkBytes()/8
	}
	if l.Dense { // the operators, and the imaginary parts
		numbers += 12 * n * n / labels
	}
	const perOrbital = 3000 // its one-electron operators
	return 8*numbers + perOrbital*n + l.Basis.TableBytes(l.Basis.Electrons%2)
}

// Observer examines a solution, before its engine goes on to the next problem.
type Observer struct {
	engine    *search.Engine
	solution  *search.Solution
	problem   search.Problem
	set       *orbitalSet
	couplings map[int][]func() *couplings // by 2S
	cells     *lattice                    // made when first needed
}

// New needs a solution whose problem had at least the Margin, so that its groups are whole.
// The engine is the one that solved it, or at some cost in time a new one with its layout.
func New(e *search.Engine, solution *search.Solution) *Observer {
	o := &Observer{e, solution, solution.Problem, newOrbitalSet(solution.Problem.Oscillator, e.Basis), map[int][]func() *couplings{}, nil}
	for _, b := range e.Blocks {
		o.couplings[b.TwoS] = newCouplings(e.Basis.Electrons, b.TwoS, e.MaxOpen())
	}
	return o
}

// Levels describes the lowest levels, in the order of Solution.Levels. It leaves the vectors as they are.
func (o *Observer) Levels(ctx context.Context, settings Settings) ([]*observable.Values, error) {
	groups := Groups(o.solution, settings.Levels)
	if len(groups) == 0 {
		return nil, nil
	}
	values, states := make([]observable.Values, len(groups)), make([]*state, len(groups))
	terms := o.problem.Terms()
	moments, err := o.moments(ctx)
	if err != nil {
		return nil, err
	}
	mirrored := mirrorsOf(o.problem.Oscillator)
	for g, group := range groups {
		progress.Of(ctx).Advance(oneBodyShare * float64(g) / float64(len(groups)))
		whole, spin, err := o.OneBody(ctx, group)
		if err != nil {
			return nil, err
		}
		charge, spin := densities(whole, spin)
		values[g] = observable.Values{
			Degeneracy: len(group), BareOperators: o.problem.Effective, Configurations: o.leading(group, settings.Configurations),
			NormalModes: o.problem.Modes != onebody.Cartesian,
		}
		if err := o.describe(&values[g], whole, charge, moments); err != nil {
			return nil, err
		}
		if settings.Points > 0 {
			charge, spin = charge.inCartesian(), spin.inCartesian()
			states[g] = &state{
				canvas: newCanvas(charge, settings.Points, mirrored), charge: charge, spin: spin, own: o.set,
				flipped: terms.Splitting() > 0 && !o.engine.Basis.Spins, size: len(group), pairs: o.engine.Pairs(),
			}
		}
	}
	progress.Of(ctx).Advance(oneBodyShare)
	if err := o.addPairs(ctx, settings, groups, values, states); err != nil {
		return nil, err
	}
	progress.Of(ctx).Advance(oneBodyShare + pairShare)
	if err := o.addStrengths(ctx, groups, values); err != nil {
		return nil, err
	}
	return o.byLevel(ctx, settings.Levels, groups, values)
}

// maps paints the densities and pins an electron.
func (s *state) maps(pin *observable.Point) (*observable.Maps, *pinning) {
	m := &observable.Maps{Grid: s.Grid, Charge: s.blank(), Spin: s.blank()}
	s.paint(m.Charge, 1, s.charge.each)
	s.paint(m.Spin, s.spinSign(), s.spin.each)
	if pin == nil {
		pin = new(s.maximum(m.Charge))
	}
	p := s.pin(*pin)
	if p != nil {
		m.Conditional = p.result
	}
	return m, p
}

// addPairs fills in the maps and the interaction. It goes block by block, since
// a large problem holds the tables of only one at a time.
func (o *Observer) addPairs(ctx context.Context, settings Settings, groups []Group, values []observable.Values, states []*state) (err error) {
	repulsion := o.engine.Repulsion(ctx, o.solution)
	pinnings := make([]*pinning, len(groups))
	for g, s := range states {
		if s != nil {
			values[g].Maps, pinnings[g] = s.maps(settings.Pin)
		}
		if settings.Keep {
			values[g].State = s
		}
	}
	for block := range slices.Backward(o.engine.Blocks) { // the engine ended on a late one
		for g, group := range groups {
			p := part{threads: o.engine.Team(block).Size()}
			for _, level := range group.in(block) {
				energy, err := repulsion(block, level.Vector)
				if err != nil {
					return err
				}
				values[g].Interaction += energy / float64(len(group))
				values[g].Zeeman += o.solution.Zeeman(block) / float64(len(group))
				if settings.Keep {
					level.Vector = slices.Clone(level.Vector) // the next problem of a sweep overwrites it
				}
				p.vectors = append(p.vectors, search.Halves(level.Vector, int(o.engine.Blocks[block].Dimension))...)
			}
			if p.vectors == nil {
				continue
			}
			if p.links, err = o.engine.Links(ctx, block); err != nil {
				return err
			}
			if pinnings[g] != nil {
				pinnings[g].add(ctx, p)
			}
			if settings.Keep {
				states[g].parts = append(states[g].parts, p)
			}
		}
	}
	return ctx.Err()
}

// byLevel hands each level the values of its group and its own angular momentum.
func (o *Observer) byLevel(ctx context.Context, count int, groups []Group, values []observable.Values) ([]*observable.Values, error) {
	levels := make([]*observable.Values, min(count, len(o.solution.Levels())))
	for g, group := range groups {
		if err := o.checkSum(group, values[g]); err != nil {
			return nil, err
		}
		for _, members := range group.byBlock() {
			labels := make([]*int, len(members))
			if o.circular() && !o.engine.Basis.Spins && members[0].Rank < count {
				var err error
				if labels, err = o.angularMomenta(ctx, members); err != nil {
					return nil, err
				}
			}
			for i, level := range members {
				if level.Rank < count {
					levels[level.Rank] = new(values[g])
					levels[level.Rank].L = labels[i]
				}
			}
		}
	}
	return levels, nil
}

// checkSum holds the parts of the energy, each computed by itself, against the eigenvalues.
func (o *Observer) checkSum(group Group, v observable.Values) error {
	mean := 0.0
	for _, level := range group {
		mean += level.Energy / float64(len(group))
	}
	sum := v.Kinetic + v.Confinement + v.Interaction + v.Zeeman + v.SpinOrbit + v.Valley
	if agrees := math.Abs(sum-mean) <= o.problem.Residual()+1e-9*(v.Kinetic+math.Abs(v.Confinement)); !agrees {
		return fmt.Errorf("the parts of level %d add up to %.12g, not to its energy %.12g", group[0].Rank, sum, mean)
	}
	return nil
}
