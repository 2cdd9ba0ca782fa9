package ratmap_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/internal/ratmap"
)

// The system language is a layer above this package. So the tests have a small
// reader of their own, for first-order quadratic ODEs and for recurrences that are
// linear in their latest values, with one equation for each variable.

var token = regexp.MustCompile(`([a-z])\[n([+-]\d+)?\]|[a-z]|\d+|\S`)

type reader struct {
	g         *expr.Graph
	variables string // of an ODE
	tokens    [][]string
}

func instanceOf(t *testing.T, text string) *ratmap.Instance {
	t.Helper()
	g := expr.NewGraph()
	frame := ratmap.Frame{Graph: g, Step: g.Int(1)}
	text, isFixed := strings.CutSuffix(text, "\nstart: 0")
	if isFixed {
		frame.Start = g.Int(0)
	}
	build := recurrenceOf
	if strings.Contains(text, "'") {
		build = kahanMapOf
	}
	equations := strings.Split(strings.ReplaceAll(text, "; ", "\n"), "\n")
	in, err := build(frame, equations).NewSource(1, "test").Draw()
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func recurrenceOf(frame ratmap.Frame, equations []string) *ratmap.Map {
	g := frame.Graph
	r := reader{g: g}
	var zeros, images []*expr.Node
	for _, equation := range equations {
		left, right, _ := strings.Cut(equation, "=")
		zeros = append(zeros, g.Sub(r.read(left), r.read(right)))
	}
	for i, zero := range zeros {
		latest := r.read(token.FindString(equations[i]))
		earliest := latest.K
		for _, n := range expr.Walk(nil, zeros...) {
			if n.Op == expr.Variable && n.Name == latest.Name {
				earliest = min(earliest, n.K)
			}
		}
		for k := earliest; k < latest.K; k++ {
			frame.Variables = append(frame.Variables, g.Leaf(expr.Variable, latest.Name, k))
			frame.Names = append(frame.Names, expr.ShiftedBy(latest.Name, "n", k))
			images = append(images, g.Leaf(expr.Variable, latest.Name, k+1))
		}
		rest := g.Substitute(map[*expr.Node]*expr.Node{latest: g.Int(0)}, zero)[0]
		images[len(images)-1] = g.Neg(g.Div(rest, g.Diff(latest, zero)[0]))
	}
	return ratmap.NewExplicit(frame, images)
}

func kahanMapOf(frame ratmap.Frame, equations []string) *ratmap.Map {
	g := frame.Graph
	r := reader{g: g}
	frame.Step = g.Leaf(expr.Parameter, "h", 0)
	for _, equation := range equations {
		r.variables += equation[:1]
		frame.Names = append(frame.Names, equation[:1])
		frame.Variables = append(frame.Variables, r.read(equation[:1]))
	}
	var bilinear ratmap.Bilinear
	for i, equation := range equations {
		b := make([][]*expr.Node, len(equations)+1)
		for j := range b {
			b[j] = slices.Repeat([]*expr.Node{g.Int(0)}, len(b))
		}
		b[0][i+1] = g.Int(2)
		b[i+1][0] = g.Int(-2)
		_, right, _ := strings.Cut(equation, "=")
		field := g.Collect(r.read(right), frame.Variables).Num
		for _, m := range field.Monomials() {
			j, k := 0, 0
			for variable, e := range m.Exponents(0) {
				for range e {
					j, k = k, variable+1
				}
			}
			b[j][k] = g.Sub(b[j][k], g.Mul(frame.Step, field[m]))
			b[k][j] = g.Sub(b[k][j], g.Mul(frame.Step, field[m]))
		}
		bilinear = append(bilinear, b)
	}
	return ratmap.NewKahan(frame, bilinear)
}

func (r *reader) read(text string) *expr.Node {
	r.tokens = append(token.FindAllStringSubmatch(text, -1), []string{")"})
	return r.sum()
}

func (r *reader) accept(symbol string) bool {
	found := r.tokens[0][0] == symbol
	if found {
		r.tokens = r.tokens[1:]
	}
	return found
}

// sum reads up to and including a closing bracket.
func (r *reader) sum() *expr.Node {
	sum := r.g.Int(0)
	for !r.accept(")") {
		if r.accept("-") {
			sum = r.g.Sub(sum, r.product())
		} else {
			r.accept("+")
			sum = r.g.Add(sum, r.product())
		}
	}
	return sum
}

func (r *reader) product() *expr.Node {
	product := r.power()
	for !strings.Contains("+-)", r.tokens[0][0]) {
		if r.accept("/") {
			product = r.g.Div(product, r.power())
		} else {
			r.accept("*")
			product = r.g.Mul(product, r.power())
		}
	}
	return product
}

func (r *reader) power() *expr.Node {
	base := r.atom()
	if r.accept("^") {
		return r.g.Pow(base, int(r.atom().Value.Num().Int64()))
	}
	return base
}

func (r *reader) atom() *expr.Node {
	text, sequence, shift := r.tokens[0][0], r.tokens[0][1], r.tokens[0][2]
	r.tokens = r.tokens[1:]
	number, err := strconv.Atoi(text)
	switch {
	case err == nil:
		return r.g.Int(number)
	case text == "(":
		return r.sum()
	case text == "t":
		return r.g.Leaf(expr.Time, "", 0)
	case text == "n":
		return r.g.Leaf(expr.Index, "", 0)
	case sequence != "":
		k, _ := strconv.Atoi(shift) // none is zero
		return r.g.Leaf(expr.Variable, sequence, k)
	case strings.Contains(r.variables, text):
		return r.g.Leaf(expr.Variable, text, 0)
	}
	return r.g.Leaf(expr.Parameter, text, 0)
}
