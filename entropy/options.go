package entropy

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
)

// Engine is a way to find degrees.
type Engine string

// The engines.
const (
	Auto        Engine = "auto"        // iterate while that is cheap, then count singularities
	Iterate     Engine = "iterate"     // follow a random line
	Singularity Engine = "singularity" // count the cancellations along singular orbits
)

// Field is what the iteration computes in.
type Field string

// The fields.
const (
	Fp Field = "fp" // modulo random primes
	Q  Field = "q"  // exactly, which reaches only the first steps
)

// Limits on the options.
const (
	MaxSteps  = 10_000
	MaxTrials = 64
	MaxDigits = 1000
	MaxEffort = 1000
)

const (
	defaultTrials = 2
	defaultDigits = 30
)

// DefaultMemory is the budget, in bytes, of an analysis that is given none.
const DefaultMemory = 4 << 30

// Options control an analysis. The zero value gives the defaults.
type Options struct {
	// Steps asks for exactly d_0 to d_Steps. If it is nil, the analysis goes on
	// until the verdict is confirmed or its budget is spent.
	Steps  *int
	Engine Engine // Auto by default
	Field  Field  // Fp by default
	Trials int    // independent primes and lines; 2 by default
	Seed   uint64
	// Workers is how many trials run at once, by default one for each processor.
	// It has no effect on the result.
	Workers int
	// Memory is how many bytes the engines may use together; DefaultMemory by
	// default. It can end an analysis early, and changes no degree.
	Memory  int64
	Digits  int  // significant digits of the decimals; 30 by default
	Explain bool // describe the exceptional hypersurfaces
	// In names a variable, such as x[n], and asks also for the degrees of all the
	// variables as functions of its initial value.
	In string
	// Initial holds settings such as "x[n-1] = x[n]", which start other variables at
	// a constant or a function of that value. The rest start at generic constants.
	Initial []string
	// Effort multiplies the budget of the search for a Certificate; 1 by default.
	Effort int
	// SkipCertificate leaves out that search and the proofs that go with it, for a caller
	// that analyzes many systems and shows no proof.
	SkipCertificate bool
	// Progress, if set, is called as an engine starts to work towards a step.
	Progress func(engine Engine, step int)
}

// WithDefaults returns the options with their defaults filled in, or an error
// that names the one that is wrong.
func (o Options) WithDefaults() (Options, error) {
	o.Engine = cmp.Or(o.Engine, Auto)
	o.Field = cmp.Or(o.Field, Fp)
	o.Trials = cmp.Or(o.Trials, defaultTrials)
	o.Digits = cmp.Or(o.Digits, defaultDigits)
	o.Effort = cmp.Or(o.Effort, 1)
	o.Workers = cmp.Or(o.Workers, runtime.GOMAXPROCS(0))
	o.Memory = cmp.Or(o.Memory, DefaultMemory)
	switch {
	case !slices.Contains([]Engine{Auto, Iterate, Singularity}, o.Engine):
		return o, fmt.Errorf("the engine must be auto, iterate or singularity, not %q", o.Engine)
	case o.Field != Fp && o.Field != Q:
		return o, fmt.Errorf("the field must be fp or q, not %q", o.Field)
	case o.Field == Q && o.Engine == Singularity:
		return o, errors.New("the singularity engine works over the field fp only")
	case o.Steps != nil && (*o.Steps < 0 || *o.Steps > MaxSteps):
		return o, fmt.Errorf("steps must be from 0 to the limit of %d, not %d", MaxSteps, *o.Steps)
	case o.Trials < 1 || o.Trials > MaxTrials:
		return o, fmt.Errorf("trials must be from 1 to %d, not %d", MaxTrials, o.Trials)
	case o.Digits < 1 || o.Digits > MaxDigits:
		return o, fmt.Errorf("digits must be from 1 to %d, not %d", MaxDigits, o.Digits)
	case o.Effort < 1 || o.Effort > MaxEffort:
		return o, fmt.Errorf("effort must be from 1 to the limit of %d, not %d", MaxEffort, o.Effort)
	case o.In == "" && len(o.Initial) > 0:
		return o, errors.New("initial values need a free variable: name one with --in, or Options.In")
	case o.Memory < 0:
		return o, fmt.Errorf("memory must be positive, not %d", o.Memory)
	case o.Workers < 1:
		return o, fmt.Errorf("workers must be at least 1, not %d", o.Workers)
	}
	return o, nil
}
