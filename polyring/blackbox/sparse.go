package blackbox

import (
	"math"
	"slices"

	"github.com/algent/algent/polyring"
)

// Limits on a form that is written out.
const (
	MaxCoordinates = 24
	MaxDegree      = math.MaxUint8
)

// Monomial holds the exponent of each coordinate.
type Monomial [MaxCoordinates]uint8

// Degree returns the total degree.
func (m Monomial) Degree() int {
	degree := 0
	for _, e := range m {
		degree += int(e)
	}
	return degree
}

// monomials lists those in some coordinates up to a degree.
func monomials(coordinates []int, degree int) []Monomial {
	all := []Monomial{{}}
	for _, i := range coordinates {
		for _, m := range all {
			for range degree - m.Degree() {
				m[i]++
				all = append(all, m)
			}
		}
	}
	return all
}

// Term is a monomial with a nonzero coefficient.
type Term struct {
	Monomial    Monomial
	Coefficient polyring.Elem
}

// Sparse is a form of positive degree by its terms, in ascending lexicographic order.
type Sparse []Term

// Algebra is where a form can be evaluated. The zero value of T is its zero.
type Algebra[T any] interface {
	Scale(polyring.Elem, T) T
	Sum(a, b T) T
	Product(a, b T) T
}

// Evaluate returns the value of a form at a point.
func Evaluate[T any](form Sparse, algebra Algebra[T], point []T) T {
	e := evaluation[T]{Algebra: algebra, point: point, powers: make([][]T, len(point))}
	return e.horner(form, 0, form[0].Monomial.Degree())
}

type evaluation[T any] struct {
	Algebra[T]
	point  []T
	powers [][]T // of each coordinate, from the first
}

func (e evaluation[T]) power(i, exponent int) T {
	if e.powers[i] == nil {
		e.powers[i] = []T{e.point[i]}
	}
	for len(e.powers[i]) < exponent {
		highest := e.powers[i][len(e.powers[i])-1]
		e.powers[i] = append(e.powers[i], e.Product(highest, e.point[i]))
	}
	return e.powers[i][exponent-1]
}

// horner sums terms that agree before coordinate i, and leaves that part out.
// What is left of each has the given positive degree.
func (e evaluation[T]) horner(terms Sparse, i, degree int) T {
	var sum T
	for len(terms) > 0 {
		exponent := int(terms[0].Monomial[i])
		n := 1
		for n < len(terms) && int(terms[n].Monomial[i]) == exponent {
			n++
		}
		var value T
		switch exponent {
		case degree:
			value = e.Scale(terms[0].Coefficient, e.power(i, exponent))
		case 0:
			value = e.horner(terms[:n], i+1, degree)
		default:
			value = e.Product(e.power(i, exponent), e.horner(terms[:n], i+1, degree-exponent))
		}
		sum = e.Sum(sum, value)
		terms = terms[n:]
	}
	return sum
}

// termMap is a form while it is being rewritten.
type termMap map[Monomial]polyring.Elem

// shear substitutes X_i + c·X_j for X_i.
func (terms termMap) shear(r *polyring.Ring, i, j int, c polyring.Elem) termMap {
	// Terms that differ only in how X_i and X_j share their degree make up a
	// polynomial in X_i/X_j, filed under the monomial in which X_j has it all.
	columns := map[Monomial][]polyring.Elem{}
	for m, coefficient := range terms {
		key := m
		key[j] += key[i]
		key[i] = 0
		if columns[key] == nil {
			columns[key] = make([]polyring.Elem, int(key[j])+1)
		}
		columns[key][m[i]] = coefficient
	}
	sheared := make(termMap, len(terms))
	for m, column := range columns {
		for e := range column {
			for k := len(column) - 2; k >= e; k-- {
				column[k] = r.Add(column[k], r.Mul(c, column[k+1]))
			}
			if column[e] != 0 {
				sheared[m] = column[e]
			}
			m[i]++
			m[j]--
		}
	}
	return sheared
}

func (terms termMap) sorted() Sparse {
	form := make(Sparse, 0, len(terms))
	for m, coefficient := range terms {
		form = append(form, Term{Monomial: m, Coefficient: coefficient})
	}
	slices.SortFunc(form, func(a, b Term) int { return slices.Compare(a.Monomial[:], b.Monomial[:]) })
	return form
}
