package orbital

// Group says which conserved quantities label the sectors.
type Group int

// The groups.
const (
	NoSymmetry Group = iota
	MirrorX          // only x → −x
	MirrorY          // only y → −y
	Inversion        // only their product
	Mirrors          // both
	Rotation         // L = Y − X, of circular orbitals
	HalfTurn         // inversion times σz, of spin orbitals
)

// Labels is the number of its parities' labels.
func (g Group) Labels() int {
	return [...]int{NoSymmetry: 1, MirrorX: 2, MirrorY: 2, Inversion: 2, Mirrors: 4, Rotation: 0, HalfTurn: 2}[g]
}

// Label is what an orbital has of the conserved quantities: its parities as bits, or its L.
func (g Group) Label(o Orbital) int {
	switch g {
	case Mirrors:
		return o.Parity()
	case Inversion, HalfTurn:
		return (o.X + o.Y) & 1
	case MirrorX:
		return o.X & 1
	case MirrorY:
		return o.Y & 1
	case Rotation:
		return o.Y - o.X
	default:
		return 0
	}
}

// Add is the label of two parts together.
func (g Group) Add(a, b int) int {
	if g == Rotation {
		return a + b
	}
	return a ^ b
}

// Sub is the label that a part leaves of a whole.
func (g Group) Sub(whole, part int) int {
	if g == Rotation {
		return whole - part
	}
	return whole ^ part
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
	AngularMomentum          int // 0 where it is no label
}

// Numbers spells out a sector.
func (g Group) Numbers(sector Sector) QuantumNumbers {
	sign := func(odd int) int { return 1 - 2*(odd&1) }
	q := QuantumNumbers{Spin: float64(sector.TwoS) / 2}
	switch g {
	case Mirrors:
		q.ParityX, q.ParityY = sign(sector.Label), sign(sector.Label>>1)
		q.Parity = q.ParityX * q.ParityY
	case Inversion, HalfTurn:
		q.Parity = sign(sector.Label)
	case MirrorX:
		q.ParityX = sign(sector.Label)
	case MirrorY:
		q.ParityY = sign(sector.Label)
	case Rotation:
		q.Parity, q.AngularMomentum = sign(sector.Label), sector.Label
	case NoSymmetry:
	}
	return q
}

// Matching lists the labels that have the angular momentum, and each of the parities that is not 0.
func (g Group) Matching(q QuantumNumbers) (labels []int) {
	agree := func(wanted, has int) bool { return wanted == 0 || wanted == has }
	candidates := []int{0, 1, 2, 3}[:g.Labels()]
	if g == Rotation {
		candidates = []int{q.AngularMomentum}
	}
	for _, label := range candidates {
		if has := g.Numbers(Sector{Label: label}); q.AngularMomentum == has.AngularMomentum && agree(q.ParityX, has.ParityX) && agree(q.ParityY, has.ParityY) && agree(q.Parity, has.Parity) {
			labels = append(labels, label)
		}
	}
	return labels
}
