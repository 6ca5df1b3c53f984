package pair

import (
	"math"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/system/simd"
)

// centre is a centre-of-mass state with the relative states of one class.
type centre struct {
	class
	cost  int
	first int     // its rows in the order by centre
	index []int32 // the same states in the order by group
}

// factors is T and Tᵀ for the pairs of one label and exchange symmetry. T writes
// the separated states in the order of the groups; V reads them through an index
// and writes them in the order of the centres; Tᵀ reads them through another.
type factors struct {
	forward, backward []simd.Step // one for each group
	centres           []centre
	states            int
}

// relatives lists the relative states that two electrons with the total quanta can be in.
func (e Exchange) relatives(total orbital.Orbital) []orbital.Orbital {
	all := make([]orbital.Orbital, 0, e.relativeCount(total))
	for y := 0; y <= total.Y; y++ {
		for x := (y + int(e)) % 2; x <= total.X; x += 2 {
			all = append(all, orbital.Orbital{X: x, Y: y})
		}
	}
	return all
}

func (e Exchange) relativeCount(total orbital.Orbital) int {
	return ((total.X+1)*(total.Y+1) + 1 - int(e)) / 2
}

// relativeIndex is the place of a state in relatives(total).
func relativeIndex(total, relative orbital.Orbital) int {
	return (relative.Y*(total.X+1) + relative.X) / 2
}

func (s *Space) factor(label int, k kind, b onebody.Turn) *factors {
	f, exchange := &factors{}, k.exchange
	groupStart := map[orbital.Orbital]int{}
	var t []float64
	var transposed []simd.Matrix
	for _, g := range s.byLabel[label].groups {
		relatives := exchange.relatives(g.total)
		t = s.groupBrackets(t[:0], g, exchange, relatives, b)
		groupStart[g.total] = f.states
		brackets := simd.Pack(len(relatives), g.size, func(i, j int) float64 { return t[j*len(relatives)+i] })
		f.forward = append(f.forward, simd.NewStep(f.states, brackets, s.counter[g.first:g.first+g.size]))
		transposed = append(transposed, simd.PackDense(g.size, len(relatives), t, len(relatives)))
		f.states += len(relatives)
	}
	byCentre := s.addCentres(f, label, k, groupStart)
	for i, g := range s.byLabel[label].groups {
		f.backward = append(f.backward, simd.NewStep(g.first, transposed[i], byCentre[f.forward[i].First:][:transposed[i].Cols()]))
	}
	return f
}

// groupBrackets appends ⟨pair|centre, relative⟩ to t, with a row for each pair of the group.
func (s *Space) groupBrackets(t []float64, g group, exchange Exchange, relatives []orbital.Orbital, b onebody.Turn) []float64 {
	label := s.basis.Group.Label(g.total)
	for _, pair := range s.byLabel[label].pairs[g.first:][:g.size] {
		weight := math.Sqrt2
		if pair.P == pair.Q {
			weight = float64(1 - exchange)
		}
		second := s.basis.Orbitals[pair.Q]
		weight *= float64(1 - 2*((second.X+second.Y)&1))
		alongX, alongY := b[g.total.X][second.X], b[g.total.Y][second.Y]
		for _, r := range relatives {
			t = append(t, weight*alongX[r.X]*alongY[r.Y])
		}
	}
	return t
}

// addCentres returns the row in the order by centre of each state in the order by group.
func (s *Space) addCentres(f *factors, label int, k kind, groupStart map[orbital.Orbital]int) []int32 {
	byCentre := make([]int32, f.states)
	row := 0
	for cost := 0; cost <= s.reach; cost++ {
		byClass := map[class][]orbital.Orbital{}
		for _, mass := range s.basis.Cut.PairShell(cost) {
			for _, own := range s.classes(mass, label, k.exchange, k.modes) {
				if byClass[own] == nil {
					byClass[own] = s.relatives(own, k.modes, s.reach-cost)
				}
				c := centre{own, cost, row, make([]int32, len(byClass[own]))}
				for i, r := range byClass[own] {
					total := orbital.Orbital{X: mass.X + r.X, Y: mass.Y + r.Y}
					c.index[i] = int32(groupStart[total] + relativeIndex(total, r))
					byCentre[c.index[i]] = int32(row)
					row++
				}
				if len(c.index) > 0 {
					f.centres = append(f.centres, c)
				}
			}
		}
	}
	return byCentre
}
