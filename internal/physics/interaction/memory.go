package interaction

import "github.com/anisodot/anisodot/internal/system/memory"

const gridPoints = 320 // at most, of the form factors along an axis

// BareBytes estimates the memory that Bare takes. It is 0 if spec is refused.
func BareBytes(spec Spec) int64 {
	if spec.check() != nil {
		return 0
	}
	quanta := spec.Cut / min(spec.WeightX, spec.WeightY)
	floats := int64(triangular(quanta+1)) * int64(gridPoints+quanta)
	for parity := range parities {
		floats += square(len(spec.states(parity)))
	}
	return memory.FloatBytes * floats
}

// EffectiveBytes estimates the most memory that Effective holds at one time.
// It is 0 if spec is refused.
func EffectiveBytes(spec Spec) int64 {
	if spec.CheckFoldable() != nil {
		return 0
	}
	var floats int64
	for parity, size := range newBasis(spec, standardResolution()).sizes {
		floats += 4 * square(size) // H, S and work space
		for _, kept := range spec.cutSizes(spec.states(parity)) {
			floats += square(kept)
		}
	}
	return BareBytes(spec) + memory.FloatBytes*floats
}

func square(n int) int64 { return int64(n) * int64(n) }

// EffectiveWork estimates the time that Effective takes, in the multiplications of a matrix product.
func EffectiveWork(spec Spec) (work float64) {
	const perCube, perSquare = 10, 2000
	for _, size := range newBasis(spec, standardResolution()).sizes {
		work += float64(square(size)) * (perCube*float64(size) + perSquare)
	}
	return work
}
