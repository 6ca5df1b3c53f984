package report

import "testing"

func TestDigitsFollowTheError(t *testing.T) {
	for want, c := range map[string][2]float64{
		"3.00e-07": {3e-7, 1e-8}, "25.123456789": {25.1234567891, 1e-8}, "13.3795": {13.37947, 6.3e-3},
		"-0.12": {-0.123, 0.5}, "1235": {1234.6, 300}, "0": {-1e-9, 1e-3}, "2.000000000000": {2, 1e-20},
	} {
		if got := Supported(c[0], c[1]); got != want {
			t.Errorf("%v: got %s, want %s", c, got, want)
		}
	}
}
