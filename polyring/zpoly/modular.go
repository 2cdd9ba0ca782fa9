package zpoly

import (
	"context"
	"iter"
	"math/big"

	"github.com/algent/algent/polyring"
)

// Rings yields F_p[t] for a fixed, practically endless, list of primes.
func Rings() iter.Seq[*polyring.Ring] {
	const step = 1 << 10
	return func(yield func(*polyring.Ring) bool) {
		for p := uint32(1<<30 - step + 1); p > step; p -= step {
			f, notPrime := polyring.NewField(p)
			if notPrime == nil && !yield(polyring.NewRing(f)) {
				return
			}
		}
	}
}

// Lift joins residues modulo several primes into integers or fractions. The
// zero value is ready to use.
type Lift struct {
	values  Poly // least in absolute value; may have leading zeros
	modulus *big.Int
}

// Add takes the residues modulo one more prime, and reports whether the
// integers had them already.
func (l *Lift) Add(f polyring.Field, residues []polyring.Elem) (stable bool) {
	stable = l.modulus != nil
	if l.modulus == nil {
		l.values = zeros(len(residues))
		l.modulus = big.NewInt(1)
	}
	p := int64(f.Prime())
	inverse := f.Inv(f.FromBig(l.modulus))
	var term big.Int
	for i, x := range l.values {
		digit := int64(f.Residue(f.Mul(f.Sub(residues[i], f.FromBig(x)), inverse)))
		if digit > p/2 {
			digit -= p
		}
		stable = stable && digit == 0
		x.Add(x, term.Mul(term.SetInt64(digit), l.modulus))
	}
	l.modulus.Mul(l.modulus, big.NewInt(p))
	return stable
}

// Integers returns the integers of least absolute value that have the residues.
// The next Add changes them.
func (l *Lift) Integers() []*big.Int { return l.values }

// Fractions returns the smallest fractions that have the residues. It returns
// false unless each is so small that chance would hardly give it.
func (l *Lift) Fractions() ([]*big.Rat, bool) {
	fractions := make([]*big.Rat, len(l.values))
	for i, x := range l.values {
		fractions[i] = smallFraction(x, l.modulus)
		if fractions[i] == nil {
			return nil, false
		}
	}
	return fractions, true
}

// smallFraction returns a fraction congruent to x, or nil. Every remainder of
// Euclid's algorithm on the modulus and x is a known multiple of x, and the
// small fractions are all among the ratios of the two.
func smallFraction(x, modulus *big.Int) *big.Rat {
	const spareBits = 28
	previous, num := new(big.Int).Set(modulus), new(big.Int).Mod(x, modulus)
	previousDen, den := big.NewInt(0), big.NewInt(1)
	for num.BitLen()+den.BitLen() > modulus.BitLen()-spareBits {
		if num.Sign() == 0 {
			return nil
		}
		quotient, remainder := new(big.Int).QuoRem(previous, num, new(big.Int))
		nextDen := new(big.Int).Sub(previousDen, quotient.Mul(quotient, den))
		previous, num = num, remainder
		previousDen, den = den, nextDen
	}
	return new(big.Rat).SetFrac(num, den)
}

// GCD returns the primitive greatest common divisor of two nonzero polynomials.
//
// Primes only propose it. A prime that keeps the leading coefficients cannot
// lower the degree of the gcd, so a common divisor of that degree, checked by
// division over Z, is the gcd.
func GCD(ctx context.Context, a, b Poly) (Poly, error) {
	lead := new(big.Int).GCD(nil, nil, a.Lead(), b.Lead())
	var lift Lift
	for r := range Rings() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		x, y := a.image(r.Field), b.image(r.Field)
		if len(x) < len(a) || len(y) < len(b) {
			continue
		}
		g := r.GCD(x, y)
		switch {
		case g.Degree() == 0:
			return New(1), nil
		case len(g) < len(lift.values):
			lift = Lift{}
		case len(g) > len(lift.values) && lift.modulus != nil:
			continue
		}
		if lift.Add(r.Field, r.Scale(r.FromBig(lead), g)) {
			gcd := lift.values.Primitive()
			if gcd.divides(a) && gcd.divides(b) {
				return gcd, nil
			}
		}
	}
	return nil, ErrTooHard
}

func (a Poly) divides(b Poly) bool {
	_, ok := b.Div(a)
	return ok
}
