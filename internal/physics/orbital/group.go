package orbital

import "math/bits"

// Group says which parities label the sectors.
type Group int

// The groups.
const (
	NoSymmetry Group = iota
	MirrorX          // only x → −x
	MirrorY          // only y → −y
	Inversion        // only their product
	Mirrors          // both
)

// MaxLabels is the number of labels of the largest Group.
const MaxLabels = 4

// Labels is the number of its labels.
func (g Group) Labels() int {
	return [...]int{NoSymmetry: 1, MirrorX: 2, MirrorY: 2, Inversion: 2, Mirrors: 4}[g]
}

// Label is the conserved part of a Parity. Labels combine by XOR.
func (g Group) Label(parity int) int {
	switch g {
	case Mirrors:
		return parity
	case Inversion:
		return bits.OnesCount(uint(parity)) & 1
	case MirrorX:
		return parity & 1
	case MirrorY:
		return parity >> 1
	default:
		return 0
	}
}

// Sector is the states of one total spin and one label.
type Sector struct {
	TwoS  int // twice the total spin
	Label int
}

// QuantumNumbers is a Sector as users see it. A parity is +1 or −1, or 0 where it is not conserved.
type QuantumNumbers struct {
	Spin                     float64
	ParityX, ParityY, Parity int
}

// Numbers spells out a sector.
func (g Group) Numbers(sector Sector) QuantumNumbers {
	sign := func(odd int) int { return 1 - 2*(odd&1) }
	q := QuantumNumbers{Spin: float64(sector.TwoS) / 2}
	switch g {
	case Mirrors:
		q.ParityX, q.ParityY = sign(sector.Label), sign(sector.Label>>1)
		q.Parity = q.ParityX * q.ParityY
	case Inversion:
		q.Parity = sign(sector.Label)
	case MirrorX:
		q.ParityX = sign(sector.Label)
	case MirrorY:
		q.ParityY = sign(sector.Label)
	case NoSymmetry:
	}
	return q
}

// Matching lists the labels that have each of the parities that is not 0.
func (g Group) Matching(q QuantumNumbers) (labels []int) {
	agree := func(wanted, has int) bool { return wanted == 0 || wanted == has }
	for label := range g.Labels() {
		if has := g.Numbers(Sector{Label: label}); agree(q.ParityX, has.ParityX) && agree(q.ParityY, has.ParityY) && agree(q.Parity, has.Parity) {
			labels = append(labels, label)
		}
	}
	return labels
}
