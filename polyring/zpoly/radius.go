package zpoly

import (
	"math/big"
	"slices"
)

// The radius ρ of a monic polynomial is the largest absolute value of its roots.
// If a real root has it, then ρ is a root of a(t) or of a(-t). Otherwise ρ² is the
// product of two conjugate roots, and so a root of the polynomial whose roots are
// all the products of two. No real root of these polynomials exceeds ρ, or ρ², so
// the minimal polynomial of ρ is the factor with the largest real root.

const (
	// maxPairedDegree bounds the factors whose roots are multiplied in pairs,
	// which squares the degree.
	maxPairedDegree = 20
	// maxSquarings bounds the search for a gap below the largest root. It finds
	// one of about a part in a thousand.
	maxSquarings = 13
	// nonSquarePrimes is how many primes may show that a root is no square.
	nonSquarePrimes = 24
)

// WithLargestRoot returns, of irreducible polynomials, the one that has the
// largest real root, or false if none has a real root above 1.
func WithLargestRoot(irreducibles []Poly) (Poly, bool) {
	const bits = 128 // roots that are closer count as equal
	var best Poly
	largest := new(big.Int).Lsh(big.NewInt(1), bits)
	for _, f := range irreducibles {
		root, ok := f.LargestRoot(bits)
		if ok && root.Cmp(largest) > 0 {
			best = f
			largest = root
		}
	}
	return best, best != nil
}

// Radius takes the factors of a monic polynomial whose constant term is not zero.
// It returns the minimal polynomial of the largest absolute value of a root,
// which has that value as its largest real root. The error is ErrTooHard if that
// polynomial is out of reach.
func Radius(factors []Power) (Poly, error) {
	var candidates []Poly
	for _, factor := range factors {
		if factor.Cyclotomic != 0 {
			continue
		}
		f := factor.Base
		candidates = append(candidates, f, f.mirror().Primitive())
		if f.hasLoneLargestRoot() {
			continue
		}
		paired, err := f.pairedRadius()
		if err != nil {
			return nil, err
		}
		candidates = append(candidates, paired...)
	}
	if minimal, ok := WithLargestRoot(candidates); ok {
		return minimal, nil
	}
	return New(-1, 1), nil
}

// pairedRadius returns irreducible polynomials, one of which has the radius of a
// as a root if a root of a that is not real has it as absolute value.
func (a Poly) pairedRadius() ([]Poly, error) {
	if a.Degree() > maxPairedDegree {
		return nil, ErrTooHard
	}
	factors, err := a.pairProducts().Factor()
	if err != nil {
		return nil, err
	}
	ofSquare, ok := WithLargestRoot(bases(factors))
	if !ok {
		return nil, nil
	}
	ofRadius := ofSquare.atSquare()
	if ofSquare.hasNonSquareRoot() {
		return []Poly{ofRadius}, nil
	}
	factors, err = ofRadius.Factor()
	return bases(factors), err
}

func bases(factors []Power) []Poly {
	var list []Poly
	for _, factor := range factors {
		list = append(list, factor.Base)
	}
	return list
}

// mirror returns a(-t).
func (a Poly) mirror() Poly {
	b := slices.Clone(a)
	for i := 1; i < len(b); i += 2 {
		b[i] = new(big.Int).Neg(b[i])
	}
	return b
}

// atSquare returns a(t²).
func (a Poly) atSquare() Poly {
	b := zeros(2*len(a) - 1)
	for i, c := range a {
		b[2*i] = c
	}
	return b
}

// hasNonSquareRoot reports whether a monic irreducible polynomial has, modulo
// some prime, a simple root that is no square. Then its root is no square in the
// field that it generates, and a(t²) is irreducible.
func (a Poly) hasNonSquareRoot() bool {
	tried := 0
	for r := range Rings() {
		image := a.image(r.Field)
		slope := r.Derivative(image)
		for _, root := range r.Roots(image) {
			if r.Pow(root, uint64(r.Prime()/2)) == r.Neg(r.One()) && r.At(slope, root) != 0 {
				return true
			}
		}
		tried++
		if tried == nonSquarePrimes {
			break
		}
	}
	return false
}

// hasLoneLargestRoot reports whether one root of a monic polynomial is shown to
// be larger than all others in absolute value. Such a root is real.
//
// By Rouché's theorem, if the term of degree n-1 outweighs all the others on a
// circle, exactly one root lies outside it. Squaring the roots again and again
// (Graeffe's method) widens any gap until that is so.
func (a Poly) hasLoneLargestRoot() bool {
	n := a.Degree()
	for range maxSquarings {
		second := new(big.Int).Abs(a[n-1])
		circle := uint(max(0, second.BitLen()-2)) // the logarithm of its radius
		excess := new(big.Int).Lsh(second, circle*uint(n-1))
		for i, c := range a {
			if i != n-1 {
				term := new(big.Int).Lsh(c, circle*uint(i))
				excess.Sub(excess, term.Abs(term))
			}
		}
		if excess.Sign() > 0 {
			return true
		}
		a = a.withSquaredRoots()
	}
	return n == 1
}

// withSquaredRoots returns the monic polynomial whose roots are the squares of those of a.
func (a Poly) withSquaredRoots() Poly {
	even := a.Mul(a.mirror())
	var b Poly
	for i := 0; i < len(even); i += 2 {
		b = append(b, even[i])
	}
	if b.Lead().Sign() < 0 {
		return b.Neg()
	}
	return b
}

// pairProducts returns the polynomial whose roots are the products of two
// different roots of a monic one.
func (a Poly) pairProducts() Poly {
	pairs := a.Degree() * (a.Degree() - 1) / 2
	single := a.PowerSums(2 * pairs)
	sums := make([]*big.Int, pairs+1)
	for k := range sums {
		sum := new(big.Int).Mul(single[k], single[k])
		sum.Sub(sum, single[2*k])
		sums[k] = sum.Rsh(sum, 1)
	}
	return fromPowerSums(sums)
}

// PowerSums returns the sums of the k-th powers of the roots of a monic
// polynomial, for k from 0 to last, by Newton's identities.
func (a Poly) PowerSums(last int) []*big.Int {
	n := a.Degree()
	sums := []*big.Int{big.NewInt(int64(n))}
	var product big.Int
	for k := 1; k <= last; k++ {
		sum := new(big.Int)
		if k <= n {
			sum.Mul(a[n-k], big.NewInt(int64(-k)))
		}
		for i := 1; i <= min(n, k-1); i++ {
			sum.Sub(sum, product.Mul(a[n-i], sums[k-i]))
		}
		sums = append(sums, sum)
	}
	return sums
}

// fromPowerSums is the inverse of PowerSums, given the sums from 0 to the degree.
func fromPowerSums(sums []*big.Int) Poly {
	n := len(sums) - 1
	a := zeros(n + 1)
	a[n].SetInt64(1)
	var product big.Int
	for k := 1; k <= n; k++ {
		c := a[n-k]
		for i := range k {
			c.Sub(c, product.Mul(a[n-i], sums[k-i]))
		}
		c.Quo(c, big.NewInt(int64(k)))
	}
	return a
}
