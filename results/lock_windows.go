package results

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// lock holds the file until it is closed, or the process dies. Windows locks
// also bar readers, so the byte locked lies far past the end.
func lock(file *os.File) error {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	err := windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, &windows.Overlapped{OffsetHigh: 1 << 30})
	if errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
		return ErrInUse
	}
	return err
}

// hasEnded cannot tell here, so a lease must run out.
func hasEnded(int) bool { return false }
