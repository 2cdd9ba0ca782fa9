package pattern

import (
	"math/big"
	"slices"

	"github.com/algent/algent/internal/expr"
)

// A ring holds numbers modulo a power of a small quantity π, which is a prime or a
// variable. That power is the precision. An operation takes numbers of any precision, and
// never changes them.
type ring[T any] interface {
	integer(n *big.Int) T
	sum(a, b T) T
	difference(a, b T) T
	// convolve multiplies two polynomials, neither of them empty.
	convolve(a, b []T) []T
	isZero(a T) bool
	// roughInverse is right modulo π. It is false if there is no inverse.
	roughInverse(a T) (T, bool)
	// shifted returns a·π^k. For a negative k that must be exact.
	shifted(a T, k int) T
	precision() int
	withPrecision(precision int) ring[T]
	// bytes is the size of a number.
	bytes() int
}

// algebra is the polynomials in s over a ring, by ascending coefficients. They may have
// leading zeros, since what is zero at one precision need not be at the next.
type algebra[T any] struct{ ring[T] }

func (r algebra[T]) at(precision int) algebra[T] { return algebra[T]{r.withPrecision(precision)} }

func (r algebra[T]) small(n int64) T { return r.integer(big.NewInt(n)) }

func (r algebra[T]) times(a, b T) T { return r.convolve([]T{a}, []T{b})[0] }

func (r algebra[T]) power(a T, exponent int64) T {
	if exponent < 0 {
		return r.power(r.inverse(a), -exponent)
	}
	result := r.small(1)
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = r.times(result, a)
		}
		a = r.times(a, a)
	}
	return result
}

// inverse is Newton's iteration: if b is right to k places, b·(2 - a·b) is right to 2k.
func (r algebra[T]) inverse(a T) T {
	b, ok := r.roughInverse(a)
	if !ok {
		expr.Fail(expr.ErrDivisionByZero)
	}
	for right := 1; right < r.precision(); right *= 2 {
		b = r.times(b, r.difference(r.small(2), r.times(a, b)))
	}
	return b
}

// Scale, Sum, Difference and Product let a program run on polynomials.
func (r algebra[T]) Scale(c T, a []T) []T { return r.Product([]T{c}, a) }

func (r algebra[T]) Sum(a, b []T) []T { return r.termwise(a, b, r.sum) }

func (r algebra[T]) Difference(a, b []T) []T { return r.termwise(a, b, r.difference) }

func (r algebra[T]) Product(a, b []T) []T {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	return r.convolve(a, b)
}

func (r algebra[T]) termwise(a, b []T, join func(x, y T) T) []T {
	joined := make([]T, max(len(a), len(b)))
	zero := r.small(0)
	for i := range joined {
		switch {
		case i >= len(b):
			joined[i] = a[i]
		case i >= len(a):
			joined[i] = join(zero, b[i])
		default:
			joined[i] = join(a[i], b[i])
		}
	}
	return joined
}

func (r algebra[T]) trim(a []T) []T {
	for len(a) > 0 && r.isZero(a[len(a)-1]) {
		a = a[:len(a)-1]
	}
	return a
}

func (r algebra[T]) monic(a []T) []T { return r.Scale(r.inverse(a[len(a)-1]), a) }

// lowProduct returns the first terms of a·b.
func (r algebra[T]) lowProduct(a, b []T, terms int) []T {
	product := r.Product(a[:min(terms, len(a))], b[:min(terms, len(b))])
	return product[:min(terms, len(product))]
}

func reversed[T any](a []T) []T {
	b := slices.Clone(a)
	slices.Reverse(b)
	return b
}

// A divisor is a polynomial whose leading coefficient has an inverse. Read backwards, a
// quotient is the start of a quotient of power series, so one inverse serves all divisions.
type divisor[T any] struct {
	algebra[T]
	polynomial []T
	reciprocal []T // the first terms of 1/reversed(polynomial)
}

func (r algebra[T]) newDivisor(polynomial []T) *divisor[T] {
	return &divisor[T]{algebra: r, polynomial: polynomial, reciprocal: []T{r.inverse(polynomial[len(polynomial)-1])}}
}

// divide returns the quotient and the remainder.
func (d *divisor[T]) divide(a []T) (quotient, remainder []T) {
	degree := len(d.polynomial) - 1
	terms := len(a) - degree
	if terms <= 0 {
		return nil, a
	}
	for len(d.reciprocal) < terms && degree > 0 {
		longer := min(terms, 2*len(d.reciprocal))
		nearlyOne := d.lowProduct(reversed(d.polynomial), d.reciprocal, longer)
		d.reciprocal = d.lowProduct(d.reciprocal, d.Difference([]T{d.small(2)}, nearlyOne), longer)
	}
	quotient = reversed(d.lowProduct(reversed(a), d.reciprocal, terms))
	return quotient, d.Difference(a[:degree], d.lowProduct(quotient, d.polynomial, degree))
}

func (d *divisor[T]) remainder(a []T) []T {
	_, remainder := d.divide(a)
	return remainder
}

// gcd is for the precision 1, at which the ring is a field or behaves like one.
func (r algebra[T]) gcd(a, b []T) []T {
	for b = r.trim(b); len(b) > 0; {
		a, b = b, r.trim(r.newDivisor(b).remainder(a))
	}
	return r.trim(a)
}

// inverseModulo returns 1/a modulo m at the precision 1, or false if they share a factor.
func (r algebra[T]) inverseModulo(a, m []T) ([]T, bool) {
	lastRest, rest := m, r.trim(r.newDivisor(m).remainder(a))
	lastFactor, factor := []T{}, []T{r.small(1)}
	for len(rest) > 1 {
		quotient, remainder := r.newDivisor(rest).divide(lastRest)
		lastRest, rest = rest, r.trim(remainder)
		lastFactor, factor = factor, r.Difference(lastFactor, r.Product(quotient, factor))
	}
	if len(rest) == 0 {
		return nil, false
	}
	return r.Scale(r.inverse(rest[0]), factor), true
}

// An echelon holds the span of some rows. Each kept row has 1 at its own pivot and 0 at
// the others.
type echelon[T any] struct {
	algebra[T]
	rows   [][]T
	pivots []int
}

// add keeps a row if the others leave an invertible entry in it, and takes the first as its pivot.
func (e *echelon[T]) add(row []T) bool {
	for i, kept := range e.rows {
		row = e.cleared(row, kept, e.pivots[i])
	}
	pivot := slices.IndexFunc(row, func(entry T) bool {
		_, isUnit := e.roughInverse(entry)
		return isUnit
	})
	if pivot < 0 {
		return false
	}
	row = e.Scale(e.inverse(row[pivot]), row)
	for i, kept := range e.rows {
		e.rows[i] = e.cleared(kept, row, pivot)
	}
	e.rows = append(e.rows, row)
	e.pivots = append(e.pivots, pivot)
	return true
}

func (e *echelon[T]) cleared(row, by []T, pivot int) []T {
	if e.isZero(row[pivot]) {
		return row
	}
	return e.Difference(row, e.Scale(row[pivot], by))
}
