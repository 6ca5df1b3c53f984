package observe

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/pair"
	"github.com/anisodot/anisodot/internal/physics/spectator"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/system/threads"
	"github.com/anisodot/anisodot/observable"
)

// The spins of the pinned electron and of the other, at S_z = S.
const (
	upUp = iota
	upDown
	downUp
	downDown
	spinPairs
)

// state is what a group needs for its conditional densities.
type state struct {
	*canvas
	charge, spin *OneBody
	own          *orbitalSet // of the vectors; the canvas has the Cartesian one
	flipped      bool        // the level has S_z = −S
	size         int         // of the group
	pairs        *pair.Space
	parts        []part // only in a state that is kept
}

// part is the levels of a group in one block.
type part struct {
	links   *spectator.Table
	vectors [][]float64
	threads int
}

// pinning is a conditional density in progress.
type pinning struct {
	*state
	result  *observable.Conditional
	waves   []float64 // the real orbitals at the pin
	density float64   // at the pin
}

// Conditional implements observable.State.
func (s *state) Conditional(ctx context.Context, pin observable.Point) (*observable.Conditional, error) {
	p := s.pin(pin)
	if p == nil {
		return nil, &dot.InputError{Key: "observe.pin", Cause: fmt.Sprintf("the level has no density at (%g, %g)", pin.X, pin.Y),
			Mend: "move the pin into the dot and off any node"}
	}
	for _, part := range s.parts {
		p.add(ctx, part)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return p.result, nil
}

// pin returns nil where the density is so low that the vectors' errors would decide the result.
func (s *state) pin(at observable.Point) *pinning {
	const relativeFloor, absoluteFloor = 1e-9, 1e-200
	place := [2]float64{at.X, at.Y}
	p := &pinning{state: s, waves: s.set.valuesAt(place), density: s.charge.density(place)}
	if enough := p.density > absoluteFloor+relativeFloor*floats.Dot(p.waves, p.waves); !enough { // NaN is not enough
		return nil
	}
	p.result = &observable.Conditional{
		Grid: s.Grid, Pin: at, PinnedUp: min(max((1+s.spinSign()*s.spin.density(place)/p.density)/2, 0), 1),
		Total: s.blank(), UpUp: s.blank(), UpDown: s.blank(), DownUp: s.blank(), DownDown: s.blank(),
	}
	return p
}

func (s *state) spinSign() float64 {
	if s.flipped {
		return -1
	}
	return 1
}

// add adds the levels of one block to the result.
func (p *pinning) add(ctx context.Context, part part) {
	workers := threads.New(part.threads)
	pinners := make([]pinner, workers.Size())
	workers.Run(func(worker int) {
		pinners[worker].pinning = p
		for _, vector := range part.vectors {
			part.links.EachBatch(ctx, p.pairs, vector, worker, workers.Size(), pinners[worker].addBatch)
		}
	})
	maps := []observable.Map{p.result.UpUp, p.result.UpDown, p.result.DownUp, p.result.DownDown}
	if p.flipped {
		slices.Reverse(maps)
	}
	flavours := p.own.set.Flavours
	for spins := range maps {
		var sum triangle
		for _, w := range pinners {
			switch g := w.grams[spins]; {
			case g == nil:
			case sum == nil:
				sum = g.flush()
				p.set.pool.give(g.pending)
			default:
				floats.Add(sum, g.flush())
				p.set.pool.give(g.pending, g.sum)
			}
		}
		for flavour, count := 0, flavours.Count(); sum != nil && flavour < count; flavour++ {
			p.paint(maps[spins+flavours.Spin(flavour)], 1/(p.density*float64(p.size)), func(visit func(a, b orbital.Orbital, value float64)) {
				for i, a := range p.set.orbitals {
					for j, b := range p.set.orbitals[:i+1] {
						visit(a, b, sum[packed(i*count+flavour, j*count+flavour)])
					}
				}
			})
		}
		if sum != nil {
			p.set.pool.give(sum)
		}
	}
	for j, row := range p.result.Total {
		for i := range row {
			row[i] = maps[upUp][j][i] + maps[upDown][j][i] + maps[downUp][j][i] + maps[downDown][j][i]
		}
	}
}

// pinner is one worker. With one electron of a pair at the pin, each spectator
// and channel leaves a wave function of the other, whose squares it sums.
type pinner struct {
	*pinning
	grams      [spinPairs]*gram
	pinnedDown int          // added to the number of a gram
	other      [2][]float64 // by exchange: a row for each real orbital, with the columns of the batch's panel

	modes  []complex128    // the normal modes' orbitals at the pin
	halves [2][2][]float64 // the real and the imaginary part of other, over those orbitals
}

func (w *pinner) addBatch(a *spectator.Amplitudes) {
	length := 0
	for _, pq := range a.Pairs {
		length = max(length, int(pq.P)+1, int(pq.Q)+1)
	}
	if w.own.turn != nil {
		w.addTurned(a, length)
		return
	}
	count := w.own.set.Count()
	for _, part := range []complex128{1, -1i} { // the real and the imaginary one
		for flavour := 0; flavour < count && (part == 1 || w.set.phased); flavour++ {
			contract(&w.other, a, length, func(pinned, free uint16) float64 {
				if int(pinned)%count != flavour {
					return 0
				}
				return w.waves[int(pinned)/count] * real(part*w.set.phase(w.own.orbitals[pinned].Y+w.own.orbitals[free].Y))
			})
			// Spin orbitals all pass for spin up, so their sums are kept by the pinned spin and parted when they are painted.
			w.pinnedDown = w.own.set.Spin(flavour) * downUp
			w.addChannels(a, length)
		}
	}
}

// addTurned is addBatch for normal modes, which are complex at the pin and must be made Cartesian.
func (w *pinner) addTurned(a *spectator.Amplitudes, length int) {
	own, end := w.own, 0
	for p := len(w.modes); p < length; p++ {
		first, overlaps := own.turn.Parts(own.orbitals[p])
		w.modes = append(w.modes, 0)
		for y, overlap := range overlaps {
			w.modes[p] += complex(overlap*w.waves[first+y], 0) * onebody.PowerOfI(y)
		}
	}
	for _, o := range own.orbitals[:length] {
		first, overlaps := own.turn.Parts(o)
		end = max(end, first+len(overlaps))
	}
	contract(&w.halves[0], a, length, func(pinned, _ uint16) float64 { return real(w.modes[pinned]) })
	contract(&w.halves[1], a, length, func(pinned, _ uint16) float64 { return imag(w.modes[pinned]) })
	for _, part := range []complex128{1, -1i} {
		for exchange, panel := range a.Panels {
			width := panel.Width
			w.other[exchange] = zeros(w.other[exchange], end*width)
			for p, o := range own.orbitals[:length] {
				first, overlaps := own.turn.Parts(o)
				for y, overlap := range overlaps {
					phase, from := part*onebody.PowerOfI(y), 0
					if real(phase) == 0 {
						phase, from = 1i*phase, 1
					}
					floats.AddScaled(w.other[exchange][(first+y)*width:][:width], overlap*real(phase), w.halves[from][exchange][p*width:][:width])
				}
			}
		}
		w.addChannels(a, end)
	}
}

func zeros(reuse []float64, n int) []float64 {
	reuse = slices.Grow(reuse[:0], n)[:n]
	clear(reuse)
	return reuse
}

// contract sets other to √2 Ψ(pin, ·), given what the pinned electron's orbital brings beside the free one's.
func contract(other *[2][]float64, a *spectator.Amplitudes, length int, wave func(pinned, free uint16) float64) {
	for exchange, panel := range a.Panels {
		width := panel.Width
		other[exchange] = zeros(other[exchange], length*width)
		for row := 0; row < len(a.Pairs) && width > 0; row++ {
			pq, amplitudes, weight := a.Pairs[row], panel.Data[row*width:][:width], 1.0
			if pq.P == pq.Q {
				weight /= math.Sqrt2
			}
			if factor := weight * wave(pq.P, pq.Q); factor != 0 {
				floats.AddScaled(other[exchange][int(pq.Q)*width:][:width], factor, amplitudes)
			}
			if factor := float64(1-2*exchange) * weight * wave(pq.Q, pq.P); factor != 0 {
				floats.AddScaled(other[exchange][int(pq.P)*width:][:width], factor, amplitudes)
			}
		}
	}
}

func (w *pinner) gram(spins int) *gram {
	if spins += w.pinnedDown; w.grams[spins] == nil {
		w.grams[spins] = w.set.pool.gram(len(w.set.orbitals) * w.own.set.Count())
	}
	return w.grams[spins]
}

// addChannels shares the channels among the spin pairs by the Clebsch–Gordan
// coefficients ⟨S′, S − m; 1, m|S, S⟩, where S′ is the spectators' spin.
func (w *pinner) addChannels(a *spectator.Amplitudes, length int) {
	s := float64(a.TwoS) / 2
	singlets, triplets := a.Channels()
	same := singlets * min(a.TwoS, 1) // triplet channels with S′ = S; then come S − 1 and S + 1
	lower := spin.Count(a.Open, a.TwoS-2)
	higher := 1 / ((s + 1) * (2*s + 3))
	weights := [spinPairs]float64{math.Sqrt(higher), math.Sqrt(higher * (s + 0.5)), math.Sqrt(higher * (s + 0.5)), math.Sqrt(higher * (2*s + 1) * (s + 1))}
	singletStride, tripletStride := a.Panels[pair.Singlet].Width, a.Panels[pair.Triplet].Width
	for k := range a.Spectators {
		triplet := func(channel int) []float64 { return w.other[pair.Triplet][k*triplets+channel:] }
		for channel := range singlets {
			// Opposite spins beside S′ = S are part singlet and part triplet, and the two interfere.
			singlet, first, second := w.other[pair.Singlet][k*singlets+channel:], w.gram(upDown).next(length), w.gram(downUp).next(length)
			for i := range length {
				first[i*gramStride] = singlet[i*singletStride] / math.Sqrt2
				second[i*gramStride] = first[i*gramStride]
			}
			if same > 0 {
				t, mixing := triplet(channel), math.Sqrt(s/(2*s+2))
				for i := range length {
					first[i*gramStride] += mixing * t[i*tripletStride]
					second[i*gramStride] -= mixing * t[i*tripletStride]
				}
				w.gram(upUp).add(1/math.Sqrt(s+1), t, tripletStride, length)
			}
		}
		for channel := same; channel < same+lower; channel++ {
			w.gram(upUp).add(1, triplet(channel), tripletStride, length)
		}
		for channel := same + lower; channel < triplets; channel++ {
			for spins, weight := range weights {
				w.gram(spins).add(weight, triplet(channel), tripletStride, length)
			}
		}
	}
}
