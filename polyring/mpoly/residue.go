package mpoly

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/linear"
	"github.com/algent/algent/polyring/zpoly"
)

// FromResidues returns the sum of the monomials times elements of F_p, each as an integer from 0 to p-1.
func FromResidues(f polyring.Field, monomials []Monomial, coefficients []polyring.Elem) Poly {
	sum := Poly{}
	for i, m := range monomials {
		if coefficients[i] != 0 {
			sum[m] = big.NewRat(int64(f.Residue(coefficients[i])), 1)
		}
	}
	return sum
}

// Modulo a prime, the image of an irreducible polynomial in one symbol usually factors. But by
// Bertini's theorem it stays irreducible in x and the place y on a random line of the other
// symbols. Lift the factors of the image to series g_i in y. For the product g of some of
// them, a·g'/g is the sum of the a·g_i'/g_i, and it is a polynomial in y exactly if g is a
// true factor. So the true factors are a basis of the solutions of linear equations (Lecerf).

// FactorsModulo returns the irreducible factors over F_p of a polynomial with integer
// coefficients that is monic in the main symbol, and squarefree modulo p. It may fail with polyring.ErrUnlucky.
func (a Poly) FactorsModulo(r *polyring.Ring, main int, rng *rand.Rand) ([]Poly, error) {
	s := newSection(main, rng, a)
	lead := a.leadingCoefficientIn(main)
	images := newModularLift(r, s, a, lead).onLine().factorsAtOrigin(r)
	if images == nil {
		return nil, polyring.ErrUnlucky
	}
	if len(images) == 1 {
		return []Poly{a}, nil
	}
	var factors []Poly
	for _, image := range images {
		var residues zpoly.Poly
		for _, c := range image {
			residues = append(residues, big.NewInt(int64(r.Residue(c))))
		}
		terms, err := newModularLift(r, s, a, lead).run(residues)
		if errors.Is(err, errUnluckyPrime) {
			err = polyring.ErrUnlucky
		}
		if err != nil {
			return nil, err
		}
		factor := Poly{}
		for m, c := range terms {
			factor[m] = big.NewRat(int64(r.Residue(c)), 1)
		}
		factors = append(factors, factor)
	}
	return factors, nil
}

// onLine returns the multiple on a random line through the point.
func (l *modularLift) onLine() bivariate {
	r := l.ring
	degree := 0
	for _, t := range l.multiple {
		degree = max(degree, NewMonomial(t.exponents...).Degree()-t.exponents[l.main])
	}
	places := polyring.TransformLength(degree + 1)
	powers := make([][][]polyring.Elem, len(l.degrees)) // of each symbol, from the first, at each place
	for i, highest := range l.degrees {
		values := make([]polyring.Elem, places)
		r.Evaluate(values, polyring.Poly{l.point[i], r.Random(l.rng)}, 0)
		powers[i] = append(powers[i], values)
		for len(powers[i]) < highest {
			next := make([]polyring.Elem, places)
			r.Vectors().Product(next, values, powers[i][len(powers[i])-1])
			powers[i] = append(powers[i], next)
		}
	}
	inY := linear.NewMatrix(l.degrees[l.main]+1, places)
	for _, t := range l.multiple {
		term := slices.Repeat([]polyring.Elem{t.coefficient}, places)
		for i, e := range t.exponents {
			if i != l.main && e > 0 {
				r.Vectors().Product(term, term, powers[i][e-1])
			}
		}
		sum := inY[t.exponents[l.main]]
		r.Vectors().Combine2(sum, sum, term, r.One(), r.One())
	}
	for _, values := range inY {
		r.Interpolate(values, 0)
	}
	restricted := make(bivariate, degree+1)
	for k := range restricted {
		for _, coefficients := range inY {
			restricted[k] = append(restricted[k], coefficients[k])
		}
		restricted[k] = restricted[k].Trim()
	}
	return restricted
}

// factorsAtOrigin returns the irreducible factors at y = 0, or nil if that value is special.
func (a bivariate) factorsAtOrigin(r *polyring.Ring) (images []polyring.Poly) {
	pieces := r.Factors(a[0])
	if len(pieces) == 1 || len(a) == 1 {
		return pieces
	}
	series := append(slices.Clone(a), make(bivariate, len(a))...)
	rows := linear.NewMatrix(len(a)*len(a[0]), len(pieces))
	for j, piece := range pieces {
		g, h, err := split(r, piece, series)
		if err != nil {
			return nil
		}
		for k := range g {
			g[k] = r.Derivative(g[k])
		}
		for k := range a {
			for i, c := range productTerm(r, g, h, len(a)+k) {
				rows[k*len(a[0])+i][j] = c
			}
		}
	}
	for _, chosen := range linear.NullSpace(r.Field, rows) {
		image := polyring.Poly{r.One()}
		for j, piece := range pieces {
			if chosen[j] != 0 {
				image = r.Product(image, piece)
			}
		}
		images = append(images, image)
	}
	return images
}
