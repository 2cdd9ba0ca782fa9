package interpolate

import (
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
)

// One fraction of degree e takes 2e values, but many with one denominator take
// little more than e each. Values f_i at N nodes x_i are those of a polynomial of
// degree e or less if Σ f_i·x_i^j/M'(x_i) = 0 for j < N-e-1, where M vanishes at the
// nodes. For the values times a denominator that is a linear condition on it.

const (
	mixCount = 8 // random combinations of the coefficients
	// mostNodesTogether keeps the elimination cheaper than the samples that it saves.
	mostNodesTogether = 150
)

// fractions holds the values of some rational functions with one denominator.
type fractions struct {
	r       *polyring.Ring
	nodes   []polyring.Elem
	modulus polyring.Poly
	values  [mixCount][]polyring.Elem
	first   polyring.Poly // takes the values of the first function
	// guess is a denominator that fitted before the last node, with numerators of the degree bound.
	guess polyring.Poly
	bound int
}

func (f *fractions) add(x polyring.Elem, values [mixCount]polyring.Elem) {
	r := f.r
	miss := r.Sub(values[0], r.At(f.first, x))
	f.first = r.Combine(r.One(), f.first, r.Mul(miss, r.Inv(r.At(f.modulus, x))), f.modulus)
	f.modulus = r.Product(f.modulus, polyring.Poly{r.Neg(x), r.One()})
	f.nodes = append(f.nodes, x)
	for i, value := range values {
		f.values[i] = append(f.values[i], value)
	}
}

// denominator returns one that fits with a node to spare, or nil. It must be called
// after each node.
func (f *fractions) denominator() polyring.Poly {
	if f.guess != nil && f.r.Remainder(f.r.Product(f.guess, f.first), f.modulus).Degree() <= f.bound {
		return f.guess
	}
	f.guess = nil
	denominator := f.ofFirst()
	if denominator != nil {
		return denominator
	}
	if len(f.nodes) <= mostNodesTogether {
		f.guessTogether()
	}
	return nil
}

// ofFirst looks at one function alone, which also works if the others tell nothing
// new. A fraction with fewer coefficients than there are nodes shows in Euclid's
// algorithm as a quotient of degree two or more.
func (f *fractions) ofFirst() polyring.Poly {
	r := f.r
	lastRest, rest := f.modulus, f.first
	lastFactor, factor := polyring.Poly{}, polyring.Poly{r.One()}
	for len(rest) > 0 {
		if lastRest.Degree()-rest.Degree() > 1 {
			return factor
		}
		quotient, remainder := r.DivMod(lastRest, rest)
		lastRest, rest = rest, remainder
		lastFactor, factor = factor, r.Difference(lastFactor, r.Product(quotient, factor))
	}
	return nil
}

// guessTogether takes the highest bound that leaves as many conditions as unknowns.
func (f *fractions) guessTogether() {
	r := f.r
	n := len(f.nodes)
	f.bound = mixCount * (n - 1) / (mixCount + 1)
	if f.bound == 0 {
		return
	}
	derivative := r.Derivative(f.modulus)
	weights := make([]polyring.Elem, n)
	for i, x := range f.nodes {
		weights[i] = r.Inv(r.At(derivative, x))
	}
	var rows [][]polyring.Elem
	terms := make([]polyring.Elem, n)
	for _, values := range f.values {
		r.Vectors().Product(terms, weights, values)
		sums := make([]polyring.Elem, n-1)
		for j := range sums {
			for _, term := range terms {
				sums[j] = r.Add(sums[j], term)
			}
			r.Vectors().Product(terms, terms, f.nodes)
		}
		for j := range n - f.bound - 1 {
			rows = append(rows, append([]polyring.Elem{}, sums[j:j+f.bound+1]...))
		}
	}
	f.guess = linear.FirstDependency(r.Field, rows)
}
