package ratmap

import (
	"maps"
	"slices"

	"github.com/algent/algent/internal/expr"
)

// JacobianPart is a form that divides the Jacobian determinant of Exact, or
// that makes up for a factor which other parts have in excess.
type JacobianPart struct {
	Program  *Program // with one output
	Exponent int
	Uses     []int // the homogeneous coordinates that occur in it, ascending
	form     *expr.Node
}

// JacobianParts returns forms whose powers multiply to the Jacobian determinant
// of Exact, up to a constant. They need not be irreducible or coprime. The first
// is the first coordinate, whose exponent may be zero, and they come by degree.
func (m *Map) JacobianParts() ([]JacobianPart, error) { return m.jacobian() }

func (m *Map) compileJacobian() (parts []JacobianPart, err error) {
	err = m.WithGraph(func(g *expr.Graph) {
		parts = m.factoredJacobian()
		if parts == nil {
			parts = []JacobianPart{{form: m.coordinates[0], Exponent: -1}, {form: m.criticalForm(), Exponent: 1}}
		}
		parts = slices.DeleteFunc(parts, func(p JacobianPart) bool { return !p.form.Has(expr.Variables) })
		for i := range parts {
			part := &parts[i]
			part.Program = compile(g, m.coordinates, []*expr.Node{part.form})
			leaves := expr.Walk(nil, part.form)
			for j, x := range m.coordinates {
				if slices.Contains(leaves, x) {
					part.Uses = append(part.Uses, j)
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(parts, func(a, b JacobianPart) int { return a.Program.Degree - b.Program.Degree })
	return parts, nil
}

// criticalForm returns the Jacobian determinant of Exact times the first coordinate.
//
// A Kahan map F has an inverse G of the same shape, and G(F(X)) is X times the
// Jacobian. So one N x N determinant of linear forms in F(X) replaces a larger
// one of derivatives.
func (m *Map) criticalForm() *expr.Node {
	g := m.frame.Graph
	forms := m.homogeneousForms()
	if m.Kahan {
		return g.Kernel(m.contract(forms, true))[0]
	}
	return g.Mul(m.coordinates[0], g.Det(derivatives(g, forms, m.coordinates)))
}

func derivatives(g *expr.Graph, formulas, variables []*expr.Node) [][]*expr.Node {
	var rows [][]*expr.Node
	for _, x := range variables {
		rows = append(rows, g.Diff(x, formulas...))
	}
	return rows
}

// factoredJacobian returns the parts of a map whose matrix of derivatives is
// triangular in some order, as that of a recurrence is, and else nil.
//
// The Jacobian of the forms is that of the affine map times (F_0/X_0)^(N+1), and
// the homogenizer gives both as products.
func (m *Map) factoredJacobian() []JacobianPart {
	if m.Kahan {
		return nil
	}
	g := m.frame.Graph
	diagonal := triangularDiagonal(g, derivatives(g, m.images, m.frame.Variables))
	if diagonal == nil {
		return nil
	}
	h := m.newHomogenizer()
	common, _ := h.homogenize(m.images)
	exponents := map[int]int{0: -len(m.coordinates)}
	for atom, power := range common {
		exponents[atom] -= power * len(m.coordinates)
	}
	for _, entry := range h.factor(diagonal) {
		for atom, power := range entry.powers {
			exponents[atom] += power
		}
	}
	var parts []JacobianPart
	for _, atom := range slices.Sorted(maps.Keys(exponents)) {
		if atom == 0 || exponents[atom] != 0 {
			parts = append(parts, JacobianPart{form: h.atoms[atom], Exponent: exponents[atom]})
		}
	}
	return parts
}

// triangularDiagonal returns entries whose product is the determinant up to
// sign, or nil if no order of rows and columns makes the matrix triangular.
func triangularDiagonal(g *expr.Graph, rows [][]*expr.Node) []*expr.Node {
	// columns[i] lists those not yet struck out in which row i is not zero.
	columns := make([][]int, len(rows))
	for i, row := range rows {
		for j, entry := range row {
			if !g.IsZero(entry) {
				columns[i] = append(columns[i], j)
			}
		}
	}
	var diagonal []*expr.Node
	for range rows {
		row := slices.IndexFunc(columns, func(left []int) bool { return len(left) == 1 })
		if row < 0 {
			return nil
		}
		column := columns[row][0]
		diagonal = append(diagonal, rows[row][column])
		for i := range columns {
			columns[i] = slices.DeleteFunc(columns[i], func(j int) bool { return j == column })
		}
	}
	return diagonal
}

// Registers is how many values a run of the program holds at once.
func (p *Program) Registers() int { return p.registers }
