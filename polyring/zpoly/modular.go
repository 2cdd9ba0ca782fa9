package zpoly

import (
	"context"
	"iter"
	"math/big"

	"github.com/algent/algent/polyring"
)

// rings yields F_p[t] for a fixed, practically endless, list of primes.
func rings() iter.Seq[*polyring.Ring] {
	const step = 1 << 10
	return func(yield func(*polyring.Ring) bool) {
		for p := uint32(1<<30 - step + 1); p > step; p -= step {
			if f, err := polyring.NewField(p); err == nil && !yield(polyring.NewRing(f)) {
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
	if stable = l.modulus != nil; !stable {
		l.values, l.modulus = zeros(len(residues)), big.NewInt(1)
	}
	p, inverse := int64(f.Prime()), f.Inv(f.FromBig(l.modulus))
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

// Fractions returns the smallest fractions that have the residues. It returns
// false unless each is so small that chance would hardly give it.
func (l *Lift) Fractions() ([]*big.Rat, bool) {
	const spareBits = 28
	fractions := make([]*big.Rat, len(l.values))
	for i, x := range l.values {
		previous, num := new(big.Int).Set(l.modulus), new(big.Int).Mod(x, l.modulus)
		previousDen, den := big.NewInt(0), big.NewInt(1)
		for num.BitLen()+den.BitLen() > l.modulus.BitLen()-spareBits {
			if num.Sign() == 0 {
				return nil, false
			}
			quotient, remainder := new(big.Int).QuoRem(previous, num, new(big.Int))
			previous, num = num, remainder
			previousDen, den = den, quotient.Sub(previousDen, quotient.Mul(quotient, den))
		}
		fractions[i] = new(big.Rat).SetFrac(num, den)
	}
	return fractions, true
}

// GCD returns the primitive greatest common divisor of two nonzero polynomials.
//
// Primes only propose it. A prime that keeps the leading coefficients cannot
// lower the degree of the gcd, so a common divisor of that degree, checked by
// division over Z, is the gcd.
func GCD(ctx context.Context, a, b Poly) (Poly, error) {
	lead := new(big.Int).GCD(nil, nil, a.Lead(), b.Lead())
	var lift Lift
	for r := range rings() {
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
			if gcd := lift.values.Primitive(); gcd.divides(a) && gcd.divides(b) {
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
