package ideal

import (
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// Points are finitely many distinct points over the algebraic closure of F_p, one
// for each root of the modulus. A function on them is a polynomial in that root.
// The zero value has no points.
type Points struct {
	Modulus     polyring.Poly // monic and squarefree
	Coordinates [MaxVariables]polyring.Poly
}

// Count returns the number of points.
func (p Points) Count() int { return max(p.Modulus.Degree(), 0) }

// Times returns the product of two functions on the points.
func (r *Ring) Times(p Points, f, g polyring.Poly) polyring.Poly {
	return r.Remainder(r.Product(f, g), p.Modulus)
}

// Values returns a polynomial as a function on at least one point.
func (r *Ring) Values(a Poly, p Points) (polyring.Poly, error) {
	var powers [MaxVariables][]polyring.Poly
	var sum polyring.Poly
	for _, t := range a {
		value := polyring.Poly{r.One()}
		for i, power := range t.monomial.exponents() {
			if power == 0 {
				continue
			}
			if powers[i] == nil {
				powers[i] = []polyring.Poly{{r.One()}}
			}
			for len(powers[i]) <= int(power) {
				powers[i] = append(powers[i], r.Times(p, powers[i][len(powers[i])-1], p.Coordinates[i]))
			}
			value = r.Times(p, value, powers[i][power])
		}
		sum = r.Combine(r.One(), sum, t.coefficient, value)
	}
	return sum, r.spend(coefficientCost * len(a) * len(p.Modulus))
}

// Split returns the points at which a function vanishes, and the others.
func (r *Ring) Split(p Points, f polyring.Poly) (zeros, others Points) {
	common := r.GCD(p.Modulus, f)
	return r.restrict(p, common), r.restrict(p, r.Quotient(p.Modulus, common))
}

func (r *Ring) restrict(p Points, factor polyring.Poly) Points {
	p.Modulus = factor
	for i, x := range p.Coordinates {
		p.Coordinates[i] = r.Remainder(x, factor)
	}
	return p
}

// Through describes at least one point through a function z that tells them apart.
// The values of z are the roots of the monic polynomial, and coordinate i of a
// point is numerators[i](z)/polynomial'(z). It returns false if z takes a value twice.
//
// The numerator is the sum over the points P of x_i(P)·polynomial/(z - z(P)), so
// its coefficients are no larger than those of the polynomial. Both follow from
// sums over the points of powers of z, which are traces.
func (r *Ring) Through(p Points, z polyring.Poly) (polynomial polyring.Poly, numerators [MaxVariables]polyring.Poly, ok bool) {
	n := p.Count()
	powers := []polyring.Poly{{r.One()}}
	for i := range n {
		powers = append(powers, r.Times(p, powers[i], z))
	}
	polynomial = r.fromPowerSums(r.weightedSums(p, powers[0], powers))
	for i, x := range p.Coordinates {
		sums := r.weightedSums(p, x, powers[:n])
		slices.Reverse(sums)
		if product := r.Product(sums, polynomial).Trim(); len(product) > n {
			numerators[i] = product[n:]
		}
	}
	return polynomial, numerators, r.GCD(polynomial, r.Derivative(polynomial)).Degree() == 0
}

// weightedSums returns, for each function, the sum over the points of its values
// times the weight. For the powers of the root, these sums are the coefficients
// of weight·modulus'/modulus as a series in 1/root.
func (r *Ring) weightedSums(p Points, weight polyring.Poly, functions []polyring.Poly) []polyring.Elem {
	sums := make([]polyring.Elem, len(functions))
	if len(weight) == 0 {
		return sums
	}
	n := p.Count()
	shifted := append(make(polyring.Poly, n), r.Times(p, weight, r.Derivative(p.Modulus))...)
	series := make([]polyring.Elem, n)
	copy(series, r.Quotient(shifted.Trim(), p.Modulus))
	slices.Reverse(series)
	for i, f := range functions {
		for j, c := range f {
			sums[i] = r.Add(sums[i], r.Mul(c, series[j]))
		}
	}
	return sums
}

// fromPowerSums applies Newton's identities to the sums of the powers 0 to n of n numbers.
func (r *Ring) fromPowerSums(sums []polyring.Elem) polyring.Poly {
	descending := polyring.Poly{r.One()}
	for k := 1; k < len(sums); k++ {
		var sum polyring.Elem
		for j, c := range descending {
			sum = r.Add(sum, r.Mul(c, sums[k-j]))
		}
		descending = append(descending, r.Mul(sum, r.Inv(r.FromInt(int64(-k)))))
	}
	slices.Reverse(descending)
	return descending
}

// Solve returns the common zeros of a basis in the given variables. Their
// Dimension must be 0 or -1.
//
// If the zeros are simple, the powers of a random linear form z span all functions
// on them, and linear algebra writes the coordinates in z. If they do not, the
// squarefree part of the equation of z is a new equation, which thins the zeros.
func (r *Ring) Solve(basis []Poly, variables []int) (Points, error) {
	for range len(variables) + 2 {
		standard, err := r.standardMonomials(basis, variables)
		if err != nil || len(standard) == 0 {
			return Points{}, err
		}
		columns, err := r.powersAndCoordinates(basis, variables, len(standard))
		if err != nil {
			return Points{}, err
		}
		n := len(standard)
		rows := linear.NewMatrix(n, len(columns))
		for j, column := range columns {
			for _, t := range column {
				rows[standard[t.monomial]][j] = t.coefficient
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
		for j, c := range squarefree {
			thinning = r.appendSum(nil, thinning, term{coefficient: c}, columns[j])
		}
		if basis, err = r.Basis(append(slices.Clip(basis), thinning)); err != nil {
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

// standardMonomials numbers the monomials that no leading monomial divides. There
// is one for each common zero, counted with multiplicity.
func (r *Ring) standardMonomials(basis []Poly, variables []int) (map[monomial]int, error) {
	generators := generatorsOf(basis)
	standard := map[monomial]int{}
	for queue := []monomial{{}}; len(queue) > 0; queue = queue[1:] {
		_, seen := standard[queue[0]]
		if seen || divisorOf(queue[0], generators) >= 0 {
			continue
		}
		standard[queue[0]] = len(standard)
		for _, variable := range variables {
			queue = append(queue, queue[0].times(unit(variable)))
		}
		// These charges add up to the elimination in Solve, before its matrix is made.
		if err := r.spend(len(standard) * len(standard)); err != nil {
			return nil, err
		}
	}
	return standard, nil
}

// powersAndCoordinates returns the remainders of the powers 0 to n of a random
// linear form, and then those of the variables.
func (r *Ring) powersAndCoordinates(basis []Poly, variables []int, n int) ([]Poly, error) {
	generators := generatorsOf(basis)
	var coordinates []Poly
	for _, variable := range variables {
		x, err := r.remainder(Poly{{unit(variable), r.One()}}, generators)
		if err != nil {
			return nil, err
		}
		coordinates = append(coordinates, x)
	}
	var form Poly
	for _, variable := range variables {
		form = append(form, term{unit(variable), r.Random(r.Rand)})
	}
	powers := []Poly{{{coefficient: r.One()}}}
	for i := range n {
		power, err := r.remainder(r.product(form, powers[i]), generators)
		if err != nil {
			return nil, err
		}
		powers = append(powers, power)
	}
	return append(powers, coordinates...), nil
}
