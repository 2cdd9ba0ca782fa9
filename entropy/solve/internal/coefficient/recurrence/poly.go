// Package recurrence is the algebra of polynomial recurrences: polynomials in
// the values a[n], a[n+1], ... of sequences, which are to vanish for all n.
//
// A [Chain] is such a system solved for its last values. [Chain.Meet] adds a
// relation to one, and a [Solution] gives its sequences modulo a prime.
//
// Work is charged to a meter, which abandons it through expr.Fail.
package recurrence

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/algent/algent/polyring/formula"
	"github.com/algent/algent/polyring/mpoly"
)

// Kind is the role of a sequence. A relation is solved for its highest kind.
type Kind uint8

// The kinds, from the lowest.
const (
	Algebraic       Kind = iota // an algebraic number
	Parameter                   // a generic constant
	Clock                       // t, n or a power of n, whose recurrence is known
	GivenFunction               // an arbitrary function that stays arbitrary
	UnknownConstant             // a parameter to solve for
	UnknownFunction             // a function to solve for
	Coordinate                  // of the space on which the map acts
)

// Sequence is anything that has a value at each n.
type Sequence struct {
	Kind Kind
	Rank int // orders the sequences of one kind
	Name string
}

// Moves reports whether the value depends on n.
func (s Sequence) Moves() bool {
	return s.Kind == Clock || s.Kind == GivenFunction || s.Kind == UnknownFunction
}

// IsUnknown reports whether the sequence is one to solve for.
func (s Sequence) IsUnknown() bool { return s.Kind == UnknownConstant || s.Kind == UnknownFunction }

// At returns the value at n + shift.
func (s Sequence) At(shift int) Symbol { return Symbol{Sequence: s}.Shifted(shift) }

// Symbol is the value of a sequence at n + Shift.
type Symbol struct {
	Sequence
	Shift int
}

// Shifted returns the symbol as it reads k steps later.
func (s Symbol) Shifted(k int) Symbol {
	if s.Moves() {
		s.Shift += k
	}
	return s
}

// Descending orders symbols from the highest: by sequence, and then by shift.
func Descending(a, b Symbol) int {
	return cmp.Or(cmp.Compare(b.Kind, a.Kind), cmp.Compare(b.Rank, a.Rank), cmp.Compare(b.Name, a.Name), cmp.Compare(b.Shift, a.Shift))
}

// Poly is a polynomial over Q. It never changes, and its zero value is zero.
type Poly struct {
	Symbols []Symbol // those that occur, in descending order
	Terms   mpoly.Poly
}

// New returns the polynomial whose symbol number i is symbols[i], all distinct.
func New(terms mpoly.Poly, symbols []Symbol) Poly {
	var used []Symbol
	for i, degree := range terms.Degrees() {
		if degree > 0 {
			used = append(used, symbols[i])
		}
	}
	slices.SortFunc(used, Descending)
	return Poly{Symbols: used, Terms: renumber(terms, symbols, used)}
}

// Int returns the constant k.
func Int(k int) Poly { return Poly{Terms: mpoly.Constant(big.NewRat(int64(k), 1))} }

// Poly returns the symbol as a polynomial.
func (s Symbol) Poly() Poly { return Poly{Symbols: []Symbol{s}, Terms: mpoly.Symbol(0)} }

func renumber(terms mpoly.Poly, from, to []Symbol) mpoly.Poly {
	if len(from) <= len(to) && slices.Equal(from, to[:len(from)]) {
		return terms
	}
	places := make([]int, len(from))
	for i, s := range from {
		places[i] = slices.Index(to, s)
	}
	moved := make(mpoly.Poly, len(terms))
	exponents := make([]int, len(to))
	for m, c := range terms {
		clear(exponents)
		for i, e := range m.Exponents(0) {
			if e > 0 {
				exponents[places[i]] = e
			}
		}
		moved[mpoly.NewMonomial(exponents...)] = c
	}
	return moved
}

// align numbers the symbols of two polynomials alike.
func align(p, q Poly) (a, b mpoly.Poly, symbols []Symbol) {
	symbols = slices.Concat(p.Symbols, q.Symbols)
	slices.SortFunc(symbols, Descending)
	symbols = slices.Compact(symbols)
	return renumber(p.Terms, p.Symbols, symbols), renumber(q.Terms, q.Symbols, symbols), symbols
}

// IsZero reports whether p is the zero polynomial.
func (p Poly) IsZero() bool { return len(p.Terms) == 0 }

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool { return slices.Equal(p.Symbols, q.Symbols) && p.Terms.Equal(q.Terms) }

// Has reports whether a symbol of the kind occurs.
func (p Poly) Has(kind Kind) bool {
	return slices.ContainsFunc(p.Symbols, func(s Symbol) bool { return s.Kind == kind })
}

