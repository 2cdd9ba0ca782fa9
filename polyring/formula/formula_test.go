package formula_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/algent/algent/polyring/formula"
)

func Example() {
	x, n := formula.Name("x"), formula.Name("n")
	above := formula.Sum(formula.Power(formula.Int(-1), n), x.To(2).Negated())
	fmt.Println(formula.Quotient(above, formula.Product(formula.Int(2), x)))
	// Output: ((-1)^n - x^2)/(2*x)
}

func TestPowers(t *testing.T) {
	q, n := formula.Name("q"), formula.Name("n")
	for want, got := range map[string]formula.Formula{
		"(q^n)^2":   formula.Power(q, n).To(2),
		"q^(-2)":    q.To(-2),
		"(1/2)^n":   formula.Power(formula.Number(big.NewRat(1, 2)), n),
		"q^(n - 1)": formula.Power(q, formula.Sum(n, formula.Int(-1))),
		"(-q)^2":    q.Negated().To(2),
		"-q^2":      q.To(2).Negated(),
		"n/q^2":     formula.Quotient(n, q.To(2)),
		"-3n^2":     formula.Juxtaposed(formula.Int(-3), n.To(2), q.To(0)),
	} {
		if got.String() != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// draw returns a random formula in small numbers, and its value.
func draw(rng *rand.Rand, depth int) (formula.Formula, *big.Rat) {
	if depth == 0 {
		q := big.NewRat(rng.Int64N(7)-3, 1+rng.Int64N(2))
		return formula.Number(q), q
	}
	f, a := draw(rng, rng.IntN(depth))
	g, b := draw(rng, depth-1)
	switch choice := rng.IntN(4); {
	case choice == 0:
		return g.Negated(), new(big.Rat).Neg(b)
	case choice == 1:
		return formula.Product(f, g), new(big.Rat).Mul(a, b)
	case choice == 2 && b.Sign() != 0:
		return formula.Quotient(f, g), new(big.Rat).Quo(a, b)
	}
	return formula.Sum(f, g), new(big.Rat).Add(a, b)
}

func valueOf(e ast.Expr) *big.Rat {
	value := new(big.Rat)
	switch e := e.(type) {
	case *ast.BasicLit:
		value.SetString(e.Value)
	case *ast.ParenExpr:
		return valueOf(e.X)
	case *ast.UnaryExpr:
		value.Neg(valueOf(e.X))
	case *ast.BinaryExpr:
		operations := map[token.Token]func(a, b *big.Rat) *big.Rat{
			token.ADD: value.Add, token.SUB: value.Sub, token.MUL: value.Mul, token.QUO: value.Quo,
		}
		operations[e.Op](valueOf(e.X), valueOf(e.Y))
	}
	return value
}

func TestGoReadsTheSameValue(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		f, want := draw(rng, 4)
		read, err := parser.ParseExpr(f.String())
		if err != nil || valueOf(read).Cmp(want) != 0 {
			t.Fatalf("%s should be %s: %v", f, want, err)
		}
	}
}
