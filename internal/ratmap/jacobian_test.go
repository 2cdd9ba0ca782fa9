package ratmap_test

import (
	"slices"
	"testing"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
	"github.com/algent/algent/polyring"
)

// mapsOfEachKind has Kahan maps on both sides of each threshold, and explicit maps
// whose derivatives are triangular and are not.
var mapsOfEachKind = []string{
	"x' = x^2 + t",
	"x' = a*y*z; y' = b*z*x - y; z' = c*x*y + 1",
	"a' = a*(b - e); b' = b*(c - a); c' = c*(d - b); d' = d*(e - c); e' = e*(a - d)",
	"a' = b*g; b' = c*a; c' = d*b - c; d' = e*c; e' = f*d + 1; f' = g*e; g' = a*f",
	"x[n+1] + x[n-1] = x[n] + a*n/x[n]^2",
	"x[n+5]*x[n] = x[n+1]*x[n+4] + x[n+2]*x[n+3]",
	"x[n+1] = (y[n]^2 - 1)/(y[n] - 1); y[n+1] = (x[n] + y[n])/(x[n] - a)",
	"x[n+1] = x[n]*y[n] + 1/z[n]; y[n+1] = (x[n] - y[n])^3/z[n]; z[n+1] = z[n]/(x[n] + y[n])",
}

// formulasAt is the twin of a program: the value of formulas at the instance's own point.
func formulasAt(t *testing.T, in *ratmap.Instance, formulas ...*expr.Node) []polyring.Elem {
	t.Helper()
	binding, ok := expr.NewTape(formulas...).Bind(in.Point)
	if !ok {
		t.Fatal("a formula has no value")
	}
	values, _ := binding.At(in.Clock(0))
	return slices.Clone(values)
}

// outputsAt runs a program at an affine point.
func outputsAt(t *testing.T, in *ratmap.Instance, p *ratmap.Program, point []polyring.Elem) []polyring.Elem {
	t.Helper()
	r := in.Point.Ring
	constants := ratmap.Curve{{r.One()}}
	for _, x := range point {
		constants = append(constants, polyring.Poly{x})
	}
	coefficients, err := in.Schedule(p).At(0)
	if err != nil {
		t.Fatal(err)
	}
	var outputs []polyring.Elem
	for _, output := range ratmap.Run(p, r, coefficients, constants) {
		outputs = append(outputs, r.At(output, 0))
	}
	return outputs
}

func jacobianAt(t *testing.T, in *ratmap.Instance, p *ratmap.Program, point []polyring.Elem) polyring.Elem {
	t.Helper()
	f := in.Point.Ring.Field
	coefficients, err := in.Schedule(p).At(0)
	if err != nil {
		t.Fatal(err)
	}
	num, den := ratmap.NewDifferentiator(p, f).Jacobian(coefficients, point)
	return f.Mul(num, f.Inv(den))
}

func TestProgramsAndJacobianMatchTheFormulas(t *testing.T) {
	for _, text := range mapsOfEachKind {
		in := instanceOf(t, text)
		f := in.Point.Ring.Field
		frame, _ := in.Formulas()
		var images []*expr.Node
		var jacobian *expr.Node
		err := in.WithGraph(func(g *expr.Graph) {
			images = in.Images(true)
			var rows [][]*expr.Node
			for _, x := range frame.Variables {
				rows = append(rows, g.Diff(x, images...))
			}
			jacobian = g.Det(rows)
		})
		exact, errExact := in.Exact()
		if err != nil || errExact != nil {
			t.Fatal(err, errExact)
		}
		point := formulasAt(t, in, frame.Variables...)
		for _, program := range []*ratmap.Program{exact, in.Pointwise} {
			forms := outputsAt(t, in, program, point)
			for i, want := range formulasAt(t, in, images...) {
				if forms[0] == 0 || forms[i+1] != f.Mul(want, forms[0]) {
					t.Errorf("%s: coordinate %d is wrong", text, i)
				}
			}
			if jacobianAt(t, in, program, point) != formulasAt(t, in, jacobian)[0] {
				t.Errorf("%s: the Jacobian is wrong", text)
			}
		}
	}
}

func TestPartsMultiplyToTheJacobian(t *testing.T) {
	for _, text := range mapsOfEachKind {
		in := instanceOf(t, text)
		f := in.Point.Ring.Field
		n := in.Dimension()
		exact, errExact := in.Exact()
		parts, err := in.JacobianParts()
		if err != nil || errExact != nil {
			t.Fatal(err, errExact)
		}
		// The Jacobian of the forms is that of the affine map times F_0^(N+1).
		quotient := func(point []polyring.Elem) polyring.Elem {
			q := f.Mul(jacobianAt(t, in, exact, point), f.Pow(outputsAt(t, in, exact, point)[0], uint64(n+1)))
			for _, part := range parts {
				value := outputsAt(t, in, part.Program, point)[0]
				if part.Exponent > 0 {
					value = f.Inv(value)
				}
				q = f.Mul(q, f.Pow(value, uint64(max(part.Exponent, -part.Exponent))))
			}
			return q
		}
		degree := 0
		for _, part := range parts {
			degree += part.Exponent * part.Program.Degree
		}
		constant := quotient(in.Random(n))
		if constant == 0 || constant != quotient(in.Random(n)) || degree != (n+1)*(exact.Degree-1) || !slices.Equal(parts[0].Uses, []int{0}) {
			t.Errorf("%s: the parts %+v are wrong", text, parts)
		}
	}
}
