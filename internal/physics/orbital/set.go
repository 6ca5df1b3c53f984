// Package orbital lists the orbitals of a cut with their costs and symmetry labels,
// and counts the ways to fill them. Package fock builds its spaces on it.
//
// A configuration is an ascending list of orbitals, each at most twice.
package orbital

import (
	"cmp"
	"math"
	"sort"
	"sync"
)

// Orbital is the oscillator state |X Y⟩.
type Orbital struct{ X, Y int }

// Parity has bit 0 set for an orbital odd in x, and bit 1 for one odd in y.
func (o Orbital) Parity() int { return o.X&1 | o.Y&1<<1 }

// Limits of a Cut, and of the states of a sector that can be numbered.
const (
	MaxShells      = 50
	MaxExcitations = 100
	MaxWeight      = 20
	MaxDimension   = math.MaxUint32
)

// NoCut as Shells or Excitations turns that cut off.
const NoCut = -1

// Cut selects the states. At least one of its two cuts must be on.
type Cut struct {
	Shells           int // orbitals cost less than this
	Excitations      int // a configuration costs at most this above the cheapest
	WeightX, WeightY int // the cost of a quantum along each axis
	LevelsX, LevelsY int // orbitals have fewer quanta than this along an axis; 0 on at least one, for no limit
}

// Cost is the weighted number of quanta.
func (c Cut) Cost(o Orbital) int { return c.WeightX*o.X + c.WeightY*o.Y }

// Shell lists the orbitals of one cost, by ascending Y.
func (c Cut) Shell(cost int) []Orbital { return c.shell(cost, c.top(1)) }

// PairShell lists the quanta of one cost that two electrons can have together.
func (c Cut) PairShell(cost int) []Orbital { return c.shell(cost, c.PairTop()) }

// PairTop is the most quanta that the limits on the levels leave to a pair.
func (c Cut) PairTop() Orbital { return c.top(2) }

func (c Cut) top(electrons int) Orbital {
	const unlimited = 1 << 20
	return Orbital{electrons * (cmp.Or(c.LevelsX, unlimited) - 1), electrons * (cmp.Or(c.LevelsY, unlimited) - 1)}
}

func (c Cut) shell(cost int, top Orbital) (shell []Orbital) {
	for y := 0; y*c.WeightY <= cost && y <= top.Y; y++ {
		if rest := cost - y*c.WeightY; rest%c.WeightX == 0 && rest/c.WeightX <= top.X {
			shell = append(shell, Orbital{rest / c.WeightX, y})
		}
	}
	return shell
}

// Set is the orbitals that a number of electrons can use under a Cut.
type Set struct {
	Electrons int
	Cut       Cut
	Group     Group
	Flavours
	// Orbitals ascend in cost, so that those of a smaller cut are a prefix.
	Orbitals []Orbital
	// Budget is the most that a configuration may cost. Without a cut on excitations
	// nothing counts against it, and it is 0.
	Budget int

	Costs    []int // the BudgetCost of each orbital
	Labels   []int
	Cheapest []int // the BudgetCost of each electron of the cheapest configuration

	byLabel map[int][]int
	plain   *Set
	span    int // the largest angular momentum, either way

	// Census counts the configurations, once.
	Census func() *Census
}

// Handle is a Set behind an exported type that shows nothing of it.
type Handle struct{ set *Set }

// Handle hides the Set.
func (b *Set) Handle() *Handle { return &Handle{b} }

// Set is nil for a Handle that is nil or zero.
func (h *Handle) Set() *Set {
	if h == nil {
		return nil
	}
	return h.set
}

// NewSet lists the orbitals that a configuration of the cut can use.
func NewSet(electrons int, cut Cut, group Group) *Set {
	return NewFlavouredSet(electrons, cut, group, Flavours{})
}

