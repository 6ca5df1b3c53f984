package progress

import "testing"

func TestFinishedPointsTameAWildForecast(t *testing.T) {
	var state State
	kind := NewLedger(Watch(t.Context(), func(s State) { state = s }), nil).Add(10, 1, 1)
	for range 5 {
		_, account := kind.Open(t.Context())
		account.Begin("", 1)
		account.Close()
	}
	if state.Fraction() != 0.5 {
		t.Errorf("after five of ten equal points: %+v", state)
	}
	_, account := kind.Open(t.Context())
	if account.BeginBefore("excitations = 4", 0.1, 1000); state.Left < 5 || state.Left > 10 {
		t.Errorf("five points are left: %+v", state)
	}
}
