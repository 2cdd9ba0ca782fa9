package zpoly

import (
	"errors"
	"testing"
)

func TestRadius(t *testing.T) {
	trinomial := func(degree int, linear, constant int64) Poly {
		coefficients := make([]int64, degree+1)
		coefficients[0] = constant
		coefficients[1] = linear
		coefficients[degree] = 1
		return New(coefficients...)
	}
	negativeLargest := trinomial(40, -9, -1).Reverse().Primitive()
	for name, c := range map[string]struct{ given, want Poly }{
		"roots of unity":                  {New(1, 1, 1).Mul(New(1, 1)), New(-1, 1)},
		"a negative root":                 {New(3, 1).Mul(New(-2, 1)), New(-3, 1)},
		"two real roots of one size":      {New(-2, 0, 1), New(-2, 0, 1)},
		"3 + 4i":                          {New(25, -6, 1), New(-5, 1)},
		"a complex pair beats a real":     {New(5, -2, 1).Mul(New(-2, 1)), New(-5, 0, 1)},
		"a real beats a complex pair":     {New(3, -2, 1).Mul(New(-2, 1)), New(-2, 1)},
		"three roots of one size":         {New(2, 0, 0, 1), New(-2, 0, 0, 1)},
		"a cubic with a larger pair":      {New(1, 0, -1, 1), New(-1, 0, -1, 0, 0, 0, 1)},
		"a lone real root of degree 40":   {negativeLargest, negativeLargest.mirror()},
		"a complex pair of a high degree": {trinomial(40, 1, 1), nil},
	} {
		factors, err := c.given.Factor()
		if err != nil {
			t.Fatal(err)
		}
		got, err := Radius(factors)
		if !got.Equal(c.want) || errors.Is(err, ErrTooHard) != (c.want == nil) {
			t.Errorf("%s: got %v, %v, want %v", name, got, err, c.want)
		}
	}
}

func TestCharacteristicAndLargestBlock(t *testing.T) {
	for _, c := range []struct {
		m     Matrix
		want  Poly
		block int
	}{
		{Matrix{{1, 2}, {3, 4}}, New(-2, -5, 1), 1},
		{Matrix{{1, 0}, {0, 1}}, New(1, -2, 1), 1},
		{Matrix{{1, 5}, {0, 1}}, New(1, -2, 1), 2},
		{Matrix{{0, -1, 1, 0}, {1, 0, 0, 1}, {0, 0, 0, -1}, {0, 0, 1, 0}}, New(1, 0, 2, 0, 1), 2},
	} {
		got := c.m.Characteristic()
		factors, err := got.Factor()
		if err != nil || !got.Equal(c.want) || c.m.LargestBlock(factors) != c.block {
			t.Errorf("%v: got %v with a block of %d, %v", c.m, got, c.m.LargestBlock(factors), err)
		}
	}
}
