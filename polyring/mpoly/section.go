package mpoly

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/zpoly"
)

const (
	// pointBits makes it rare that a coefficient vanishes at a section by accident.
	pointBits = 24
	// maxAttempts is how many sections are tried.
	maxAttempts = 8
	// maxImageBits bounds the size of an image, and so the time to factor it.
	maxImageBits = 1 << 19
)

// A section gives a random integer to every symbol but the main one. The
// "image" of a polynomial is what is left: a polynomial in the main symbol.
type section struct {
	main  int
	point []int64
}

func newSection(main int, rng *rand.Rand, polynomials ...Poly) section {
	s := section{main: main}
	for _, a := range polynomials {
		for range len(a.Degrees()) - len(s.point) {
			s.point = append(s.point, 2+rng.Int64N(1<<pointBits))
		}
	}
	return s
}

// mainSymbol prefers a symbol of degree 1, which leaves nothing to lift, and
// then a short leading coefficient, by which every lifted divisor is multiplied.
func (a Poly) mainSymbol() int {
	degrees := a.Degrees()
	linear := slices.Index(degrees, 1)
	if linear >= 0 {
		return linear
	}
	leadingTerms := make([]int, len(degrees))
	for m := range a {
		for i, e := range m.Exponents(0) {
			if e == degrees[i] {
				leadingTerms[i]++
			}
		}
	}
	best := len(degrees) - 1
	for i, degree := range degrees {
		shorter := leadingTerms[i] < leadingTerms[best]
		lower := leadingTerms[i] == leadingTerms[best] && degree < degrees[best]
		if degree > 0 && (shorter || lower) {
			best = i
		}
	}
	return best
}

// image takes a polynomial with integer coefficients, and refuses to lower its degree.
func (s section) image(a Poly) (zpoly.Poly, error) {
	var image zpoly.Poly
	var power big.Int
	for m, c := range a {
		exponents := m.Exponents(len(s.point))
		degree := exponents[s.main]
		if (degree+1)*(m.Degree()-degree)*pointBits > maxImageBits {
			return nil, zpoly.ErrTooHard
		}
		value := new(big.Int).Set(c.Num())
		for i, e := range exponents {
			if i != s.main && e > 0 {
				value.Mul(value, power.Exp(big.NewInt(s.point[i]), big.NewInt(int64(e)), nil))
			}
		}
		for len(image) <= degree {
			image = append(image, new(big.Int))
		}
		image[degree].Add(image[degree], value)
	}
	if image.Lead().Sign() == 0 {
		return nil, polyring.ErrUnlucky
	}
	return image, nil
}

// lift returns the divisor of a, without content, that has the given image, which
// is coprime to its cofactor. The caller must check that it divides.
//
// An image says nothing of the divisor's leading coefficient. So what is lifted
// is the divisor scaled to a known multiple of that coefficient, lead.
func (s section) lift(image zpoly.Poly, a, lead Poly) (Poly, error) {
	var support []Monomial
	var integers zpoly.Lift
	primesLeft := primesToLift(a)
	for ring := range zpoly.Rings() {
		primesLeft--
		if primesLeft < 0 {
			break
		}
		residues, err := newModularLift(ring, s, a, lead).run(image)
		if errors.Is(err, errUnluckyPrime) {
			continue
		}
		if err != nil {
			return nil, err
		}
		// A prime that divides a coefficient hides its term.
		if len(residues) > len(support) {
			support = support[:0]
			for m := range residues {
				support = append(support, m)
			}
			integers = zpoly.Lift{}
		}
		ordered := make([]polyring.Elem, len(support))
		for i, m := range support {
			ordered[i] = residues[m]
		}
		stable := integers.Add(ring.Field, ordered)
		if stable {
			return s.withoutContent(support, integers.Integers())
		}
	}
	return nil, polyring.ErrUnlucky
}

// primesToLift allows for Mignotte's bound, once for the divisor and once for its scale.
func primesToLift(a Poly) int {
	const bitsOfAPrime, sparePrimes = 29, 8
	bits := 0
	for _, c := range a {
		bits = max(bits, c.Num().BitLen())
	}
	bits += int(math.Log2(float64(len(a))))
	for _, degree := range a.Degrees() {
		bits += degree
	}
	return 2*bits/bitsOfAPrime + sparePrimes
}

func (s section) withoutContent(support []Monomial, coefficients []*big.Int) (Poly, error) {
	scaled := Poly{}
	for i, c := range coefficients {
		if c.Sign() != 0 {
			scaled[support[i]] = new(big.Rat).SetInt(c)
		}
	}
	_, divisor, err := scaled.splitContent(s.main)
	return divisor, err
}
