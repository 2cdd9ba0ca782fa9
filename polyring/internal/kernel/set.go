package kernel

// Set is one version of all the kernels.
type Set struct {
	Name  string
	lanes int // words in a vector
	// granule divides the lengths that the pointwise assembly takes. It is 0 for Go.
	granule int
	// passLayers is how many layers of a transform suit the registers. Set by BenchmarkKernels.
	passLayers int
}

var goSet = Set{Name: "Go", lanes: 8, passLayers: 2}

// The fields of the set in use. The assembly reads lanes.
var lanes, granule, passLayers int

func init() { Sets()[0].Use() }

// Sets returns the sets that this processor runs, the fastest first.
func Sets() []Set { return append(assemblySets(), goSet) }

// Use chooses the set for the whole program. It is for tests, and no kernel may be running.
func (s Set) Use() {
	lanes = s.lanes
	granule = s.granule
	passLayers = s.passLayers
}

func vectorized() bool { return hasAssembly && granule > 0 }

// vectorPart is how many of n elements the pointwise assembly takes; Go does the rest.
func vectorPart(n int) int {
	if !vectorized() {
		return 0
	}
	return n & -granule
}
