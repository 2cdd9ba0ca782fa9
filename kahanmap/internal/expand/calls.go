package expand

import (
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

func (x *Expansion) arguments(e *tree, count int, in scope) []array {
	e.NeedArguments(count)
	return x.values(e, e.Args, in)
}

func (x *Expansion) callValue(e *tree, in scope) array {
	if e.Subscripts != nil {
		e.Failf("a function cannot have a subscript that runs; write %s without its arguments", e.Name)
	}
	if d := x.definitions[e.Name]; d != nil && d.Left.Kind == syntax.Call {
		return x.apply(d, x.arguments(e, len(d.Left.Args), in), e.Span)
	}
	if isDeclaration(e) {
		e.Failf("give this a name of its own, as in A = %s", e.Short())
	}
	switch e.Name {
	case "sum", "product":
		return x.overRange(e, in)
	case "form", "polynomial":
		return scalar(x.form(e, in))
	case "grad":
		return x.gradient(e, in)
	case "diff":
		return x.derivative(e, in)
	case "identity":
		e.NeedArguments(1)
		return x.identity(x.size(e.Args[0], in))
	case "diagonal":
		return x.diagonal(x.listValue(&tree{Span: e.Span, Kind: syntax.List, Args: unlisted(e.Args)}, in).entries)
	case "transpose":
		return x.transpose(x.arguments(e, 1, in)[0])
	case "trace":
		return scalar(x.trace(x.arguments(e, 1, in)[0]))
	case "inverse":
		return x.inverse(x.arguments(e, 1, in)[0])
	case "det":
		if len(e.Args) == 1 {
			return scalar(x.det(x.arguments(e, 1, in)[0]))
		}
		return scalar(x.det(x.listValue(&tree{Span: e.Span, Kind: syntax.List, Args: e.Args}, in)))
	case "dot":
		args := x.arguments(e, 2, in)
		return x.dot(args[0], args[1])
	case "cross":
		args := x.arguments(e, 2, in)
		return x.cross(args[0], args[1])
	case "next":
		return x.each(x.arguments(e, 1, in)[0], func(entry *tree) *tree { return x.call("next", entry) })
	}
	var args []*tree
	for _, arg := range e.Args {
		args = append(args, x.scalarValue(arg, in))
	}
	x.at = e.Span
	return scalar(x.call(e.Name, args...))
}

// unlisted returns a and b for the arguments of f([a, b]) and of f(a, b).
func unlisted(args []*tree) []*tree {
	if len(args) == 1 && args[0].Kind == syntax.List {
		return args[0].Args
	}
	return args
}

// overRange writes out a sum or a product.
func (x *Expansion) overRange(e *tree, in scope) array {
	term, loop := e.Args[0], x.withIndices(e.Args[1:], in)
	isFormula := func(part *tree) bool { return part.Kind != syntax.Range && part.Kind != syntax.Condition }
	if len(loop) == 0 || loop[0].Kind != syntax.Range || slices.ContainsFunc(loop, isFormula) {
		e.Failf("%[1]s takes a formula and a range, as in %[1]s(x[j], j = 1..N)", e.Name)
	}
	length := len(syntax.Find(func(*tree) bool { return true }, term))
	var terms []array
	for _, inner := range x.scopes(loop, in, maxWritten/length, failSize) {
		terms = append(terms, x.value(term, inner))
	}
	x.at = e.Span
	switch {
	case e.Name == "sum" && terms == nil:
		return scalar(x.number(0))
	case e.Name == "sum":
		return x.addTerms(terms, func(int) *tree { return term })
	case areScalars(terms):
		var factors []*tree
		for _, t := range terms {
			factors = append(factors, t.entries[0])
		}
		return scalar(x.product(factors...))
	}
	product := terms[0]
	for _, t := range terms[1:] {
		product = x.multiply(product, t)
	}
	return product
}

// withIndices gives a lone condition, as under ∑_{j≠i}, a range for each of its names that has no value yet.
func (x *Expansion) withIndices(loop []*tree, in scope) []*tree {
	if len(loop) == 0 || loop[0].Kind != syntax.Condition {
		return loop
	}
	var ranges []*tree
	for _, name := range slices.DeleteFunc(x.unknownNames(loop...), in.binds) {
		ranges = append(ranges, &tree{Span: loop[0].Span, Kind: syntax.Range, Name: name})
	}
	return append(ranges, loop...)
}

// A function of arrays is written as functions of their entries, one for each entry of its
// value: H(x) becomes H(x1, x2, x3). So each of its arguments has one shape in all calls.

// specialize writes a function for arguments of these shapes. Without any, an argument
// has the shape of the array that has its name, or is a number.
func (x *Expansion) specialize(d *definition, args []array) {
	defer x.keepState()()
	in := scope{formals: map[string]array{}}
	var formals []array
	var names []*tree
	for i, formal := range d.Left.Args {
		shape := scalar(formal)
		if args != nil {
			shape = args[i]
		}
		formals = append(formals, x.formal(formal, shape, args == nil))
		in.formals[formal.Name] = formals[i]
		names = append(names, formals[i].entries...)
	}
	x.defining = d.Left.Name
	value := x.value(d.Right, in)
	x.at = d.Left.Span
	d.formals = formals
	d.shape = value
	for k, entry := range value.entries {
		name := d.Left.Name
		if !value.isScalar() {
			name = componentName(name, value.subscripts(k))
			if x.file.Has(name) {
				d.Left.Failf("an entry of this function is called %s, but the text also has that name; rename one", name)
			}
		}
		x.scalars.Functions[name] = true
		d.pieces = append(d.pieces, syntax.Statement{Left: x.call(name, names...), Right: entry})
	}
	if d.textLeft != nil {
		x.writeAll(d.pieces)
	}
}

// formal returns the names that stand for an argument in the body of a function. Those of an
// array of the same name are used where they fit, so that the body may also write x1.
func (x *Expansion) formal(formal *tree, shape array, takesAnyShape bool) array {
	if !formal.IsBare() {
		formal.Failf("expected the name of an argument")
	}
	formal = &tree{Span: formal.Span, Kind: syntax.Name, Name: formal.Name}
	own := scalar(formal)
	if x.definitions[formal.Name] != nil || x.subscripted(formal) != formal {
		own = x.value(formal, scope{})
	}
	areNames := !slices.ContainsFunc(own.entries, func(e *tree) bool { return !isNamed(e) }) && !slices.Contains(repeats(own), true)
	if areNames && (own.fits(shape) || takesAnyShape) {
		return x.each(own, func(e *tree) *tree { return x.name(e.Name) })
	}
	if takesAnyShape {
		shape = own
	}
	return x.fill(shape.rows, shape.columns, func(i, j int) *tree {
		if shape.isScalar() {
			return formal
		}
		return x.name(componentName(formal.Name, shape.subscripts(i*shape.columns+j)))
	})
}

func (x *Expansion) apply(d *definition, args []array, at syntax.Span) array {
	if d.formals == nil {
		x.specialize(d, args)
	}
	var entries []*tree
	for i, arg := range args {
		if !arg.fits(d.formals[i]) {
			at.Failf("%s takes %s as %s elsewhere, and %s here", d.Left.Name, d.formals[i], d.Left.Args[i].Name, arg)
		}
		entries = append(entries, arg.entries...)
	}
	x.at = at
	return x.fill(d.shape.rows, d.shape.columns, func(i, j int) *tree {
		return x.call(d.pieces[i*d.shape.columns+j].Left.Name, entries...)
	})
}

// callOnFormals returns the value of a function's bare name: H stands for H(x).
func (x *Expansion) callOnFormals(d *definition) array {
	return x.apply(d, x.values(d.Left, d.Left.Args, scope{}), d.Left.Span)
}
