package growth

import (
	"math/big"

	"github.com/cockroachdb/apd/v3"
)

// guardDigits cover the digits that a logarithm near zero loses, and rounding.
const guardDigits = 25

// Decimals returns the dynamical degree and its natural logarithm, the entropy,
// to the given number of significant digits.
func (r Rate) Decimals(digits int) (degree, entropy string, err error) {
	if r.Order != Exponential {
		degree, err = significant(apd.New(1, 0), digits)
		return degree, "0", err
	}
	bits := uint(digits+guardDigits) * 10 / 3 // a digit is worth 3.32 bits
	scaled, _ := r.Minimal.LargestRoot(bits)
	var root, logarithm apd.Decimal
	work := apd.MakeErrDecimal(apd.BaseContext.WithPrecision(uint32(digits + guardDigits)))
	work.Quo(&root, decimal(scaled), decimal(new(big.Int).Lsh(big.NewInt(1), bits)))
	work.Ln(&logarithm, &root)
	if work.Err() != nil {
		return "", "", work.Err()
	}
	degree, err = significant(&root, digits)
	if err != nil {
		return "", "", err
	}
	entropy, err = significant(&logarithm, digits)
	return degree, entropy, err
}

func decimal(n *big.Int) *apd.Decimal { return apd.NewWithBigInt(new(apd.BigInt).SetMathBigInt(n), 0) }

// significant rounds x, and keeps its trailing zeros.
func significant(x *apd.Decimal, digits int) (string, error) {
	var rounded apd.Decimal
	work := apd.MakeErrDecimal(apd.BaseContext.WithPrecision(uint32(digits)))
	work.Round(&rounded, x)
	work.Quantize(&rounded, &rounded, rounded.Exponent+int32(rounded.NumDigits())-int32(digits))
	return rounded.Text('f'), work.Err()
}

// Float returns the dynamical degree, to the precision of a float64.
func (r Rate) Float() float64 {
	const bits = 64
	scaled, _ := r.Minimal.LargestRoot(bits)
	root, _ := new(big.Float).SetMantExp(new(big.Float).SetInt(scaled), -bits).Float64()
	return root
}
