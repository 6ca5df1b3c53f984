package orbital

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/internal/system/memory"
)

// Census counts the configurations of a Set without listing them. Counts are
// floats, exact up to 2⁵³, so that an impossible set cannot overflow them.
type Census struct {
	set   *Set
	whole [][]float64 // by doubly occupied orbitals and the label's Slot
	// Spectators counts what Set.Spectators lists, by the electrons removed.
	Spectators [3]map[Class]float64
}

// tally counts fillings of the orbitals passed so far, by
// [electrons][doubly occupied orbitals][cost][the label's Slot].
type tally [][][][]float64

// count passes once over the orbitals, from the last to the first.
func (b *Set) count() *Census {
	ways := make(tally, b.Electrons+1)
	for n := range ways {
		for range n/2 + 1 {
			ways[n] = append(ways[n], memory.Rows(b.Budget+1, b.Slots()))
		}
	}
	empty, _ := b.Slot(0)
	ways[0][0][0][empty] = 1
	c := &Census{set: b, Spectators: [3]map[Class]float64{1: {}, 2: {}}, whole: memory.Rows(b.Electrons/2+1, b.Slots())}
	for q := len(b.Orbitals) - 1; q >= 0; q-- {
		for removed := 1; removed <= 2; removed++ {
			for _, core := range b.cores(removed, q) {
				c.addSpectators(removed, core, ways)
			}
		}
		for n := b.Electrons; n > 0; n-- {
			// The later orbitals cost no less than this one.
			if n*b.Costs[q] <= b.Budget {
				b.occupy(ways, n, b.Costs[q], b.Labels[q])
			}
		}
	}
	for d, byCost := range ways[b.Electrons] {
		for _, counts := range byCost {
			floats.Add(c.whole[d], counts)
		}
	}
	return c
}

// occupy adds the fillings with n electrons that use a new orbital once or twice.
func (b *Set) occupy(t tally, n, cost, label int) {
	for d, row := range t[n] {
		for total := n * cost; total < len(row); total++ {
			if 2*d < n {
				b.addShifted(row[total], t[n-1][d][total-cost], label)
			}
			if d > 0 && !b.Spins {
				b.addShifted(row[total], t[n-2][d-1][total-2*cost], b.Group.Add(label, label))
			}
		}
	}
}

// addShifted adds the counts of src to those of dst whose label is further by the given one.
func (b *Set) addShifted(dst, src []float64, label int) {
	if b.Group != Rotation {
		for slot, count := range src {
			dst[slot^label] += count
		}
	} else if size := len(src) - max(label, -label); size > 0 {
		floats.Add(dst[max(label, 0):][:size], src[max(-label, 0):][:size])
	}
}

func (c *Census) addSpectators(removed int, core core, ways tally) {
	n := c.set.Electrons - removed
	for d, byCost := range ways[n-len(core.orbitals)] {
		for cost := 0; cost <= core.left; cost++ {
			for slot, count := range byCost[cost] {
				if count > 0 {
					c.Spectators[removed][Class{core.cost + cost, c.set.Group.Add(core.label, c.set.LabelAt(slot)), n - 2*(core.doubles+d)}] += count
				}
			}
		}
	}
}

// Sum adds up over the configurations of a sector's label what each gives for its open orbitals.
func (c *Census) Sum(s Sector, each func(open, twoS int) int) (total float64) {
	if slot, possible := c.set.Slot(s.Label); possible {
		for d, counts := range c.whole {
			total += counts[slot] * float64(each(c.set.Electrons-2*d, s.TwoS))
		}
	}
	return total
}

// MaxOpen is the most singly occupied orbitals of any configuration.
func (c *Census) MaxOpen() int {
	for d, counts := range c.whole {
		if slices.Max(counts) > 0 {
			return c.set.Electrons - 2*d
		}
	}
	return 0
}
