package slurm

import (
	"errors"
	"strings"
	"testing"

	"github.com/anisodot/anisodot/dot"
)

func TestOptionsThatWouldBreakTheArray(t *testing.T) {
	for _, line := range strings.Fields(`time=2h long - -- --array=1-3 --arr=1 -a1 -D/tmp --job=x --j=x -Jx --quiet --qui -Q -HQ -vvW --wai --wrap=x --test --help -V --usage
		--me=1 --t=5 --partition -p -c0 --cpus-per-task=many --mem=1.5G SBATCH_TIMELIMIT=soon SBATCH_PARTITION=a;b`) {
		if _, err := typed(t, line); !errors.As(err, new(*dot.InputError)) {
			t.Errorf("%s is accepted", line)
		}
	}
	if _, err := typed(t, "--mem=1 --mem-per-cpu=1"); err == nil {
		t.Error("two kinds of memory are accepted")
	}
	const harmless = "--wait-all-nodes=1 --mem-bind=local --qos=long --time-min=5 --exclude=a --exclusive --comment=-Q -CQuad -H --ntasks-per-core=1 --cluster-constraint=a"
	if o, err := typed(t, harmless); err != nil || strings.Join(o.rest, " ") != harmless {
		t.Errorf("got %v, %v", o.rest, err)
	}
}

// The forms are those of sbatch(1).
func TestTimesAndSizes(t *testing.T) {
	for text, want := range map[string]int{
		"90": 90, "1:01": 2, "2:30:00": 150, "1-12": 2160, "1-0:30": 1470, "2-00:00:01": 2881, "0": unlimited, "UNLIMITED": unlimited, "": unlimited,
	} {
		if got := minutes(text); got != want {
			t.Errorf("%q: %d minutes", text, got)
		}
	}
	for text, want := range map[string]int{"300": 300, "2g": 2048, "2GB": 2048, "1T": 1 << 20, "1025K": 2, "0": 0} {
		if got := mebibytes(text); got != want {
			t.Errorf("%q: %d MiB", text, got)
		}
	}
}

func TestWithheldVariables(t *testing.T) {
	for variable, want := range map[string]bool{"SBATCH_OUTPUT=x": true, "SQUEUE_STATES=R": true, "SBATCH_QOS=x": false, "SBATCH_WAIT4SWITCH=1": false, "SLURM_CONF=x": false} {
		if withheld(variable) != want {
			t.Error(variable)
		}
	}
	for _, k := range known() {
		for _, variable := range k.variables {
			if withheld(variable+"=") != (k.role == taken) {
				t.Error(variable)
			}
		}
	}
}
