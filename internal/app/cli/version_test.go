package cli

import "testing"

func TestVersionOfAnArchive(t *testing.T) {
	const commit, pseudo = "1000000000 0123456789abcdef0123456789abcdef01234567 ", "v0.0.0-20010909014640-0123456789ab"
	for stamp, want := range map[string]string{
		commit: pseudo, commit + "v1.2.0": "v1.2.0", commit + "v1.2.0-3-g0123456": pseudo,
		commit + "%(describe)": pseudo, // from a git that lacks it
		"%ct %H":               "devel",
	} {
		if got := archiveVersion(stamp); got != want {
			t.Errorf("%q: got %s", stamp, got)
		}
	}
}
