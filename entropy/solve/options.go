package solve

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/algent/algent/entropy"
)

// Limits on a search.
const (
	MaxSteps = 40
	// MaxDegree is the highest degree through which a candidate is screened before
	// it gets a full analysis.
	MaxDegree = 300
	MaxEffort = 1000
	// Where no proof sets the depth, the search stops at this step, or before this degree.
	usualSteps, usualDegree = 12, 40
	// With several parameters it goes on to this step or degree while that is cheap.
	furtherSteps, furtherDegree = 16, 130
)

// The budgets at an Effort of 1, in units of about one product in F_p.
const (
	taskWork   = 15e9 // the zeros of one condition in one codimension
	familyWork = 40e9 // the search within one family
	totalWork  = 90e9 // no further family is searched after this
	// Sampling finds the integrable families that the exact search leaves, and in the plane a walk
	// modulo a prime proves the list. So unless the others are wanted too, it may end sooner.
	briefWork, briefPlanarWork = 24e9, 8e9
	walkWork, samplingWork     = 80e9, 24e9
	// A search that has cost less than cheapWork goes a step further, for up to furtherWork.
	cheapWork, furtherWork = 1e9, 4e9
	// workPerByte keeps a Gröbner basis, whose every byte takes more work to make, within the memory budget.
	// The resultants of a walk take far more.
	workPerByte, walkWorkPerByte = 16, 256
	// analysisCost is that of an analysis, for each unit of the degrees that it has iterated.
	analysisCost = 500
	// mostFamilies bounds the candidates that are examined.
	mostFamilies = 2000
)

// Options control a search. The zero value gives the defaults.
type Options struct {
	// Steps is how deep to look for a drop, in every family. By default it is as
	// deep as a proof of completeness needs, where there can be one.
	Steps   int
	Trials  int // of each analysis
	Seed    uint64
	Workers int
	Memory  int64 // in bytes, as in entropy.Options
	// Effort multiplies the budgets of work; 1 by default.
	Effort int
	// Exponential gives the search for the families with exponential growth its whole budget.
	// Otherwise only those are listed that are cheap to write down.
	Exponential bool
	// Through holds settings, such as "a = 1", that give a member with polynomial growth.
	// Only the families through it are then sought, and a function is deautonomized from it.
	Through []string
	// Progress, if set, is called as the search of the whole space turns to a step.
	Progress func(step int)
	// Searched, if set, is called as the search goes on within the families, with the
	// numbers of those that are done and that are known. Calls do not overlap.
	Searched func(done, known int)
	// Sampled, if set, is called as members are tried modulo small primes, with the work that
	// is done and the most that will be.
	Sampled func(done, most int64)
	// Found, if set, is called with each family of polynomial growth as it is confirmed. A wider
	// one may still follow, and only the relations, the settings and the analysis are filled in.
	Found func(Family)
}

func (o Options) check() error {
	switch {
	case o.Steps < 0 || o.Steps > MaxSteps:
		return fmt.Errorf("steps must be from 1 to the limit of %d, not %d", MaxSteps, o.Steps)
	case o.Effort < 0 || o.Effort > MaxEffort:
		return fmt.Errorf("effort must be from 1 to the limit of %d, not %d", MaxEffort, o.Effort)
	}
	return nil
}

func (o Options) forAnalysis() (entropy.Options, error) {
	return entropy.Options{Trials: o.Trials, Seed: o.Seed, Workers: o.Workers, Memory: o.Memory, SkipCertificate: true}.WithDefaults()
}

func (o Options) effort() int64 { return int64(cmp.Or(o.Effort, 1)) }

// taskAllowance is the budget of one task outside the search.
func (o Options) taskAllowance() int64 { return taskWork * o.effort() }

// DefaultSteps returns the depth for these generic degrees where no proof sets one.
func DefaultSteps(generic []*big.Int) int { return lastStepWithin(generic, usualSteps, usualDegree) }

func lastStepWithin(degrees []*big.Int, mostSteps int, mostDegree int64) int {
	steps := 1
	for steps < min(mostSteps, len(degrees)-1) && degrees[steps+1].Cmp(big.NewInt(mostDegree)) <= 0 {
		steps++
	}
	return steps
}
