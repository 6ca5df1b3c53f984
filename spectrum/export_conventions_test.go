package spectrum_test

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"testing"

	"codeberg.org/sbinet/npyio/npz"
	"gonum.org/v1/gonum/floats"

	"github.com/anisodot/anisodot/dot"
	"github.com/anisodot/anisodot/spectrum"
)

func TestTheCoreEnergyOfAnFCIDUMPIsTheLowestZeemanEnergy(t *testing.T) {
	for _, zeeman := range []float64{0.3, -0.3} {
		p := spectrum.Problem{
			Dot:   dot.Model{Electrons: 3, Gamma: 0.8, Lambda: 1, Zeeman: zeeman},
			Basis: spectrum.Basis{Shells: 2}, States: spectrum.States{Spins: []float64{1.5}},
		}
		var text strings.Builder
		if _, err := spectrum.Export(t.Context(), &text, spectrum.ExportFCIDUMP, p, spectrum.Options{}); err != nil {
			t.Fatal(err)
		}
		fields := strings.Fields(text.String())
		last := fields[len(fields)-5:]
		if core, err := strconv.ParseFloat(last[0], 64); err != nil || math.Abs(core+0.3*1.5) > 1e-15 || strings.Join(last[1:], " ") != "0 0 0 0" {
			t.Errorf("zeeman = %g: the last line is %v", zeeman, last)
		}
	}
}

// They are the trap's, times √(1 + ωc²/(ωx + ωy)²) and divided by scale².
func TestAnArchiveGivesTheFrequenciesOfItsOrbitals(t *testing.T) {
	p := spectrum.Problem{Dot: dot.Model{Electrons: 1, Gamma: 0.5, OmegaC: 1}, Basis: spectrum.Basis{Shells: 2, Scale: 2}}
	var file bytes.Buffer
	if _, err := spectrum.Export(t.Context(), &file, spectrum.ExportEigenvectors, p, spectrum.Options{}); err != nil {
		t.Fatal(err)
	}
	archive, err := npz.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	var got []float64
	factor := math.Hypot(1, 1/2.5) / 4
	if err, want := archive.Read("frequencies.npy", &got), []float64{0.5 * factor, 2 * factor}; err != nil || !floats.EqualApprox(got, want, 1e-14) {
		t.Errorf("got %v, want %v: %v", got, want, err)
	}
}
