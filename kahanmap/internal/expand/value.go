package expand

import (
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// value writes out a formula.
func (x *Expansion) value(e *tree, in scope) array {
	defer x.descend(e.Span)()
	x.at = e.Span
	switch e.Kind {
	case syntax.Number:
		return scalar(x.build(*e))
	case syntax.Name, syntax.OfTime, syntax.Indexed:
		return x.named(e, in)
	case syntax.Call:
		return x.callValue(e, in)
	case syntax.Sum:
		return x.sumValue(e, in)
	case syntax.Product:
		return x.productValue(e, in)
	case syntax.Power:
		return x.powerValue(e, in)
	case syntax.List:
		return x.listValue(e, in)
	case syntax.Entry:
		whole := x.value(e.Args[0], in)
		entry := whole.entry(x.integers(e.Subscripts, in))
		if entry == nil {
			e.Failf("there is no such entry, since %s is %s; write * for a product", e.Args[0].Short(), whole)
		}
		return scalar(entry)
	default:
		e.Failf("%s belongs after a statement, or in a sum or a product", e.Short())
		return array{}
	}
}

// values writes out the parts of e, and returns to its place.
func (x *Expansion) values(e *tree, parts []*tree, in scope) []array {
	values := make([]array, len(parts))
	for i, part := range parts {
		values[i] = x.value(part, in)
	}
	x.at = e.Span
	return values
}

func (x *Expansion) scalarValue(e *tree, in scope) *tree {
	value := x.value(e, in)
	if !value.isScalar() {
		e.Failf("a number is needed here, and %s is %s", e.Short(), value)
	}
	return value.entries[0]
}

func areScalars(values []array) bool {
	return !slices.ContainsFunc(values, func(a array) bool { return !a.isScalar() })
}

func (x *Expansion) sumValue(e *tree, in scope) array {
	terms := x.values(e, e.Args, in)
	for i, term := range e.Args {
		if term.Inverse {
			terms[i] = x.each(terms[i], x.negative)
		}
	}
	return x.addTerms(terms, func(i int) *tree { return e.Args[i] })
}

// addTerms checks the shapes of the terms, each of which was written as some tree, and adds them.
func (x *Expansion) addTerms(terms []array, written func(i int) *tree) array {
	shape := slices.MaxFunc(terms, func(a, b array) int { return len(a.entries) - len(b.entries) })
	for i, term := range terms {
		switch {
		case term.fits(shape):
		case term.isZero():
			terms[i] = x.zeros(shape)
		default:
			written(i).Failf("cannot add %s, which is %s, to %s%s", written(i).Short(), term, shape, x.hint(written(i), shape))
		}
	}
	return x.add(terms)
}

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

func (x *Expansion) powerValue(e *tree, in scope) array {
	written, exponent := e.Args[0], e.Args[1]
	base := x.value(written, in)
	x.at = e.Span
	switch {
	case exponent.IsName("T") && x.definitions["T"] == nil && !in.binds("T"):
		if written.Kind == syntax.List && written.Mark != 0 && base.columns == 1 {
			return base // (x, y)^T is how a column is written in a line
		}
		return x.transpose(base)
	case !base.isScalar():
		k := x.integer(exponent, in)
		return x.raise(base, k)
	}
	power := x.scalarValue(exponent, in)
	x.at = e.Span
	return scalar(x.node(syntax.Power, base.entries[0], power))
}

// listValue reads [a, b] as a column, [[a, b], [c, d]] as rows, and [A, B] as a commutator.
func (x *Expansion) listValue(e *tree, in scope) array {
	x.arraysSeen++
	hasRows := isMatrix(e)
	var rows [][]array
	for _, item := range e.Args {
		if hasRows && item.Kind == syntax.List && item.Primes == 0 && !isMatrix(item) {
			rows = append(rows, x.values(e, item.Args, in))
		} else {
			rows = append(rows, x.values(e, []*tree{item}, in))
		}
	}
	var value array
	if a, b := rows[0][0], rows[len(rows)-1][0]; e.Mark == syntax.Square && len(rows) == 2 && len(rows[0]) == 1 && !a.isVector() && !b.isVector() {
		value = x.addTerms([]array{x.multiply(a, b), x.each(x.multiply(b, a), x.negative)}, func(int) *tree { return e })
	} else {
		value = x.blocks(rows)
	}
	if e.Primes > 0 {
		value = x.each(value, func(entry *tree) *tree { return x.attach(entry, e, in) })
		x.moved = append(x.moved, value)
	}
	return value
}

// isMatrix recognizes a list of lists.
func isMatrix(list *tree) bool {
	return !slices.ContainsFunc(list.Args, func(item *tree) bool { return item.Kind != syntax.List })
}
