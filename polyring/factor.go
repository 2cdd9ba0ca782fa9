package polyring

import (
	"math/rand/v2"
	"slices"
)

// Factoring follows Cantor and Zassenhaus: t^(p^d) - t collects the factors of
// degree d, and a random element's quadratic character tells them apart.

// Squarefree returns the monic product of the distinct factors of a, whose
// degree must be below p.
func (r *Ring) Squarefree(a Poly) Poly {
	return r.Monic(r.Quotient(a, r.GCD(a, r.Derivative(a))))
}

// Factors returns the distinct monic irreducible factors of a, by degree.
func (r *Ring) Factors(a Poly) []Poly { return r.factorsUpTo(a, a.Degree()) }

// Roots returns the distinct roots of a in F_p.
func (r *Ring) Roots(a Poly) []Elem {
	var roots []Elem
	for _, f := range r.factorsUpTo(a, 1) {
		roots = append(roots, r.Neg(f[0]))
	}
	return roots
}

func (r *Ring) factorsUpTo(a Poly, most int) []Poly {
	var factors []Poly
	rng := rand.New(rand.NewPCG(0, 0))
	t := Poly{0, r.one}
	rest := r.Squarefree(a)
	frobenius := t // t^(p^d) modulo rest
	for d := 1; d <= most && 2*d <= rest.Degree(); d++ {
		frobenius = r.powMod(frobenius, r.mod.P, rest)
		part := r.GCD(rest, r.Difference(frobenius, t))
		if part.Degree() > 0 {
			factors = append(factors, r.split(part, d, rng)...)
			rest = r.Quotient(rest, part)
		}
	}
	if rest.Degree() > 0 && rest.Degree() <= most {
		factors = append(factors, rest)
	}
	return factors
}

// split separates a product of distinct irreducibles of degree d. Modulo each,
// the norm of a random element is in F_p, and is a square half of the time.
func (r *Ring) split(a Poly, d int, rng *rand.Rand) []Poly {
	for a.Degree() > d {
		conjugate := make(Poly, a.Degree())
		for i := range conjugate {
			conjugate[i] = r.Uniform(rng)
		}
		norm := conjugate.Trim()
		for range d - 1 {
			conjugate = r.powMod(conjugate, r.mod.P, a)
			norm = r.Remainder(r.Product(norm, conjugate), a)
		}
		part := r.GCD(a, r.Difference(r.powMod(norm, r.mod.P/2, a), Poly{r.one}))
		if part.Degree() > 0 && len(part) < len(a) {
			return slices.Concat(r.split(part, d, rng), r.split(r.Quotient(a, part), d, rng))
		}
	}
	return []Poly{a}
}

func (r *Ring) powMod(a Poly, e uint32, m Poly) Poly {
	result := Poly{r.one}
	for bit := log2(int(e)); bit >= 0; bit-- {
		result = r.Remainder(r.Product(result, result), m)
		if e>>bit&1 == 1 {
			result = r.Remainder(r.Product(result, a), m)
		}
	}
	return result
}