// Leader returns the highest symbol of a polynomial that is not a number.
func (p Poly) Leader() Symbol { return p.Symbols[0] }

// IsCondition reports whether p = 0 restricts the unknowns, and nothing higher.
func (p Poly) IsCondition() bool { return len(p.Symbols) > 0 && p.Leader().IsUnknown() }

// Plus returns p + c·q.
func (p Poly) Plus(c *big.Rat, q Poly) Poly {
	a, b, symbols := align(p, q)
	if c.Sign() == 0 {
		return p
	}
	return New(a.Plus(c, b), symbols)
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return p.Plus(big.NewRat(1, 1), q) }

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.Plus(big.NewRat(-1, 1), q) }

// Neg returns -p.
func (p Poly) Neg() Poly { return Poly{}.Sub(p) }

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	a, b, symbols := align(p, q)
	return New(a.Mul(b), symbols)
}

// Pow returns p^k.
func (p Poly) Pow(k int) Poly {
	power := Int(1)
	for range k {
		power = power.Mul(p)
	}
	return power
}

// Div returns p/q, or false if q does not divide p.
func (p Poly) Div(q Poly) (Poly, bool) {
	a, b, symbols := align(p, q)
	quotient, ok := a.Div(b)
	return New(quotient, symbols), ok
}

// GCD returns the primitive greatest common divisor.
func (p Poly) GCD(q Poly) (Poly, error) {
	a, b, symbols := align(p, q)
	common, err := mpoly.GCD(a, b)
	return New(common, symbols), err
}

// Primitive scales p to coprime integer coefficients, the leading one positive.
func (p Poly) Primitive() Poly {
	if !p.IsZero() {
		_, p.Terms = p.Terms.Primitive()
	}
	return p
}

// Degree returns the degree in one symbol.
func (p Poly) Degree(s Symbol) int {
	i := slices.Index(p.Symbols, s)
	if i < 0 {
		return 0
	}
	return p.Terms.Degrees()[i]
}

// Multiplicity returns how often a factor divides a nonzero p.
func (p Poly) Multiplicity(factor Poly) int {
	multiplicity := 0
	for quotient, ok := p.Div(factor); ok; quotient, ok = quotient.Div(factor) {
		multiplicity++
	}
	return multiplicity
}

// place returns the number of a symbol in the terms, or one that does not occur.
func (p Poly) place(s Symbol) int { return slices.Index(append(slices.Clip(p.Symbols), s), s) }

// Derivative returns the derivative by one symbol.
func (p Poly) Derivative(s Symbol) Poly { return New(p.Terms.DerivativeBy(p.place(s)), p.Symbols) }

// Coefficients returns p as a polynomial in one symbol, ascending.
func (p Poly) Coefficients(s Symbol) (coefficients []Poly) {
	for _, c := range p.Terms.CoefficientsIn(p.place(s)) {
		coefficients = append(coefficients, New(c, p.Symbols))
	}
	return coefficients
}

// Substitute puts num/den for a symbol, and clears the denominator.
func (p Poly) Substitute(s Symbol, num, den Poly) Poly {
	var sum Poly
	power := Int(1)
	for _, c := range slices.Backward(p.Coefficients(s)) {
		sum = sum.Mul(num).Add(c.Mul(power))
		power = power.Mul(den)
	}
	return sum
}

// Shifted returns p as it reads k steps later.
func (p Poly) Shifted(k int) Poly {
	p.Symbols = slices.Clone(p.Symbols)
	for i, s := range p.Symbols {
		p.Symbols[i] = s.Shifted(k)
	}
	return p
}

// Span returns the least and the greatest shift of a sequence that occurs in p.
func (p Poly) Span(sequence Sequence) (first, last int) {
	var shifts []int
	for _, s := range p.Symbols {
		if s.Sequence == sequence {
			shifts = append(shifts, s.Shift)
		}
	}
	return slices.Min(shifts), slices.Max(shifts)
}

// Normal returns the one form that a condition has whatever its shift and scale:
// primitive, and with the sequence of its leader starting at n.
func (p Poly) Normal() Poly {
	first, _ := p.Span(p.Leader().Sequence)
	return p.Shifted(-first).Primitive()
}

// Formula writes p with the given names for its symbols.
func (p Poly) Formula(name func(Symbol) string) formula.Formula {
	names := make([]string, len(p.Symbols))
	for i, s := range p.Symbols {
		names[i] = name(s)
	}
	return mpoly.Style{Names: names}.Formula(p.Terms)
}

// String writes p with its shifts in brackets, as in a[2] - a[0].
func (p Poly) String() string {
	return p.Formula(func(s Symbol) string {
		if s.Moves() {
			return fmt.Sprintf("%s[%d]", s.Name, s.Shift)
		}
		return s.Name
	}).String()
}
