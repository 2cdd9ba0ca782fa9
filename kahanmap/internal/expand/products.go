package expand

import (
	"slices"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// A factor is one of a product, with its value.
type factor struct {
	*tree
	value array
}

func (x *Expansion) productValue(e *tree, in scope) array {
	if bare, isNegative := unsigned(e); isNegative {
		value := x.value(bare, in)
		x.at = e.Span
		return x.each(value, x.negative)
	}
	var factors []factor
	for i := 0; i < len(e.Args); i++ {
		f := factor{tree: e.Args[i]}
		f.value = x.value(f.tree, in)
		if x.isEvaluation(f, in) {
			i++
			f = x.evaluated(f, e.Args[i], in)
		}
		factors = append(factors, f)
	}
	x.at = e.Span
	return x.join(factors, syntax.Dot)
}

// evaluated returns the factor ℓ(x), given ℓ and the bracket with any power that follows it.
func (x *Expansion) evaluated(f factor, bracket *tree, in scope) factor {
	whole := *f.tree
	whole.Applied = nil
	if bracket.Kind == syntax.Power {
		name := whole
		whole.Kind = syntax.Power
		whole.Args = []*tree{&name, bracket.Args[1]}
		whole.Subscripts = nil
		whole.Primes = 0
	}
	return factor{tree: &whole, value: x.value(&whole, in)}
}

// isEvaluation recognizes ℓ(x), where ℓ is defined in terms of the vector x. It refuses
// any other name before a vector in brackets, which could be a function as well as a factor.
func (x *Expansion) isEvaluation(f factor, in scope) bool {
	group := f.Applied
	if group == nil || in.binds(f.Name) && f.value.isScalar() || !isNamed(group) && (group.Kind != syntax.List || group.Mark == 0) {
		return false
	}
	seen := x.arraysSeen
	argument := x.value(group, in)
	switch {
	case argument.isScalar() && x.arraysSeen == seen:
		return false
	case x.definitions[f.Name] != nil && x.dependsOn(f.value, argument):
		return true
	case x.definitions[f.Name] == nil && f.Subscripts == nil:
		f.Failf("%[1]s%[2]s is ambiguous: write %[1]s*%[2]s for a product, or define %[1]s, as in %[1]s = form(1, x)", f.Short(), group.Short())
	case group.Kind != syntax.List:
		f.Failf("%[1]s%[2]s is ambiguous, since %[1]s does not depend on %[3]s: write %[1]s*%[2]s for a product", f.Short(), group.Short(), group.Name)
	}
	return false
}

// join multiplies factors. Between vectors, × binds less tightly than *, and · still less.
func (x *Expansion) join(factors []factor, joint syntax.Joint) array {
	isScalar := !slices.ContainsFunc(factors, func(f factor) bool { return !f.value.isScalar() })
	switch {
	case len(factors) == 1:
		return factors[0].value
	case isScalar:
		return scalar(x.scalarProduct(factors))
	case joint == syntax.Plain:
		return x.matrixProduct(factors)
	}
	var runs []factor
	start := 0
	for end := 1; end <= len(factors); end++ {
		if end == len(factors) || factors[end].Joint == joint {
			runs = append(runs, factor{tree: factors[start].tree, value: x.join(factors[start:end], joint-1)})
			if end > start+1 {
				runs[len(runs)-1].tree = &tree{Span: factors[start].Through(factors[end-1].Span), Kind: syntax.Product}
			}
			start = end
		}
	}
	return x.vectorProduct(runs, joint)
}

// scalarProduct keeps the product as it was written, so that package resolve can judge a(x + y).
func (x *Expansion) scalarProduct(factors []factor) *tree {
	operands := make([]*tree, len(factors))
	for i, f := range factors {
		operands[i] = x.operand(f.value.entries[0], f.Inverse)
	}
	for i, f := range factors[:len(factors)-1] {
		isKept := f.Applied != nil && operands[i].Kind == syntax.Name && f.Applied.Kind != syntax.Call
		if isKept && (f.Subscripts == nil || f.Applied.Kind == syntax.Name && f.Applied.Subscripts == nil) {
			argument := *f.Applied
			argument.Args = []*tree{operands[i+1]}
			operands[i].Applied = &argument
		}
	}
	if bare, isNegative := unsigned(operands[0]); isNegative {
		operands[0] = bare
		return x.negative(x.node(syntax.Product, operands...))
	}
	return x.node(syntax.Product, operands...)
}

func (x *Expansion) matrixProduct(factors []factor) array {
	x.checkCapitals(factors)
	product := factors[0].value
	for _, f := range factors[1:] {
		x.at = factors[0].Through(f.Span)
		switch {
		case !f.Inverse:
			product = x.multiply(product, f.value)
		case f.value.isScalar():
			product = x.each(product, func(entry *tree) *tree { return x.quotient(entry, f.value.entries[0]) })
		default:
			f.Failf("cannot divide by %s; write inverse(...) for the inverse of a matrix", f.value)
		}
	}
	return product
}

// vectorProduct reads × and · between two vectors as their products, and else as *.
func (x *Expansion) vectorProduct(runs []factor, joint syntax.Joint) array {
	product := runs[0].value
	vectors := 0
	for _, f := range runs[1:] {
		x.at = runs[0].Through(f.Span)
		if product.isScalar() || f.value.isScalar() || !product.isVector() || !f.value.isVector() {
			x.checkCapitals(runs)
			if joint == syntax.Cross && !product.isScalar() && !f.value.isScalar() {
				x.at.Failf("a cross product takes two vectors of 3, not %s and %s", product, f.value)
			}
			x.checkIsNumber(runs[0], f)
			product = x.multiply(product, f.value)
			continue
		}
		vectors++
		switch {
		case vectors > 1:
			x.at.Failf("this product of three vectors is ambiguous; put brackets around two of them")
		case joint == syntax.Cross:
			product = x.cross(product, f.value)
		default:
			product = x.dot(product, f.value)
		}
	}
	return product
}

// checkIsNumber refuses ω × x where nothing says what ω is.
func (x *Expansion) checkIsNumber(a, b factor) {
	for _, pair := range [][2]factor{{a, b}, {b, a}} {
		this, other := pair[0], pair[1].value
		if x.isUnknown(this.tree) && other.isVector() && !other.isScalar() {
			this.Failf("the text does not say what %[1]s is; add the line %[2]s, or write %[1]s*... if it is a number",
				this.Name, column(other.entries).declaration(this.Name))
		}
	}
}

// checkCapitals doubts the J in J∇H where nothing says what it is. Read as a number, it
// would give another system. A paper has said it in words, so there it is refused.
func (x *Expansion) checkCapitals(factors []factor) {
	k := slices.IndexFunc(factors, func(f factor) bool { return !f.value.isScalar() })
	for _, f := range factors {
		if k < 0 || f.Inverse || !x.isUnknown(f.tree) || !isCapital(f.Name) || x.cautioned[f.Name] {
			continue
		}
		size := factors[k].value.rows
		line := array{rows: size, columns: size}.declaration(f.Short())
		if x.isLaTeX() {
			f.Failf("the text does not say what %[1]s is; add a line such as %[2]s, or %[1]s = generic if it is a number", f.Short(), line)
		}
		x.cautioned[f.Name] = true
		x.scalars.Caution(f.Span, "%s is read as a number; if it is a matrix, add a line such as %s", f.Name, line)
	}
}

// isCapital recognizes the names that papers give to matrices.
func isCapital(name string) bool {
	stem, _, _ := strings.Cut(name, "_")
	stem = strings.TrimRight(stem, "0123456789")
	return stem != strings.ToLower(stem) && (len([]rune(stem)) == 1 || syntax.IsGreek(stem))
}
