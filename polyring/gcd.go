package polyring

import "slices"

// The quotients that take Euclid's algorithm down by k degrees depend only on
// the top 2k coefficients. The half-GCD uses this twice, on half-size problems,
// and carries the quotients as a 2x2 matrix.

// GCD returns the monic greatest common divisor, and zero for two zeros.
func (r *Ring) GCD(a, b Poly) Poly {
	if len(a) < len(b) {
		a, b = b, a
	}
	for b.Degree() > r.cutoffs.euclid {
		a, b = b, r.Remainder(a, b)
		_, a, b = r.reduce(a, b, len(a)/2)
	}
	a, b = slices.Clone(a), slices.Clone(b)
	for len(b) > 0 {
		for len(a) >= len(b) {
			a = r.cancelLead(a, b)
		}
		a, b = b, a
	}
	return r.Monic(a)
}

// cancelLead overwrites a with lead(b)·a - lead(a)·t^k·b, which needs no inverse.
func (r *Ring) cancelLead(a, b Poly) Poly {
	k := len(a) - len(b)
	r.mod.Combine2(a[k:], a[k:], b, b.lead(), r.Neg(a.lead()))
	r.mod.Scale(a[:k], a, b.lead())
	return a.Trim()
}

// reduce returns the consecutive remainders c, d of a and b for which
// deg c ≥ bound > deg d, and the matrix that takes (a, b) to them. It needs
// deg a > deg b and deg a ≥ bound.
func (r *Ring) reduce(a, b Poly, bound int) (m matrix, c, d Poly) {
	if b.Degree() < bound {
		return r.identity(), a, b
	}
	k := a.Degree() - bound
	drop := bound - k // low coefficients that cannot reach the quotients
	if drop > 0 {
		m, c, d = r.reduce(a.high(drop), b.high(drop), k)
		low := r.times(m, a.low(drop), b.low(drop))
		return m, r.Sum(shifted(c, drop), low[0]), r.Sum(shifted(d, drop), low[1])
	}
	if k <= r.cutoffs.halfGCD {
		return r.euclid(a, b, bound)
	}
	m, c, d = r.reduce(a, b, a.Degree()-k/2)
	if d.Degree() < bound {
		return m, c, d
	}
	m, c, d = r.divisionStep(m, c, d)
	second, c, d := r.reduce(c, d, bound)
	return matrix(r.times(second, m[:]...)), c, d
}

func (r *Ring) identity() matrix { return matrix{{r.one}, nil, nil, {r.one}} }

// euclid is reduce, one quotient at a time.
func (r *Ring) euclid(a, b Poly, bound int) (m matrix, c, d Poly) {
	m = r.identity()
	for b.Degree() >= bound {
		m, a, b = r.divisionStep(m, a, b)
	}
	return m, a, b
}

func (r *Ring) divisionStep(m matrix, a, b Poly) (next matrix, c, d Poly) {
	q, remainder := r.DivMod(a, b)
	left := r.Difference(m[0], r.Product(q, m[2]))
	right := r.Difference(m[1], r.Product(q, m[3]))
	return matrix{m[2], m[3], left, right}, b, remainder
}

func shifted(a Poly, n int) Poly { return append(make(Poly, n, n+len(a)), a...).Trim() }

// Reconstruct returns the fraction num/den congruent to a modulo m that has
// deg num < bound and deg den ≤ deg m - bound. It needs deg a < deg m.
func (r *Ring) Reconstruct(a, m Poly, bound int) (num, den Poly) {
	steps, _, num := r.reduce(m, a, bound)
	return num, steps[3]
}

// InverseMod returns the inverse of a modulo m, or false if there is none.
func (r *Ring) InverseMod(a, m Poly) (Poly, bool) {
	unit, inverse := r.Reconstruct(r.Remainder(a, m), m, 1)
	if len(unit) == 0 {
		return nil, false
	}
	return r.Scale(r.Inv(unit[0]), inverse), true
}
