package ratmap

import (
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/polyring/zpoly"
)

// Exponents returns the matrix of a monomial map, in which row i holds the powers
// of the variables in the image of variable i. Each image may have any
// coefficient. It returns nil unless the formulas, as written, are such monomials.
func (m *Map) Exponents() zpoly.Matrix {
	if m.Kahan {
		return nil
	}
	rows := expr.Fold(m.images, expr.Variables, m.exponentsOf)
	if slices.ContainsFunc(rows, isNoMonomial) {
		return nil
	}
	return rows
}

func isNoMonomial(exponents []int64) bool { return exponents == nil }

// exponentsOf returns those of a node, given those of its arguments, or nil.
func (m *Map) exponentsOf(n *expr.Node, args [][]int64) []int64 {
	if slices.ContainsFunc(args, isNoMonomial) {
		return nil
	}
	exponents := make([]int64, m.Dimension())
	if !n.Has(expr.Variables) {
		return exponents
	}
	for i, variable := range m.frame.Variables {
		switch n.Op {
		case expr.Variable:
			if n == variable {
				exponents[i] = 1
			}
		case expr.Mul:
			exponents[i] = args[0][i] + args[1][i]
		case expr.Div:
			exponents[i] = args[0][i] - args[1][i]
		case expr.Pow:
			exponents[i] = args[0][i] * int64(n.K)
		default: // a sum or a difference, whose terms must be alike
			if args[0][i] != args[1][i] {
				return nil
			}
			exponents[i] = args[0][i]
		}
	}
	return exponents
}
