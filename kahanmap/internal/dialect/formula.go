package dialect

import (
	"maps"
	"slices"
	"strconv"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// The core language parses formulas. This file only finds the operands, puts the
// value of each in its place, and refuses the operators that mean something else.

// arithmetic gives the core's sign for each operator on numbers.
var arithmetic = map[string]string{
	"+": "+", "-": "-", "*": "*", "/": "/", "^": "^", "**": "^", "√": "√",
	".+": "+", ".-": "-", ".*": "*", "./": "/", ".^": "^",
}

var (
	modules = words("np numpy jnp math cmath scipy sp torch Base")
	// copiers return their first argument, as far as equations go.
	copiers = words(`array asarray stack hstack vstack list tuple float Float64 Float32 double ODEFunction`)
	// collectors return a vector of their arguments.
	collectors = words("SVector MVector SArray vcat vertcat deal dict ComponentArray ComponentVector LVector SimpleNamespace")
	// allocators return a vector that is yet to be filled.
	allocators = words("zeros zero zeros_like empty empty_like similar nan NaN")
	// shorthands are formulas in their arguments, which are numbered.
	shorthands = map[string][]string{
		"power": {"(", ")^(", ")"}, "pow": {"(", ")^(", ")"}, "square": {"(", ")^2"}, "inv": {"1/(", ")"},
		"Fraction": {"(", ")/(", ")"}, "Rational": {"(", ")/(", ")"}, "sqrt": {"sqrt(", ")"},
		"cospi": {"cos(pi*(", "))"}, "sinpi": {"sin(pi*(", "))"},
	}
)

// evaluate returns the value of an expression.
func (m *machine) evaluate(ts tokens, in *scope) value {
	place := ts.Span()
	m.depth++
	defer func() { m.depth-- }()
	if m.depth > syntax.MaxNesting {
		place.FailNesting()
	}
	m.spend(1, place)
	ts = slices.Concat(ts.Split("\n")...)
	arrow := ts.Index("->")
	switch {
	case len(ts) == 0:
		place.Failf("expected a formula")
	case ts.Index(",") >= 0 && (arrow < 0 || ts.Index(",") < arrow):
		return m.list(ts.Split(","), in)
	case arrow > 0:
		return m.anonymous(ts[:arrow], ts[arrow+1:], in)
	}
	var formula tokens
	inExponent := false
	for i := 0; i < len(ts); {
		afterOperand := endsOperand(formula.Last())
		if !startsOperand(ts[i]) {
			sign := m.operator(ts, i)
			if sign.Is("^") && inExponent && m.leftPowers {
				sign.Failf("a power of a power is ambiguous; add brackets")
			}
			inExponent = sign.Is("^", "√") || inExponent && !afterOperand
			formula = append(formula, sign)
			i++
			continue
		}
		if afterOperand && (!m.juxtaposes || inExponent) {
			ts[i].Failf("expected an operator before %s", ts[i].Short())
		}
		v, length := m.operand(ts[i:], in)
		if length == len(ts) {
			return v
		}
		formula = append(formula, bracketed(m.scalar(v, ts[i:i+length].Span()))...)
		i += length
	}
	return value{formula: formula}
}

// operator returns the core's sign for the token at i.
func (m *machine) operator(ts tokens, i int) token {
	t := ts[i]
	switch {
	case t.Is("//") && m.juxtaposes && ts.At(i-1).IsInteger() && !ts.At(i-2).Is("/", "^", "//"): // Julia's 1//2
		return t.Symbol("/")
	case t.Is("^") && m.caretIsNoPower:
		t.Failf("^ is not a power in Python; write **")
	case t.Kind != syntax.SymbolToken || arithmetic[t.Text] == "":
		t.Failf("cannot read %s in a formula: only + - * / and powers are rational", t.Short())
	}
	return t.Symbol(arithmetic[t.Text])
}

func (m *machine) anonymous(parameters, result tokens, in *scope) value {
	if !parameters.IsGroup() {
		parameters = enclose(parameters.Span(), "(", parameters, ")")
	}
	f := newFunction(parameters.Span().Token(syntax.NameToken, ""), parameters)
	f.body = returning(result)
	f.scope = in
	if m.copiesTables { // MATLAB keeps the values that the names have now
		m.spend(len(in.values), parameters.Span())
		f.scope = &scope{values: maps.Clone(in.values), outer: in.outer}
	}
	return value{function: f}
}

// list returns a table. An item may have a key, as in a = 1 or "a": 1.
func (m *machine) list(items []tokens, in *scope) value {
	t := newTable()
	for _, item := range items {
		item = slices.Concat(item.Split("\n")...)
		if len(item) == 0 {
			continue
		}
		position := strconv.Itoa(t.length)
		if len(item) <= len("a=") || !item[1].Is("=", ":") {
			t.set(position, m.evaluate(item, in))
			continue
		}
		key, isString := content(item[0])
		if !isString && !item[1].Is("=") {
			item[1].Failf("cannot read the range %s", item.Span().Short())
		}
		v := m.named(item[0].Token(syntax.NameToken, key), m.evaluate(item[2:], in))
		t.set(position, v)
		t.set(key, v)
	}
	return value{table: t}
}

// operand reads a number, a name or a bracket with all that is attached to it.
func (m *machine) operand(ts tokens, in *scope) (v value, length int) {
	first := ts[0]
	switch {
	case m.isImaginary(first, ts.At(1)):
		return value{formula: append(ts[:1:1], ts[1].Spell("*sqrt(-1)")...)}, 2
	case first.Kind == syntax.NumberToken:
		return value{formula: ts[:1:1]}, 1
	case first.Opens():
		length = ts.Closing(0) + 1
		v = m.group(ts[:length], in)
	default:
		v, length = m.name(ts, in)
	}
	for {
		next := ts.At(length)
		end := length + 1
		if next.Opens() {
			end = ts.Closing(length) + 1
		}
		switch {
		case next.Is("'", ".'") && v.formula == nil: // a row and a column are the same here
			if v.table != nil && isRow(v.table.entries["0"]) {
				next.Failf("cannot read the transpose of a matrix")
			}
		case next.Is(".") && ts.At(end).IsName() && !ts.At(end+1).Is("("):
			end++
			v = tableOf(v, ts[:length].Span()).get(ts[length+1].Text, ts[:end].Span())
		case next.Is(".") && ts.At(end).IsName():
			refuseCall(ts[:end+1].Span())
		case next.Is("(") && v.function != nil:
			missing := func(name token) value {
				ts[:end].Span().Failf("this call gives no value for %s", name.Short())
				return value{}
			}
			v = m.call(v.function, m.bind(v.function, m.arguments(ts[length:end], in), missing))
		case next.Is(m.indexBracket):
			v = m.entry(v, ts[:end], length)
		case next.Is("(") && m.isTime(ts[length:end], in) && m.symbolOf(v) != nil && m.symbolOf(v).role == variable:
		case next.Opens():
			v.check()
			refuseCall(ts[:length].Span())
		default:
			return v, length
		}
		length = end
	}
}

// isImaginary recognizes 2im in Julia, where 2i is a product, and 2j or 2i elsewhere.
func (m *machine) isImaginary(number, unit token) bool {
	if number.Kind != syntax.NumberToken || !adjacent(number, unit) {
		return false
	}
	if m.juxtaposes {
		return unit.IsName("im")
	}
	return unit.IsName("i", "j")
}

// isTime recognizes the (t) in x(t).
func (m *machine) isTime(group tokens, in *scope) bool {
	v, _ := in.find(group[1].Text)
	s := m.symbolOf(v)
	return len(group) == len("(t)") && s != nil && s.role == clock
}

// name reads a name, or a call of a function that the language itself has.
func (m *machine) name(ts tokens, in *scope) (v value, length int) {
	v, known := in.find(ts[0].Text)
	if known && (!m.differentials[ts[0].Text] || !ts.At(1).Is("(")) {
		return v, 1
	}
	length = 1
	if modules[ts[0].Text] && ts.At(1).Is(".") && ts.At(2).IsName() {
		length = 3
	}
	name := ts[:length].Span().Token(syntax.NameToken, ts[length-1].Text)
	if ts.At(length).Is("{") && collectors[name.Text] { // SVector{3}(...)
		length = ts.Closing(length) + 1
	}
	switch {
	case name.Text == "SA" && ts.At(length).Is("["):
		end := ts.Closing(length) + 1
		return m.group(ts[length:end], in), end
	case name.Text == "im" && m.juxtaposes:
		return value{formula: name.Spell("sqrt(-1)")}, length
	case ts.At(length).Is("(") && (m.indexBracket != "(" || !looksLikeVector(name.Text)):
		end := ts.Closing(length) + 1
		return m.builtin(name, ts[length:end], in), end
	case name.IsName("Inf", "inf", "NaN", "nan", "rand", "randn", "for", "if", "end", "true", "false", "True", "False"):
		refuseControl(tokens{name})
		name.Failf("cannot read %s in a formula", name.Short())
	}
	v = m.unknown(symbol{name: name.Text, place: name.Span})
	if length == 1 {
		m.globals.values[name.Text] = v
	}
	return v, length
}

// looksLikeVector tells p(1) from a call, where both have round brackets.
func looksLikeVector(name string) bool {
	return isShortName(name) || vectorNames[name] || syntax.IsGreek(name) && name != "gamma" && name != "zeta" && name != "psi"
}

var vectorNames = words("par pars param params parameters coef coeffs")

func (m *machine) builtin(name token, group tokens, in *scope) value {
	place := name.Through(group.Span())
	items := group.Inside().Split(",")
	pieces := shorthands[name.Text]
	if syntax.IsTranscendental(name.Text) { // the core language knows which values are algebraic
		pieces = slices.Concat([]string{name.Text + "("}, slices.Repeat([]string{","}, len(items)-1), []string{")"})
	}
	switch {
	case len(items[0]) == 0:
	case allocators[name.Text]:
		return value{table: newTable()}
	case copiers[name.Text], collectors[name.Text] && len(items) == 1 && items[0].At(0).Is("["):
		return m.evaluate(items[0], in)
	case collectors[name.Text]:
		return m.list(items, in)
	case m.differentials[name.Text] && len(items) == 1:
		return m.derivative(m.evaluate(items[0], in), place)
	case len(pieces) == len(items)+1:
		formula := name.Spell(pieces[0])
		for i, item := range items {
			if len(item) == 0 {
				refuseCall(name.Span)
			}
			formula = slices.Concat(formula, m.scalar(m.evaluate(item, in), item.Span()), place.Spell(pieces[i+1]))
		}
		return value{formula: formula}
	}
	refuseCall(name.Span)
	return value{}
}

// arguments evaluates the bracket of a call. A fault counts only if its value is used.
func (m *machine) arguments(group tokens, in *scope) arguments {
	args := arguments{keywords: map[string]value{}}
	for _, item := range group.Inside().Split(",", ";") {
		item = slices.Concat(item.Split("\n")...)
		keyword := ""
		if len(item) > len("a=") && item[1].Is("=") {
			keyword = item[0].Text
			item = item[2:]
		}
		spread := len(item) > 1 && (item[0].Is("*") || item.Last().Is("..."))
		switch {
		case len(item) == 0:
		case spread:
			args.positional = append(args.positional, m.spread(m.evaluate(item.Without("*", "..."), in), item.Span())...)
		case keyword != "":
			args.keywords[keyword] = m.argument(item, in)
		default:
			args.positional = append(args.positional, m.argument(item, in))
		}
	}
	return args
}

// argument keeps a fault for later, except inside a function, where nothing may be passed over.
func (m *machine) argument(item tokens, in *scope) (v value) {
	if m.calls > 0 {
		return m.evaluate(item, in)
	}
	name, isString := content(item[0])
	if isString && len(item) == 1 { // MATLAB names a function so
		item = tokens{item[0].Token(syntax.NameToken, name)}
	}
	v.fault = attempt(func() { v = m.evaluate(item, in) })
	return v
}

func (m *machine) spread(v value, at span) (values []value) {
	t := tableOf(v, at)
	if t.unknown != nil {
		at.Failf("cannot tell how many values %s holds", at.Short())
	}
	for i := range t.length {
		values = append(values, t.at(i, at))
	}
	return values
}
