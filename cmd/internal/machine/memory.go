// Package machine finds how much memory the process may use.
package machine

import (
	"math"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// Memory returns, in bytes, the least of physical memory, the limit of the
// control group, and what the limits of the process leave. It is 0 if none is known.
func Memory() int64 {
	least := uint64(math.MaxInt64)
	for _, source := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup, roomInProcess} {
		if bytes, err := source(); err == nil {
			least = min(least, bytes)
		}
	}
	if least == math.MaxInt64 {
		return 0
	}
	return int64(least)
}
