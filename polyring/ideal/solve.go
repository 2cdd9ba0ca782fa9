package ideal

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// quotient is the functions on the common zeros of a basis, with their
// multiplicities. A function is a vector of coefficients of the standard monomials,
// those that no leading monomial divides.
type quotient struct {
	*Ring
	generators []*generator
	standard   []monomial
	place      map[monomial]int
}

// Solve returns the common zeros of a basis in the given variables. Their
// Dimension must be 0 or -1.
//
// If the zeros are simple, the powers of a random linear form z span all functions
// on them, and linear algebra writes the coordinates in z. If they do not, the
// squarefree part of the equation of z is a new equation, which thins the zeros.
func (r *Ring) Solve(basis []Poly, variables []int) (Points, error) {
	for range len(variables) + 2 {
		q, err := r.newQuotient(basis, variables)
		if err != nil || len(q.standard) == 0 {
			return Points{}, err
		}
		columns, err := q.powersAndCoordinates(variables)
		if err != nil {
			return Points{}, err
		}
		n := len(q.standard)
		rows := linear.NewMatrix(n, len(columns))
		for j, column := range columns {
			for i, c := range column {
				rows[i][j] = c
			}
		}
		pivots := linear.Reduce(r.Field, rows)
		degree, _ := slices.BinarySearch(pivots, n)
		power := append(make(polyring.Poly, degree), r.One())
		squarefree := r.Squarefree(r.Difference(power, columnOf(rows, degree)))
		if len(pivots) == degree {
			var points Points
			for j, variable := range variables {
				points.Coordinates[variable] = columnOf(rows, n+1+j)
			}
			return r.restrict(points, squarefree), nil
		}
		var thinning Poly
		for i, c := range q.combination(squarefree, columns) {
			thinning = append(thinning, term{q.standard[i], c})
		}
		if basis, err = r.Basis(append(slices.Clip(basis), r.collect(thinning))); err != nil {
			return Points{}, err
		}
	}
	return Points{}, ErrUnlucky
}

func columnOf(rows [][]polyring.Elem, j int) polyring.Poly {
	column := make(polyring.Poly, len(rows))
	for i, row := range rows {
		column[i] = row[j]
	}
	return column.Trim()
}

func (r *Ring) newQuotient(basis []Poly, variables []int) (*quotient, error) {
	q := &quotient{Ring: r, generators: generatorsOf(basis), place: map[monomial]int{}}
	for queue := []monomial{{}}; len(queue) > 0; queue = queue[1:] {
		m := queue[0]
		if _, seen := q.place[m]; seen || divisorOf(m, q.generators) >= 0 {
			continue
		}
		q.place[m] = len(q.standard)
		q.standard = append(q.standard, m)
		for _, variable := range variables {
			queue = append(queue, m.times(unit(variable)))
		}
		// These charges add up to the linear algebra in Solve, before its matrices are made.
		if err := r.spend(2 * len(q.standard) * len(q.standard)); err != nil {
			return nil, err
		}
	}
	return q, nil
}

func (q *quotient) function(a Poly) ([]polyring.Elem, error) {
	rest, err := q.remainder(a, q.generators)
	vector := make([]polyring.Elem, len(q.standard))
	for _, t := range rest {
		vector[q.place[t.monomial]] = t.coefficient
	}
	return vector, err
}

func (q *quotient) combination(weights []polyring.Elem, functions [][]polyring.Elem) []polyring.Elem {
	sum := make([]polyring.Elem, len(q.standard))
	for i, weight := range weights {
		q.Vectors().Combine2(sum, sum, functions[i], q.One(), weight)
	}
	return sum
}

// powersAndCoordinates returns the powers of a random linear form, from 0 to the
// number of standard monomials, and then the variables.
func (q *quotient) powersAndCoordinates(variables []int) ([][]polyring.Elem, error) {
	var form Poly
	for _, variable := range variables {
		form = append(form, term{unit(variable), q.Random(q.Rand)})
	}
	form = q.collect(form)
	// The form times each standard monomial, then 1 and the variables.
	var polynomials []Poly
	for _, m := range q.standard {
		polynomials = append(polynomials, q.appendSum(nil, nil, term{m, q.One()}, form))
	}
	polynomials = append(polynomials, Poly{{coefficient: q.One()}})
	for _, variable := range variables {
		polynomials = append(polynomials, Poly{{unit(variable), q.One()}})
	}
	functions := make([][]polyring.Elem, len(polynomials))
	for i, a := range polynomials {
		var err error
		if functions[i], err = q.function(a); err != nil {
			return nil, err
		}
	}
	n := len(q.standard)
	powers := [][]polyring.Elem{functions[n]}
	for i := range n {
		powers = append(powers, q.combination(powers[i], functions))
	}
	return append(powers, functions[n+1:]...), nil
}
