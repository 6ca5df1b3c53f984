package spectrum

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/anisodot/anisodot/internal/physics/onebody"
	"github.com/anisodot/anisodot/internal/physics/orbital"
	"github.com/anisodot/anisodot/internal/physics/spin"
	"github.com/anisodot/anisodot/internal/physics/term"
	"github.com/anisodot/anisodot/spectrum/internal/search"
)

const maxAngularMomentum = 400

// labelled says whether the angular momentum is asked for.
func (s States) labelled() bool { return s.AllAngularMomenta || len(s.AngularMomenta) > 0 }

// chooseOrbitals gives a task the orbitals that its cuts and labels need.
func (p Problem) chooseOrbitals(task *search.Problem) error {
	b, circular := p.Basis, task.Terms().Conserved().Has(term.Rotation)
	key := ""
	if b.LandauLevels > 0 {
		key, task.Modes, task.Cut.LevelsY = "basis.landau_levels", onebody.NormalModes, b.LandauLevels
		if p.Dot.OmegaC < 0 {
			task.Cut.LevelsX, task.Cut.LevelsY = b.LandauLevels, 0
		}
		if b.AutoScale || task.Scale != 1 {
			return refuse("basis.scale", "leave it out", "the Landau levels are those of the trap's own orbitals")
		}
	}
	switch {
	case p.States.labelled() && !circular:
		return refuse("states.angular_momentum", "leave it out, or make the dot circular: gamma = 1, with no barrier or tilt",
			"it is not conserved, since the %s is not circular", task.Terms().Breaking(term.Rotation))
	case p.States.labelled():
		key, task.Modes, task.ListedMomenta = "states.angular_momentum", onebody.Circular, !p.States.AllAngularMomenta
	case circular && task.Phased() && b.grows() && task.Cut.WeightX == task.Cut.WeightY && (p.Observe.Levels == 0 || (b.byDefault() || p.Observe.LastCutOnly) && task.Flavours().Count() == 1 || key != ""):
		// A field takes the ground state to a high L, whose sector is small. An accuracy keeps its Cartesian configurations.
		task.Modes = onebody.Circular
	}
	if key != "" && task.Cut.WeightX != task.Cut.WeightY {
		return refuse("basis.weight", "leave it out", "%s takes orbitals that have no x and y axes", key)
	}
	return nil
}

// turned gives a task in a field the trap's normal modes, if they diagonalize its one-electron terms and
// nobody sees its orbitals. They span the same shells, and save half of the iterations.
func (p Problem) turned(task search.Problem) search.Problem {
	const longest = 1e6 // states; a larger problem may have a checkpoint between Cartesian orbitals
	turned := task
	turned.Modes = onebody.NormalModes
	unseen := p.Observe.Levels == 0 && task.Modes == onebody.Cartesian && task.Group() == turned.Group() && task.Cut.WeightX == task.Cut.WeightY
	if unseen && task.Cyclotron() > 0 && task.Model.Electrons > 2 && !p.Basis.AutoScale && turned.IsDiagonal() && (p.Basis.grows() || states(task) <= longest) {
		return turned
	}
	return task
}

// fill selects the sectors of a task that has its orbitals.
func (s States) fill(task *search.Problem) error {
	n := task.Model.Electrons
	for _, total := range s.Spins {
		if err := spin.Check(n, total); err != nil {
			return err
		}
	}
	labels, err := s.labels(*task)
	for _, twoS := range (&orbital.Set{Electrons: n, Flavours: task.Flavours()}).TwoSpins() {
		if len(s.Spins) == 0 || slices.Contains(s.Spins, float64(twoS)/2) {
			for _, label := range labels {
				task.Sectors = append(task.Sectors, orbital.Sector{TwoS: twoS, Label: label})
			}
		}
	}
	return err
}

// labels lists those of a task that have the selected parities and angular momenta.
func (s States) labels(task search.Problem) ([]int, error) {
	if err := s.checkParities(task.Oscillator); err != nil {
		return nil, err
	}
	wanted := orbital.QuantumNumbers{ParityX: s.ParityX, ParityY: s.ParityY, Parity: s.Parity}
	if task.Modes != onebody.Circular {
		if labels := task.Group().Matching(wanted); len(labels) > 0 {
			return labels, nil
		}
		return nil, refuse("states.parity", "leave one of the three out", "no state has it, since it is parity_x times parity_y")
	}
	momenta := slices.Clone(s.AngularMomenta)
	if !task.ListedMomenta {
		n := task.Model.Electrons
		highest := max(n*task.Cut.Shells, maxExcitations+n*n/4)
		for l := -highest; l <= highest; l++ {
			momenta = append(momenta, l)
		}
	}
	var labels []int
	mirrored := task.Cyclotron() == 0 && task.Cut.LevelsY == 0
	for _, wanted.AngularMomentum = range momenta {
		if l := wanted.AngularMomentum; task.ListedMomenta && (l < -maxAngularMomentum || l > maxAngularMomentum) {
			return nil, refuse("states.angular_momentum", fmt.Sprintf("use %d to %d", -maxAngularMomentum, maxAngularMomentum), "%d is out of range", l)
		} else if mirrored {
			wanted.AngularMomentum = max(l, -l)
		}
		labels = append(labels, orbital.Rotation.Matching(wanted)...)
	}
	if len(labels) == 0 {
		return nil, refuse("states.parity", "leave it out", "no selected state has it, since it is +1 for an even angular momentum and -1 for an odd one")
	}
	slices.SortFunc(labels, func(a, b int) int { return cmp.Or(a*a-b*b, a-b) })
	return slices.Compact(labels), nil
}

func (s States) checkParities(o onebody.Oscillator) error {
	type parity struct {
		key       string
		wanted    int
		operation term.Symmetry
	}
	parities := []parity{{"states.parity_x", s.ParityX, term.MirrorX}, {"states.parity_y", s.ParityY, term.MirrorY}, {"states.parity", s.Parity, term.Inversion}}
	conserved := o.Conserved()
	for _, p := range parities {
		if p.wanted < -1 || p.wanted > 1 {
			return refuse(p.key, "use +1 or -1, or leave it out for both", "%d is not a parity", p.wanted)
		}
		if p.wanted == 0 || conserved.Has(p.operation) {
			continue
		}
		mend := "leave it out; no parity survives"
		if i := slices.IndexFunc(parities, func(other parity) bool { return conserved.Has(other.operation) }); i >= 0 {
			mend = "select by " + parities[i].key + ", which survives"
		}
		return refuse(p.key, mend, "it is not conserved, since the %s breaks it", cmp.Or(o.Terms().Breaking(p.operation), "choice of an angular momentum or a Landau level"))
	}
	return nil
}

// shown returns the task as its result shows it. An angular momentum that was not asked for gives way to its parity.
func (p Problem) shown(task search.Problem) search.Problem {
	if task.Modes == onebody.Circular && !p.States.labelled() {
		task.Modes, task.Sectors = onebody.NormalModes, nil
		_ = p.States.fill(&task) // they have passed with the finer labels
	}
	return task
}
