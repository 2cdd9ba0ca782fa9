package scan

import (
	"errors"
	"fmt"
	"sync"

	"github.com/algent/algent/entropy"
)

const (
	mostWorkers = 1024
	// mostScreens is how many compiled maps a worker keeps.
	mostScreens = 256
	// Screens take at most the budget over this, unless a single one needs more.
	screenDivisor = 4
	// compiledBytes allows for a parsed system, for each instruction of its map.
	compiledBytes = 4 << 10
	// leastAnalysis is the share of memory below which a further worker does not pay.
	leastAnalysis = 8 << 20
)

// budget shares the memory of a scan among its workers.
type budget struct {
	workers  int
	screens  int   // that each worker may keep
	analyses int64 // bytes for all full analyses together
	// An analysis holds this for reading while it keeps to its worker's share, and
	// for writing to have all.
	sharing sync.RWMutex
}

// newBudget lowers the number of workers to what the memory carries.
func newBudget(memory, screenBytes int64, workers int) (*budget, error) {
	if screenBytes >= memory {
		return nil, fmt.Errorf("%w: the screen needs more memory than is allowed; screen fewer steps", entropy.ErrLimit)
	}
	screens := max(1, memory/screenDivisor/screenBytes)
	carried := min(int64(workers), mostWorkers, screens, max(1, memory/leastAnalysis))
	screens = min(screens/carried, mostScreens)
	return &budget{workers: int(carried), screens: int(screens), analyses: memory - carried*screens*screenBytes}, nil
}

// analyze runs work within a worker's share. If that meets a limit it runs it
// again alone, with all shares. So how many workers there are decides nothing.
func (b *budget) analyze(work func(memory int64) (Outcome, error)) (Outcome, error) {
	b.sharing.RLock()
	outcome, err := work(b.analyses / int64(b.workers))
	b.sharing.RUnlock()
	if b.workers == 1 || !errors.Is(err, entropy.ErrLimit) {
		return outcome, err
	}
	b.sharing.Lock()
	defer b.sharing.Unlock()
	return work(b.analyses)
}
