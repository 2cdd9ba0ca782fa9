package mpoly

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/zpoly"
)

// Take one symbol as the main one. The "content" of a polynomial is the gcd of
// its coefficients in that symbol, and has fewer symbols. The gcd of a and b is
// the gcd of their contents times a polynomial g with no content.
//
// An image of g is the gcd of the images of a and b. It divides the image of
// a + c·b and, for a random c, is coprime to the cofactor, so it can be lifted.
// An unlucky image has too high a degree, and then its lift fails to divide.

// GCD returns the primitive greatest common divisor of the polynomials, and zero
// if all are zero. Its only error is zpoly.ErrTooHard.
func GCD(polynomials ...Poly) (Poly, error) {
	bySize := slices.Clone(polynomials)
	slices.SortStableFunc(bySize, func(a, b Poly) int { return len(a) - len(b) })
	common := Poly{}
	for _, a := range bySize {
		if len(a) == 0 {
			continue
		}
		_, a = a.Primitive()
		var err error
		if common, err = gcdOfTwo(common, a); err != nil {
			return nil, err
		}
		if common.hasNoSymbol() {
			break
		}
	}
	return common, nil
}

// gcdOfTwo takes primitive polynomials, of which the first may be zero.
func gcdOfTwo(a, b Poly) (Poly, error) {
	if len(a) == 0 {
		return b, nil
	}
	if _, divides := b.Div(a); divides {
		return a, nil
	}
	main := a.mainSymbol()
	part, err := gcdWithoutContent(a, b, main)
	if err != nil {
		return nil, err
	}
	content, err := GCD(slices.Concat(a.CoefficientsIn(main), b.CoefficientsIn(main))...)
	if err != nil {
		return nil, err
	}
	return part.Mul(content), nil
}

func gcdWithoutContent(a, b Poly, main int) (Poly, error) {
	rng := rand.New(rand.NewPCG(0, 0))
	for range maxAttempts {
		g, err := gcdFromImage(a, b, newSection(main, rng, a, b), rng)
		if !errors.Is(err, polyring.ErrUnlucky) {
			return g, err
		}
	}
	return nil, zpoly.ErrTooHard
}

func gcdFromImage(a, b Poly, s section, rng *rand.Rand) (Poly, error) {
	imageA, errA := s.image(a)
	imageB, errB := s.image(b)
	if err := errors.Join(errA, errB); err != nil {
		return nil, err
	}
	image, err := zpoly.GCD(context.Background(), imageA, imageB)
	if err != nil {
		return nil, err
	}
	if image.Degree() == 0 {
		return Constant(big.NewRat(1, 1)), nil
	}
	lead, err := commonLead(a.leadingCoefficientIn(s.main), b.leadingCoefficientIn(s.main))
	if err != nil {
		return nil, err
	}
	mix := a.Plus(big.NewRat(1+rng.Int64N(1<<pointBits), 1), b)
	g, err := s.lift(image, mix, lead)
	if err != nil {
		return nil, err
	}
	_, dividesA := a.Div(g)
	_, dividesB := b.Div(g)
	if !dividesA || !dividesB {
		return nil, polyring.ErrUnlucky
	}
	return g, nil
}

// commonLead is the gcd over Z, integer factor included.
func commonLead(a, b Poly) (Poly, error) {
	common, err := GCD(a, b)
	scaleA, _ := a.Primitive()
	scaleB, _ := b.Primitive()
	scale := new(big.Int).GCD(nil, nil, scaleA.Num(), scaleB.Num())
	return Poly{}.Plus(new(big.Rat).SetInt(scale), common), err
}

// splitContent returns the content in the main symbol, and the primitive rest.
func (a Poly) splitContent(main int) (content, rest Poly, err error) {
	content, err = GCD(a.CoefficientsIn(main)...)
	if err != nil {
		return nil, nil, err
	}
	rest = a
	if !content.hasNoSymbol() {
		rest, _ = a.Div(content)
	}
	_, rest = rest.Primitive()
	return content, rest, nil
}
