// Package lift turns a space of Darboux polynomials, known modulo primes at any
// values of the constants, into polynomials over Q in coordinates and constants.
//
// The echelon basis would be the easy one to interpolate, but its coefficients are
// quotients of minors, which no author would print. This package looks for the
// members whose coefficients are polynomials of the lowest degree in the
// parameters, and among those for the ones with the fewest terms. For a Kahan map
// it also keeps them independent at h = 0, where they become those of the ODE.
//
// The first prime settles which terms each member has. Further primes only give
// the numbers, by the Chinese remainder theorem.
package lift

import (
	"math/big"
	"slices"

	"github.com/algent/algent/internal/meter"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/kahanmap/invariants/internal/darboux"
	"github.com/algent/algent/kahanmap/invariants/internal/sample"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

const (
	maxPrimes         = 400   // for the numbers in one basis
	maxFieldDegree    = 16    // of the algebraic numbers that may occur in a formula
	maxSplittingDraws = 12000 // primes, to find one that has all their conjugates
	plainPatience     = 2
	patienceByNumber  = 16 // entries, for each conjugate that must turn up among them
)

// Lifter lifts the spaces of one model.
type Lifter struct {
	model  *sample.Model
	meter  *meter.Meter
	source *ratmap.Source
	// numbers are the monomials in the model's roots that coefficients may have.
	numbers []sample.Monomial
	primes  []*sample.Sample
}

// New returns a lifter that draws its primes from the seed.
func New(model *sample.Model, seed uint64, work *meter.Meter) *Lifter {
	return &Lifter{model: model, meter: work, source: model.Map.NewSource(seed, "lift")}
}

// chooseNumbers allows every product of powers of the roots, each below its degree.
// If primes with all their conjugates are too rare it allows only 1, so that
// coefficients that are rational can still be found.
func (l *Lifter) chooseNumbers() {
	l.numbers = []sample.Monomial{{}}
	for _, root := range l.model.Roots {
		var longer []sample.Monomial
		for e := range len(root.Args) {
			for _, m := range l.numbers[:min(len(l.numbers), maxFieldDegree+1)] {
				longer = append(longer, append(slices.Clone(m), e))
			}
		}
		l.numbers = longer
	}
	if len(l.numbers) > maxFieldDegree || !l.drawPrime() {
		l.numbers = []sample.Monomial{make(sample.Monomial, len(l.model.Roots))}
	}
}

func (l *Lifter) patience() int { return plainPatience + patienceByNumber*(len(l.numbers)-1) }

// drawPrime adds a prime that tells the numbers apart, as one does if it has all
// their conjugates.
func (l *Lifter) drawPrime() bool {
	for range maxSplittingDraws {
		s := l.model.Draw(l.source, l.meter)
		if len(l.numbers) > 1 && !s.Splits() {
			continue
		}
		span := s.Span(l.patience(), func(int) []polyring.Elem {
			return sample.Row(s.Field, l.numbers, s.Sibling().Values[len(s.Parameters):])
		})
		if span.Rank() == len(l.numbers) {
			l.primes = append(l.primes, s)
			return true
		}
	}
	return false
}

func (l *Lifter) table(space *darboux.Space, prime int, pivots []int) *table {
	if prime == len(l.primes) && !l.drawPrime() {
		meter.GiveUp()
	}
	base := l.primes[prime]
	draw := func() (*sample.Sample, []polyring.Elem) {
		s := base.Sibling()
		return s, s.Values
	}
	t := &table{base: base, space: space, pivots: pivots, patience: l.patience(), draw: draw}
	t.entry(0) // which settles the pivots, if they are not given
	return t
}

// Basis returns a basis of the space, those of lowest degree first, and perhaps
// other short members after it. Their symbols are the model's coordinates, then its
// constants. It returns nil if that is beyond the budget of work, or the model is
// too special for the space.
func (l *Lifter) Basis(space *darboux.Space, budget int64) (basis []mpoly.Poly) {
	if l.numbers == nil {
		l.chooseNumbers()
	}
	l.meter.Within(budget, func() { basis = l.basis(space) })
	return basis
}

func (l *Lifter) basis(space *darboux.Space) []mpoly.Poly {
	t := l.table(space, 0, nil)
	shapes := chooseShapes(t, l.numbers)
	basis := make([]mpoly.Poly, len(shapes))
	lifts := make([]zpoly.Lift, len(shapes))
	misses := 0
	for prime := 1; prime <= maxPrimes && misses < maxMisses; prime++ {
		for i, shape := range shapes {
			if basis[i] != nil {
				continue
			}
			solutions := problem{table: t, rows: len(t.pivots), ansatz: shape}.solve(anything)
			if len(solutions) != 1 || solutions[0][0] == 0 {
				misses++
				continue
			}
			f := t.base.Field
			solution := solutions[0]
			f.Vectors().Scale(solution, solution, f.Inv(solution[0]))
			lifts[i].Add(f, solution)
			if fractions, ok := lifts[i].Fractions(); ok {
				basis[i] = shape.polynomial(space.Support, fractions)
			}
		}
		if !slices.ContainsFunc(basis, func(p mpoly.Poly) bool { return p == nil }) {
			return basis
		}
		t = l.table(space, prime, t.pivots)
	}
	meter.GiveUp()
	return nil
}

func (a ansatz) polynomial(support []sample.Monomial, coefficients []*big.Rat) mpoly.Poly {
	p := mpoly.Poly{}
	for column, monomials := range a {
		for _, m := range monomials {
			if coefficients[0].Sign() != 0 {
				p[mpoly.NewMonomial(slices.Concat(support[column], m)...)] = coefficients[0]
			}
			coefficients = coefficients[1:]
		}
	}
	return p
}
