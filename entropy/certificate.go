package entropy

import (
	"slices"

	"github.com/algent/algent/entropy/internal/certificate"
	"github.com/algent/algent/polyring"
	"github.com/algent/algent/polyring/blackbox"
	"github.com/algent/algent/polyring/mpoly"
)

// Certificate shows that factors of a map's Jacobian never cause a cancellation: modulo a
// prime, each has a point whose orbit closes up and never vanishes. docs/proofs.md has the argument.
//
// Points have the homogeneous coordinates X0, X1, ..., and the variables are X1/X0, X2/X0, ....
type Certificate struct {
	Prime uint32 `json:"prime"`
	// Parameters has a value for each generic parameter, each arbitrary function, which is
	// held constant, each algebraic number, by its formula, and the first t. The first n is 0.
	Parameters map[string]uint32 `json:"parameters"`
	// Degree is that of the map's forms, and Period after how many steps they repeat.
	Degree int `json:"degree"`
	Period int `json:"period"`
	// Plane has a row for each of X3, X4, ..., with its coefficients of X0, X1 and X2.
	Plane   [][]uint32        `json:"plane"`
	Factors []CertifiedFactor `json:"factors"`
	// ConfinedDegree is that of the rest of the Jacobian. It is 0 if nothing ever cancels.
	ConfinedDegree int `json:"confined_degree"`
	// Nonresidue is the d of F_p(√d), or 0 if all the points are over F_p.
	Nonresidue uint32 `json:"nonresidue,omitempty"`
}

// CertifiedFactor is an irreducible factor of the Jacobian, on the plane of a Certificate.
type CertifiedFactor struct {
	Form         string `json:"form"` // in X0, X1 and X2
	Degree       int    `json:"degree"`
	Multiplicity int    `json:"multiplicity"`
	// The point is Point + √d·PointSqrt. PointSqrt is nil if that is 0.
	Point     []uint32 `json:"point"`
	PointSqrt []uint32 `json:"point_sqrt,omitempty"`
	// OrbitLength is the number of steps until a point, and its place in the period, comes again.
	OrbitLength int `json:"orbit_length"`
}

func newCertificate(found *certificate.Certificate, confinedDegree int) *Certificate {
	f := found.Ring.Field
	c := &Certificate{
		Prime:          f.Prime(),
		Parameters:     found.Parameters,
		Degree:         found.Degree,
		Period:         len(found.Steps),
		Plane:          [][]uint32{},
		ConfinedDegree: confinedDegree,
	}
	for _, row := range found.Plane[3:] {
		c.Plane = append(c.Plane, []uint32{f.Residue(row[0]), f.Residue(row[1]), f.Residue(row[2])})
	}
	for _, factor := range found.Factors {
		certified := CertifiedFactor{
			Form:         formatCurve(f, factor.Curve),
			Degree:       factor.Curve.Degree,
			Multiplicity: factor.Multiplicity,
			OrbitLength:  factor.OrbitLength,
		}
		for _, x := range factor.Point {
			certified.Point = append(certified.Point, f.Residue(x.A))
			certified.PointSqrt = append(certified.PointSqrt, f.Residue(x.B))
		}
		if slices.Max(certified.PointSqrt) == 0 {
			certified.PointSqrt = nil
		} else {
			c.Nonresidue = f.Residue(found.Nonresidue)
		}
		c.Factors = append(c.Factors, certified)
	}
	return c
}

func formatCurve(f polyring.Field, curve blackbox.Ternary) string {
	var monomials []mpoly.Monomial
	var coefficients []polyring.Elem
	for _, term := range curve.Sparse() {
		m := term.Monomial
		monomials = append(monomials, mpoly.NewMonomial(int(m[0]), int(m[1]), int(m[2])))
		coefficients = append(coefficients, term.Coefficient)
	}
	return mpoly.Style{Names: []string{"X0", "X1", "X2"}}.Format(mpoly.FromResidues(f, monomials, coefficients))
}