// NewFlavouredSet lists each of them once for every flavour.
func NewFlavouredSet(electrons int, cut Cut, group Group, flavours Flavours) *Set {
	b := &Set{Electrons: electrons, Cut: cut, Group: group, Flavours: flavours, Cheapest: make([]int, electrons)}
	b.Census = sync.OnceValue(b.count)
	highest := cut.Shells - 1
	counted := cut.Excitations != NoCut
	if counted {
		b.Budget = cut.Excitations
		for k, cost := 0, 0; k < electrons; cost++ {
			for places := 2 * flavours.ValleyCount() * len(cut.Shell(cost)); places > 0 && k < electrons; places-- {
				b.Cheapest[k] = cost
				b.Budget += cost
				k++
			}
		}
		if reach := b.Cheapest[electrons-1] + cut.Excitations; cut.Shells == NoCut || reach < highest {
			highest = reach
		}
	}
	if group == Rotation {
		if b.span = b.Budget; !counted {
			b.span = electrons * highest
		}
	}
	if b.plain = b; flavours.Count() > 1 {
		b.plain = new(*b)
		if b.plain.Flavours, b.plain.Census, b.plain.plain = (Flavours{}), nil, b.plain; group == HalfTurn {
			b.plain.Group = Inversion
		}
		b.plain.list(highest)
	}
	b.list(highest)
	return b
}

func (b *Set) list(highest int) {
	b.byLabel = map[int][]int{}
	for cost := 0; cost <= highest; cost++ {
		for _, o := range b.Cut.Shell(cost) {
			for flavour := range b.Count() {
				label := b.Group.Add(b.Group.Label(o), b.FlavourLabel(flavour))
				b.byLabel[label] = append(b.byLabel[label], len(b.Orbitals))
				b.Orbitals, b.Labels, b.Costs = append(b.Orbitals, o), append(b.Labels, label), append(b.Costs, b.BudgetCost(o))
			}
		}
	}
}

// Plain has each orbital once, so that p/Count is the place there of orbital p. It has no Census unless it is the set itself.
func (b *Set) Plain() *Set { return b.plain }

// WithLabel lists the orbitals of a label whose BudgetCost is at most the given one.
func (b *Set) WithLabel(label, cost int) []int {
	all := b.byLabel[label]
	return all[:sort.Search(len(all), func(i int) bool { return b.Costs[all[i]] > cost })]
}

// Slots is the size of a table with an entry for each label that electrons of the set can have.
func (b *Set) Slots() int { return max(b.Group.Labels(), 2*b.span+1) }

// Slot is a label's place in such a table, if it has one.
func (b *Set) Slot(label int) (slot int, possible bool) {
	return label + b.span, uint(label+b.span) < uint(b.Slots())
}

// LabelAt is the label of a Slot.
func (b *Set) LabelAt(slot int) int { return slot - b.span }

// BudgetCost is what an orbital takes from the Budget.
func (b *Set) BudgetCost(o Orbital) int {
	if b.Cut.Excitations == NoCut {
		return 0
	}
	return b.Cut.Cost(o)
}

// PairReach is the highest cost that two electrons can have together.
func (b *Set) PairReach() int {
	n := b.Electrons
	if n < 2 {
		return 0
	}
	reach := 2 * b.Cut.Cost(b.Orbitals[len(b.Orbitals)-1])
	if b.Cut.Excitations != NoCut {
		reach = min(reach, b.Cheapest[n-1]+b.Cheapest[n-2]+b.Cut.Excitations)
	}
	return reach
}

// PairCut is the cost left to a pair beside spectators with the given BudgetCost.
func (b *Set) PairCut(spectatorCost int) int {
	if b.Cut.Excitations == NoCut {
		return b.PairReach()
	}
	return min(b.PairReach(), b.Budget-spectatorCost)
}

// Affordable counts the orbitals of which some electrons can each take one, or a dearer one, at a cost that is left.
func (b *Set) Affordable(electrons, left int) int {
	return sort.Search(len(b.Costs), func(p int) bool { return electrons*b.Costs[p] > left })
}

// TableBytes bounds the memory of the table that numbers the states of one spin.
func (b *Set) TableBytes(twoS int) (bytes float64) {
	const perRow, perEntry = 24, 4 * 1.1
	spent := 0
	for placed, cheapest := range b.Cheapest {
		for excess := range max(b.Cut.Excitations, 0) + 1 {
			labels := b.Slots()
			if b.Group == Rotation && b.Budget > 0 {
				labels = spent + excess + 1
			}
			row := b.Affordable(b.Electrons-placed, b.Budget-spent-excess) + 1
			bytes += float64((b.Electrons-twoS)/2+1) * (perRow*float64(b.Slots()) + perEntry*float64(labels*row))
		}
		spent += cheapest
	}
	return bytes
}
