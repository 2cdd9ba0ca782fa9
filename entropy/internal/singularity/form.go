package singularity

import (
	"maps"
	"slices"

	"github.com/algent/algent/polyring"
)

// monomial holds the exponents of up to eight variables, a byte each.
type monomial uint64

const (
	maxDimension  = 7
	maxSquarefree = 255 // a degree must fit a byte
)

func unit(i int) monomial { return 1 << (8 * i) }

func (m monomial) exponent(i int) int { return int(m >> (8 * i) & 0xFF) }

func (m monomial) degree() int { return int(m * 0x0101010101010101 >> 56) }

// monomials lists those in n variables up to a degree, by degree.
func monomials(n, degree int) []monomial {
	all := []monomial{0}
	for i := range n {
		for _, m := range all {
			for e := 1; m.degree()+e <= degree; e++ {
				all = append(all, m+monomial(e)*unit(i))
			}
		}
	}
	slices.SortStableFunc(all, func(a, b monomial) int { return a.degree() - b.degree() })
	return all
}

// form is a homogeneous polynomial in the map's coordinates.
type form map[monomial]polyring.Elem

// shear substitutes X_i + c·X_j for X_i.
func (f form) shear(r *polyring.Ring, i, j int, c polyring.Elem) form {
	columns := map[monomial]polyring.Poly{} // by the monomial with X_j for X_i
	for m, coefficient := range f {
		e := m.exponent(i)
		key := m - monomial(e)*unit(i) + monomial(e)*unit(j)
		columns[key] = padded(columns[key], max(len(columns[key]), e+1))
		columns[key][e] = coefficient
	}
	sheared := make(form, len(f))
	for key, column := range columns {
		for e := range column {
			for k := len(column) - 2; k >= e; k-- {
				column[k] = r.Add(column[k], r.Mul(c, column[k+1]))
			}
			if column[e] != 0 {
				sheared[key+monomial(e)*unit(i)-monomial(e)*unit(j)] = column[e]
			}
		}
	}
	return sheared
}

type term struct {
	monomial
	coefficient polyring.Elem
}

func (f form) sorted() []term {
	var terms []term
	for _, m := range slices.Sorted(maps.Keys(f)) {
		terms = append(terms, term{m, f[m]})
	}
	return terms
}

// powers evaluates forms at one point, and shares the products between them.
type powers struct {
	algebra
	point []series
	known map[monomial]series
}

func (p powers) of(m monomial) series {
	value, ok := p.known[m]
	if ok {
		return value
	}
	i := 0
	for m.exponent(i) == 0 {
		i++
	}
	if value = p.point[i]; m != unit(i) {
		value = p.Product(value, p.of(m-unit(i)))
	}
	p.known[m] = value
	return value
}

// evaluate sums terms that agree in the variables after last, and leaves those
// out. The first two variables come from the table, the others by Horner's rule.
func (p powers) evaluate(terms []term, last int) series {
	sum := series{exactZero: true}
	for len(terms) > 0 {
		first, n := terms[0], 1
		for n < len(terms) && terms[n].exponent(last) == first.exponent(last) {
			n++
		}
		inner, outer := first.monomial&(unit(last)-1), monomial(first.exponent(last))*unit(last)
		var value series
		switch {
		case last <= 1 || inner == 0:
			value = p.Scale(first.coefficient, p.of(inner+outer))
		case outer == 0:
			value = p.evaluate(terms[:n], last-1)
		default:
			value = p.Product(p.of(outer), p.evaluate(terms[:n], last-1))
		}
		sum, terms = p.Sum(sum, value), terms[n:]
	}
	return sum
}
