package folder

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/anisodot/anisodot/internal/system/durable"
)

// locked calls do while no other process does. The system releases the lock of a
// killed process. On a file system without locks, such as Lustre mounted without
// them, it goes on regardless: every file is still whole, and the last writer wins.
func (f *Folder) locked(ctx context.Context, do func() error) error {
	path := filepath.Join(f.Dir, lockName)
	// NFS grants an exclusive lock only on a file that is open for writing.
	lock := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	err := durable.Retry(func() error {
		// The first try ignores ctx, so that an interrupted run still writes its summary.
		held, err := lock.TryLock()
		if err == nil && !held {
			_, err = lock.TryLockContext(ctx, 50*time.Millisecond)
		}
		if err != nil {
			_ = lock.Close() // so that the next try has a fresh handle
		}
		return err
	})
	if err != nil && !durable.Unsupported(err) {
		return f.failed("lock", "", err)
	}
	defer func() { _ = lock.Unlock() }() // closing the file releases it in any case
	f.probed.Do(func() { f.warnOfLacks(err == nil, durable.CanSync(path)) })
	return do()
}

func (f *Folder) warnOfLacks(locks, syncs bool) {
	var lacks, risks []string
	if !locks {
		lacks, risks = append(lacks, "lock"), append(risks, "of two summaries written at once the older may win")
	}
	if !syncs {
		lacks, risks = append(lacks, "sync"), append(risks, "a power cut may cost the latest points")
	}
	if len(lacks) > 0 && f.Warn != nil {
		f.Warn(fmt.Sprintf("the file system of %s cannot %s files; the work goes on, but %s", f.Dir, strings.Join(lacks, " or "), strings.Join(risks, ", and ")))
	}
}
