//go:build !unix && !windows

package results

import (
	"errors"
	"os"
)

func lock(*os.File) error { return errors.ErrUnsupported }
