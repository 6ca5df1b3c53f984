package orbital

import "slices"

// Class groups the spectators, the configurations of N − 2 or N − 1 electrons, that the
// same pairs or orbitals complete through the same spin channels.
type Class struct {
	Cost, Label int
	Open        int // singly occupied orbitals
}

// core is the start of a spectator, up to the orbital of its last vacancy: the second if a pair
// has been removed, and else the first. Those cheapest vacancies decide whether anything can complete it, so
// sorting spectators by their core leaves out the many that none can.
type core struct {
	orbitals             []uint16
	cost, label, doubles int
	left                 int // the cost left for the electrons after the core
}

// cores lists the cores whose last vacancy is in orbital q.
func (b *Set) cores(removed, q int) []core {
	var all []core
	full := b.Capacity()
	for p := (2 - removed) * q; p <= q && full*(q-1) <= b.Electrons; p++ {
		for last := range full {
			if removed == 2 && p == q && last == full-1 {
				continue
			}
			var c core
			for o := 0; o <= q; o++ {
				occupation := full
				switch o {
				case q:
					occupation = last
				case p:
					occupation = full - 1
				}
				for range occupation {
					c.orbitals = append(c.orbitals, uint16(o))
					c.cost += b.Costs[o]
					c.label = b.Group.Add(c.label, b.Labels[o])
				}
				c.doubles += occupation / 2
			}
			c.left = b.Budget - c.cost - (removed-1)*b.Costs[p] - b.Costs[q]
			if len(c.orbitals) <= b.Electrons-removed && c.left >= 0 {
				all = append(all, c)
			}
		}
	}
	return all
}

// Spectators visits those with at least minOpen singly occupied orbitals that the
// removed electrons can complete within the Budget. The slice is valid during the visit only.
func (b *Set) Spectators(removed, minOpen int, visit func(Class, []uint16)) {
	n := b.Electrons - removed
	maxDoubles := (n - max(minOpen, 0)) / 2
	var extend func(c core, from int)
	extend = func(c core, from int) {
		missing := n - len(c.orbitals)
		if missing == 0 {
			visit(Class{c.cost, c.label, n - 2*c.doubles}, c.orbitals)
			return
		}
		for p := from; p < len(b.Orbitals) && missing*b.Costs[p] <= c.left; p++ {
			cost := b.Costs[p]
			single, label := append(c.orbitals, uint16(p)), b.Group.Add(c.label, b.Labels[p])
			if missing > 1 && c.doubles < maxDoubles {
				extend(core{append(single, uint16(p)), c.cost + 2*cost, b.Group.Add(label, b.Labels[p]), c.doubles + 1, c.left - 2*cost}, p+1)
			}
			extend(core{single, c.cost + cost, label, c.doubles, c.left - cost}, p+1)
		}
	}
	for q := len(b.Orbitals) - 1; q >= 0; q-- {
		for _, c := range b.cores(removed, q) {
			if c.doubles <= maxDoubles {
				c.orbitals = slices.Grow(c.orbitals, n)
				extend(c, q+1)
			}
		}
	}
}
