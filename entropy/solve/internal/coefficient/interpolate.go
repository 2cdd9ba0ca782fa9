package coefficient

import (
	"errors"
	"slices"

	"github.com/algent/algent/entropy/solve/internal/coefficient/recurrence"
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/mpoly"
	"github.com/algent/algent/polyring/zpoly"
)

// A relation P(z, v_1, v_2, ...) is known only through probes: for any values of
// the v_i, a probe gives P as a polynomial in z, up to a factor. That is linear
// in the coefficients of P, so it remains to guess which terms occur. Zippel's
// method frees the v_i one at a time while the rest keep random values. A term
// that is absent at those values is absent for good, so each stage tries only
// the terms of the last one, times powers of the new symbol.

const (
	maxColumns   = 700 // terms tried at once
	maxPrimes    = 12
	spareProbes  = 2
	probeRetries = 3
)

var (
	errTooLarge    = errors.New("a relation has too many terms to recover")
	errNotRational = errors.New("a relation has coefficients that are too large, or not rational")
)

// An assignment gives some free symbols other values than a member's own.
type assignment map[recurrence.Symbol]polyring.Elem

// A prober returns the monic polynomial in z that a relation is at a member.
type prober func(*member, assignment) polyring.Poly

type probe struct {
	values assignment
	result polyring.Poly
}

type interpolation struct {
	probe   prober
	degree  int                 // in z
	symbols []recurrence.Symbol // z, and those freed so far
	support []mpoly.Monomial
}

// interpolate returns the relation that is first at the member itself. It is
// made of z and any of the others. Further members come from draw.
func interpolate(
	m *member, draw func() *member, probe prober, first polyring.Poly, z recurrence.Symbol, others []recurrence.Symbol,
) recurrence.Poly {
	in := interpolation{probe: probe, degree: first.Degree(), symbols: []recurrence.Symbol{z}}
	var coefficients []polyring.Elem
	for e, c := range first {
		if c != 0 {
			in.support = append(in.support, mpoly.NewMonomial(e))
			coefficients = append(coefficients, c)
		}
	}
	for _, s := range others {
		if !slices.Equal(in.take(m, []recurrence.Symbol{s}).result, first) {
			coefficients = in.free(m, s)
		}
	}
	var lift zpoly.Lift
	for range maxPrimes {
		lift.Add(m.point.Ring.Field, coefficients)
		if fractions, ok := lift.Fractions(); ok {
			terms := mpoly.Poly{}
			for i, monomial := range in.support {
				terms[monomial] = fractions[i]
			}
			return recurrence.New(terms, in.symbols)
		}
		m = draw()
		coefficients, _ = in.solve(m, in.support, nil)
		if len(coefficients) == 0 || slices.Contains(coefficients, 0) {
			expr.Fail(errUnlucky)
		}
	}
	expr.Fail(errNotRational)
	return recurrence.Poly{}
}

// take probes at random values of some symbols.
func (in *interpolation) take(m *member, symbols []recurrence.Symbol) probe {
	for range probeRetries {
		values := assignment{}
		for _, s := range symbols {
			values[s] = m.random()
		}
		result := in.probe(m, values)
		if result.Degree() == in.degree {
			return probe{values: values, result: result}
		}
	}
	expr.Fail(errUnlucky)
	return probe{}
}

// free adds a symbol, with higher and higher powers until a relation fits. It
// returns the coefficients of the new support.
func (in *interpolation) free(m *member, s recurrence.Symbol) []polyring.Elem {
	unit := mpoly.Unit(len(in.symbols))
	in.symbols = append(in.symbols, s)
	tried := slices.Clone(in.support)
	var probes []probe
	var coefficients []polyring.Elem
	for coefficients == nil {
		for _, monomial := range tried[len(tried)-len(in.support):] {
			tried = append(tried, monomial.Times(unit))
		}
		if len(tried) > maxColumns {
			expr.Fail(errTooLarge)
		}
		coefficients, probes = in.solve(m, tried, probes)
	}
	in.support = nil
	for i, c := range coefficients {
		if c != 0 {
			in.support = append(in.support, tried[i])
		}
	}
	return slices.DeleteFunc(coefficients, func(c polyring.Elem) bool { return c == 0 })
}

// solve returns the coefficients, the last nonzero one being 1, with which the
// terms agree with every probe, or nil. It adds to the probes as needed.
func (in *interpolation) solve(m *member, terms []mpoly.Monomial, probes []probe) ([]polyring.Elem, []probe) {
	counts := make([]int, in.degree+1)
	for _, monomial := range terms {
		counts[monomial.Exponents(1)[0]]++
	}
	for len(probes) < counts[in.degree]+slices.Max(counts[:in.degree])-1+spareProbes {
		probes = append(probes, in.take(m, in.symbols[1:]))
	}
	m.checkMemory(len(probes) * in.degree * len(terms))
	m.budget.Charge(recurrence.CostOfLane, len(probes)*in.degree, len(terms), len(terms))
	var rows [][]polyring.Elem
	for _, p := range probes {
		rows = append(rows, in.equations(m.point.Ring.Field, terms, p)...)
	}
	basis := linear.NullSpace(m.point.Ring.Field, rows)
	if len(basis) == 0 {
		return nil, probes
	}
	return basis[0], probes
}

// equations say that each lower coefficient in z is the leading one times that
// of the monic probe.
func (in *interpolation) equations(f polyring.Field, terms []mpoly.Monomial, p probe) [][]polyring.Elem {
	rows := linear.NewMatrix(in.degree, len(terms))
	for column, monomial := range terms {
		exponents := monomial.Exponents(len(in.symbols))
		value := f.One()
		for i, s := range in.symbols[1:] {
			value = f.Mul(value, f.Pow(p.values[s], uint64(exponents[i+1])))
		}
		if exponents[0] < in.degree {
			rows[exponents[0]][column] = value
			continue
		}
		for power, row := range rows {
			row[column] = f.Neg(f.Mul(value, p.result[power]))
		}
	}
	return rows
}
