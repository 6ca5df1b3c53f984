package spin

// Addition describes how one electron completes spectators with Open singly
// occupied orbitals to total spin S. A channel is a spin function of the spectators.
type Addition struct {
	Open, TwoS int
}

// Channels counts those of spin S + ½, which come first, and those of S − ½.
func (a Addition) Channels() (higher, lower int) {
	return Count(a.Open, a.TwoS+1), Count(a.Open, a.TwoS-1)
}

// Matrices returns for each Slot the overlaps ⟨channel|μ⟩ with the spin functions μ
// of the completed state, one row a channel. It leaves out those that end with
// more than maxOpen singly occupied orbitals.
func (a Addition) Matrices(maxOpen int) [][]float64 {
	channels := newStates(a.Open+1, a.TwoS, Count(a.Open+1, a.TwoS))
	for i, p := range channels.paths {
		channels.row(p)[i] = 1
	}
	matrices := make([][]float64, 2*a.Open+1)
	channels.place(a.Open, 0, func(slot Slot, whole states) {
		if whole.electrons <= maxOpen {
			matrices[slot] = whole.byState()
		}
	})
	return matrices
}
