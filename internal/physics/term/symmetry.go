package term

// Symmetry is a set of operations on the electrons' places. Conjugation takes σy to −σy, and the others leave the spins.
type Symmetry uint16

// The operations. The first seven are the products of x → −x, y → −y and complex
// conjugation, and the bits of a shift say which.
const (
	MirrorX           Symmetry = 1 << 0b001
	MirrorY           Symmetry = 1 << 0b010
	Inversion         Symmetry = 1 << 0b011
	TimeReversal      Symmetry = 1 << 0b100
	ReversedMirrorX   Symmetry = 1 << 0b101
	ReversedMirrorY   Symmetry = 1 << 0b110
	ReversedInversion Symmetry = 1 << 0b111
	Rotation          Symmetry = 1 << products // by any angle
	// HalfTurn is Inversion with the spins turned about z too. A term with no SpinCouplings need not list it.
	HalfTurn = Rotation << 1

	Conjugating = TimeReversal | ReversedMirrorX | ReversedMirrorY | ReversedInversion

	Everything = MirrorX | MirrorY | TimeReversal | Rotation
)

const products = 8

// Closed adds the operations that follow from those in s.
func (s Symmetry) Closed() Symmetry {
	if s.Has(Rotation) {
		s |= Inversion
	}
	for before := Symmetry(0); s != before; {
		before = s
		for a := 1; a < products; a++ {
			for b := 1; b < a; b++ {
				if s.Has(1<<a | 1<<b) {
					s |= 1 << (a ^ b)
				}
			}
		}
	}
	return s
}

// Has says whether all of the operations are in s.
func (s Symmetry) Has(operations Symmetry) bool { return s&operations == operations }
