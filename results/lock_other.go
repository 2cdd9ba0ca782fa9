//go:build !unix && !windows

package results

import (
	"errors"
	"os"
)

func lock(*os.File) error { return errors.ErrUnsupported }

// hasEnded cannot tell here, so a lease must run out.
func hasEnded(int) bool { return false }
