package syntax

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// randomFormula returns a formula with every bracket written, and its value.
func randomFormula(rng *rand.Rand, depth int) (string, *big.Rat) {
	if depth == 0 {
		number := []string{"2", "3", "0.25", "7e-1"}[rng.IntN(4)]
		value, _ := new(big.Rat).SetString(number)
		return number, value
	}
	a, x := randomFormula(rng, rng.IntN(depth))
	b, y := randomFormula(rng, depth-1)
	choice := rng.IntN(6)
	switch {
	case choice == 0:
		return "(" + a + " + " + b + ")", x.Add(x, y)
	case choice == 1:
		return "(" + a + " - " + b + ")", x.Sub(x, y)
	case choice == 2:
		return "(" + a + " * " + b + ")", x.Mul(x, y)
	case choice == 3 && y.Sign() != 0:
		return "(" + a + " / " + b + ")", x.Quo(x, y)
	case choice == 4:
		return "(" + b + "^2)", y.Mul(y, y)
	}
	return "(-" + b + ")", y.Neg(y)
}

// evaluate knows only what randomFormula writes.
func evaluate(e *Expr) *big.Rat {
	if e.Kind == Number {
		return new(big.Rat).Set(e.Value)
	}
	value := evaluate(e.Args[0])
	for _, arg := range e.Args[1:] {
		switch {
		case e.Kind == Power:
			value.Mul(value, value)
		case e.Kind == Sum && arg.Inverse:
			value.Sub(value, evaluate(arg))
		case e.Kind == Sum:
			value.Add(value, evaluate(arg))
		case arg.Inverse:
			value.Quo(value, evaluate(arg))
		default:
			value.Mul(value, evaluate(arg))
		}
	}
	return value
}

// The printer drops brackets, and the parser must put back just those.
func TestPrintingKeepsTheValue(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		text, want := randomFormula(rng, 5)
		for range 2 {
			list, err := ParseList(&Source{Text: []rune(text)}, nil)
			if err != nil {
				t.Fatal(err)
			}
			if got := evaluate(list[0]); got.Cmp(want) != 0 {
				t.Fatalf("%s has the value %v, want %v", text, got, want)
			}
			text = Printer{Clock: Usual}.Formula(list[0])
		}
	}
}
