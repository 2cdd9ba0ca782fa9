package dialect

import (
	"slices"
	"strconv"
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// A differential is what stands above or below the line in a derivative.
type differential struct {
	partial bool
	order   string
	operand tokens
}

// cutOrder takes ^2 or ^{2} from the front of a list.
func cutOrder(ts tokens) (order string, rest tokens) {
	switch {
	case ts.At(0).Is("^") && ts.At(1).IsInteger():
		return ts[1].Text, ts[2:]
	case ts.At(0).Is("^") && ts.At(1).Opens() && ts.At(2).IsInteger() && ts.At(3).Closes():
		return ts[2].Text, ts[4:]
	}
	return "1", ts
}

func isDifferential(ts tokens) bool { return ts.At(0).IsName("d") || ts.At(0).IsForeign("∂") }

// fraction converts a quotient, or a derivative if both parts begin with d.
func (l *latex) fraction(command token, top, bottom tokens) {
	top = top.Without(layoutMarks...)
	bottom = bottom.Without(layoutMarks...)
	if len(top) == 0 || len(bottom) == 0 {
		command.Failf("%s lacks an argument", command.Short())
	}
	if isDifferential(top) && isDifferential(bottom) && bottom.At(1).IsName() {
		above := differential{partial: !top[0].IsName()}
		above.order, above.operand = cutOrder(top[1:])
		end := 2
		if bottom.At(end).Is(syntax.IndexMark) && above.partial {
			end++
		} else if bottom.At(end).Is("_") && bottom.At(end+1).Opens() && above.partial {
			end = min(bottom.Closing(end+1)+1, len(bottom))
		}
		order, rest := cutOrder(bottom[end:])
		isSum := above.operand.Index("+", "-") >= 0
		if len(rest) == 0 && !isSum {
			command.Span = l.withBrace(command.Through(bottom.Span()))
			l.derivative(command, above, differential{order: order, operand: bottom[1:end]})
			return
		}
	}
	l.emit(command.Symbol("{"))
	l.emit(enclose(top.Span(), "{", top, "}/")...)
	l.emit(enclose(bottom.Span(), "{", bottom, "}")...)
	l.emit(l.withBrace(command.Through(bottom.Span())).Symbol("}"))
}

// physicsDerivative converts \dv[2]{x}{t}.
func (l *latex) physicsDerivative(command token) {
	above := differential{partial: command.IsForeign(`\pdv`), order: "1"}
	option := l.option()
	if len(option) > 0 {
		above.order = spelled(option)
	}
	below := differential{order: above.order, operand: l.convert(l.argument(command))}
	if l.rest.At(0).Is("{") {
		above.operand = below.operand
		below.operand = l.convert(l.argument(command))
	}
	l.derivative(command, above, below)
}

// derivative emits x'(t) for a name, and diff(..., t) for anything else.
func (l *latex) derivative(command token, above, below differential) {
	command.CheckOrders(above.order, below.order)
	order, err := strconv.Atoi(above.order)
	by, isAtom := parseAtom(below.operand)
	if err != nil || order < 1 || order > syntax.MaxNesting || !isAtom || by.primes > 0 || by.marks != nil {
		command.Failf("cannot read this derivative")
	}
	operand := above.operand
	if len(operand) == 0 {
		operand = l.operand(command)
	}
	for operand.IsGroup() && operand.Inside().Index(",") < 0 {
		operand = operand.Inside()
	}
	if !operand.IsGroup() || operand.At(1).Is("[") { // a matrix is left to diff
		l.emit(l.derivativeOf(command, operand, by, order, above.partial)...)
		return
	}
	l.emit(operand[0])
	for _, entry := range operand.Inside().Without("\n", mathLine).Split(",") {
		l.emit(l.derivativeOf(command, entry, by, order, above.partial)...)
		l.emit(command.Symbol(","))
	}
	l.out[len(l.out)-1] = operand.Last()
}

func (l *latex) derivativeOf(command token, operand tokens, variable atom, order int, partial bool) tokens {
	by := variable.name
	if len(operand) == len("x(t)") && operand[1].Is("(") && operand[2].IsName(by.Text) {
		operand = operand[:1]
	}
	a, isAtom := parseAtom(operand)
	if !isAtom || partial && !by.IsName(syntax.Usual.Time) {
		arguments := slices.Repeat(append(command.Spell(","), variable.tokens()...), order)
		return enclose(command.Span, "diff(", slices.Concat(operand, arguments), ")")
	}
	a.name.Span = command.Through(a.name.Span)
	a.primes += order
	// The writer may give the argument, as in \frac{dx}{dt}(0).
	point := l.rest.At(1)
	if l.rest.At(0).Is("(") && l.rest.At(2).Is(")") && (point.IsName(by.Text) || point.Kind == syntax.NumberToken) {
		return a.tokens()
	}
	return append(a.tokens(), enclose(a.name.Span, "(", tokens{by}, ")")...)
}

// operand takes the name or the bracket that d/dt acts on.
func (l *latex) operand(command token) tokens {
	defer l.deepen(command.Span)()
	start := len(l.out)
	var operand tokens
	for depth := 0; len(l.rest) > 0 && (len(operand) == 0 || depth > 0); {
		seen := len(l.out)
		l.item()
		for _, t := range l.out[min(seen, len(l.out)):].Without(layoutMarks...) {
			operand = append(operand, t)
			if t.Opens() {
				depth++
			} else if t.Closes() {
				depth--
			}
		}
	}
	start = min(start, len(l.out))
	operand = l.out[start:].Without(layoutMarks...)
	l.out = l.out[:start]
	if len(operand) == 0 || l.rest.At(0).Is("^") || l.rest.At(0).IsName() {
		command.Failf("cannot tell what this derivative acts on; put the variable above the line")
	}
	return operand
}

// diffDefinitions rewrites V'(x) as diff(V, x), where V has a definition.
func diffDefinitions(ts tokens) tokens {
	formals := map[string][]string{}
	for _, statement := range ts.Split(statementEnds...) {
		if statement.At(0).IsName() && statement.At(1).Is("=") || statement.Formals() != nil {
			formals[statement[0].Text] = statement.Formals()
		}
	}
	var read tokens
	for i := 0; i < len(ts); i++ {
		names, isDefined := formals[ts[i].Text]
		open := i + 1
		for isDefined && ts.At(open).Is("'") {
			open++
		}
		by := ts.At(open + 1)
		isDerivative := open > i+1 && ts.At(open).Is("(") && by.IsName() && ts.At(open+2).Is(")")
		if !isDerivative || by.IsName(syntax.Usual.Time) || ts.At(open+3).Is("=") {
			read = append(read, ts[i])
			continue
		}
		operand := ts[i : i+1]
		if names != nil && !slices.Contains(names, by.Text) {
			operand = slices.Concat(operand, ts[open:open+3])
		}
		read = append(read, enclose(ts[i:open+3].Span(), "diff(", operand, strings.Repeat(", "+by.Text, open-i-1)+")")...)
		i = open + 2
	}
	return read
}
