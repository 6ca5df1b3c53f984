package converge

import (
	"slices"
	"testing"
)

func TestALevelThatMayPassOthersWidensTheirBars(t *testing.T) {
	of := func(s span) (float64, float64) { return s.energy, s.error }
	own := []span{{energy: 1, error: 0.25}, {energy: 2, error: 0.25}, {energy: 3, error: 0.25}}
	if bars := inOrder(own, append(own, span{energy: 4, error: 2.5}), of); !slices.Equal(bars, []float64{0.25, 0.5, 1.25}) {
		t.Errorf("beside one that comes down, the bars are %v", bars)
	}
	own = []span{{energy: 1, error: 0.75}, {energy: 1.25, error: 0.125}}
	if bars := inOrder(own, own, of); !slices.Equal(bars, []float64{0.75, 0.5}) {
		t.Errorf("above one that may rise, the bars are %v", bars)
	}
}
