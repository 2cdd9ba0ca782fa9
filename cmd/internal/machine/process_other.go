//go:build !linux

package machine

import "errors"

// roomInProcess knows the limits of Linux only.
func roomInProcess() (uint64, error) { return 0, errors.ErrUnsupported }
