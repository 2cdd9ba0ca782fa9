package machine

import (
	"errors"
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// arenaBytes is how much address space Go reserves for its heap at a time.
const arenaBytes = 64 << 20

// roomInProcess returns what ulimit -d and ulimit -v leave. Both count what is
// mapped and not what is used, and Go has mapped much before main begins.
func roomInProcess() (uint64, error) {
	var data, addresses unix.Rlimit
	if err := errors.Join(unix.Getrlimit(unix.RLIMIT_DATA, &data), unix.Getrlimit(unix.RLIMIT_AS, &addresses)); err != nil {
		return 0, err
	}
	mappedData, mapped := mappedBytes()
	return min(roomBelow(data.Cur, mappedData), roomBelow(addresses.Cur, mapped+arenaBytes)), nil
}

// roomBelow is never 0, which would mean no limit.
func roomBelow(limit, used uint64) uint64 { return max(limit, used+1) - used }

// mappedBytes returns zeros where /proc is not mounted.
func mappedBytes() (data, all uint64) {
	text, _ := os.ReadFile("/proc/self/statm")
	var other uint64
	_, _ = fmt.Sscan(string(text), &all, &other, &other, &other, &other, &data)
	page := uint64(os.Getpagesize())
	return data * page, all * page
}
