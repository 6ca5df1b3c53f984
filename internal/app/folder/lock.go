package folder

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

// locked calls do while no other process does. The system releases the lock of a
// killed process. On a file system without locks, such as Lustre mounted without
// them, it goes on regardless: every file is still whole, and the last writer wins.
func (f *Folder) locked(ctx context.Context, do func() error) error {
	// NFS grants an exclusive lock only on a file that is open for writing.
	lock := flock.New(filepath.Join(f.Dir, lockName), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	// The first try ignores ctx, so that an interrupted run still writes its summary.
	held, err := lock.TryLock()
	if err == nil && !held {
		_, err = lock.TryLockContext(ctx, 50*time.Millisecond)
	}
	if err != nil && !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.ENOLCK) {
		return explainFull(fmt.Errorf("cannot lock %s: %w", f.Dir, reason(err)))
	}
	defer func() { _ = lock.Unlock() }() // closing the file releases it in any case
	return do()
}
