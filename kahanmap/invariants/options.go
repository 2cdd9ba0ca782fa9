package invariants

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/algent/algent/kahanmap/invariants/internal/sample"
)

// MaxDegree is the highest degree that a search accepts.
const MaxDegree = 1000

// DefaultMemory is the budget, in bytes, of a search that is given none.
const DefaultMemory = 4 << 30

// ErrMemory is wrapped by the refusal of a degree that would not fit in memory.
var ErrMemory = errors.New("not enough memory")

// The default degree is the highest at which a polynomial has no more than so
// many terms. A search then takes seconds, as elimination is cubic in their number.
const (
	maxDefaultDegree = 12
	smallDimension   = 4
	smallTerms       = 1000 // up to smallDimension
	largeTerms       = 1800
)

// matricesAtOnce is how many square matrices, with a residue of four bytes for each
// pair of monomials, a search may hold: an echelon, its null space, and what is
// kept of earlier ones.
const matricesAtOnce = 3

// Options control a search. The zero value gives the defaults.
type Options struct {
	// Degree bounds the polynomials, in the variables and in t or n together. By
	// default it depends on the dimension, and the search may then exceed it for an
	// integral that orbits have shown to exist.
	Degree int
	// Timed lets invariants depend on t, or on n, even if the map does not.
	Timed bool
	// Seed chooses the primes and points.
	Seed uint64
	// Memory is how many bytes the search may use; DefaultMemory by default.
	Memory int64
	// Progress, if set, is called as each part of a stage begins.
	Progress func(stage string, done, total int)
}

func (o Options) validate() error {
	switch {
	case o.Degree < 0 || o.Degree > MaxDegree:
		return fmt.Errorf("the degree must be from 1 to %d, not %d", MaxDegree, o.Degree)
	case o.Memory < 0:
		return fmt.Errorf("memory must be positive, not %d", o.Memory)
	}
	return nil
}

func (o Options) report(stage string, done, total int) {
	if o.Progress != nil {
		o.Progress(stage, done, total)
	}
}

// fits reports whether the equations for so many terms fit in memory.
func (o Options) fits(terms float64) bool {
	return bytesFor(terms) <= o.memory()
}

func (o Options) memory() float64 { return float64(cmp.Or(o.Memory, DefaultMemory)) }

func bytesFor(terms float64) float64 { return matricesAtOnce * 4 * terms * terms }

func sizeText(bytes float64) string {
	const mega, giga = 1 << 20, 1 << 30
	if bytes < giga {
		return fmt.Sprintf("%.4g MB", bytes/mega)
	}
	return fmt.Sprintf("%.4g GB", bytes/giga)
}

// degreeFor returns the degree to which a model is searched, or refuses it.
func (o Options) degreeFor(model *sample.Model) (int, error) {
	symbols := len(model.Coordinates())
	fitting := 0
	for fitting < MaxDegree && o.fits(sample.CountMonomials(symbols, fitting+1)) {
		fitting++
	}
	wanted := max(o.Degree, 1)
	if wanted > fitting {
		terms := sample.CountMonomials(symbols, wanted)
		return 0, fmt.Errorf("%w: a polynomial of degree %d has %.9g terms here, which needs about %s, "+
			"and the search may use %s; the highest degree that fits is %d",
			ErrMemory, wanted, math.Round(terms), sizeText(bytesFor(terms)), sizeText(o.memory()), fitting)
	}
	if o.Degree > 0 {
		return o.Degree, nil
	}
	mostTerms := float64(largeTerms)
	if model.Variables() <= smallDimension {
		mostTerms = smallTerms
	}
	degree := 1
	for degree < min(maxDefaultDegree, fitting) && sample.CountMonomials(symbols, degree+1) <= mostTerms {
		degree++
	}
	return degree, nil
}
