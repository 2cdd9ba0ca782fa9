package resolve

import (
	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

// checkHomogeneous checks a map that was given in homogeneous coordinates, before
// the last of them is set to 1. It is a map of projective space only if the
// ratios of its components have degree 0. By Euler's identity a function f has
// degree 0 exactly when the sum of x·∂f/∂x over all coordinates x is zero.
func checkHomogeneous(file *syntax.File) error {
	s := newSystem(file)
	return s.Try(func() {
		equations, variables := s.findEquations()
		g := s.Graph
		coordinates := []*expr.Node{s.placeholder(file.Chart)}
		s.definitions[file.Chart].value = coordinates[0]
		for _, name := range variables {
			coordinates = append(coordinates, g.Leaf(expr.Variable, name, 0))
		}
		for _, equation := range equations {
			ratio := s.value(equation.Right)
			sum := g.Int(0)
			for _, x := range coordinates {
				sum = g.Add(sum, g.Mul(x, g.Diff(x, ratio)[0]))
			}
			if !g.IsZero(sum) {
				equation.Right.Failf("the components of a map in homogeneous coordinates must be homogeneous of one degree, " +
					"and these are not; write * between factors")
			}
		}
	})
}
