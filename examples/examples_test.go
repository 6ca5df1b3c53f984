package examples

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestEachStudyPrintsItsFinding(t *testing.T) {
	programs := t.TempDir()
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", programs, "./...").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for study, finding := range map[string]string{
		"levels":      "E = 8.16784  S = 0.5",
		"byhand":      "elements  8.16784",
		"quartic":     "N = 1  c = 0.1  E = 1.05915", // ½ above the anharmonic oscillator's 0.559146
		"hund":        "γ = 0.85  triplet − singlet = +",
		"convergence": "E = 20.15",
		"wigner":      "λ =   8  radius 1.99",
	} {
		output, err := exec.CommandContext(t.Context(), filepath.Join(programs, study)).CombinedOutput()
		if err != nil || !strings.Contains(string(output), finding) {
			t.Errorf("%s: %v, want %q in\n%s", study, err, finding, output)
		}
	}
}
