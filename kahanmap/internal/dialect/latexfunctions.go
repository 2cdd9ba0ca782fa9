package dialect

import (
	"strings"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// function converts \sin and its like, which may have a power, and an argument without brackets.
func (l *latex) function(name token) {
	var power tokens
	if l.rest.At(0).Is("^") {
		power = l.convert(l.single(l.take()))
		if len(power) != 1 || !power[0].IsInteger() {
			name.Failf(`cannot read this power of %s; only a whole number may stand there, as in \sin^2 x`, name.Text)
		}
	}
	for len(l.rest) > 0 && isInvisible(l.rest[0]) {
		l.take()
	}
	next := l.rest.At(0)
	var argument tokens
	switch {
	case next.Kind == syntax.NumberToken || isFactorOfArgument(next):
		argument = l.bareArgument(name)
	case power == nil:
		l.emit(name)
		return
	case fractions[next.Text]:
		argument = l.collect(l.item)
	default:
		argument = l.convert(l.single(name))
	}
	if len(argument) == 0 {
		name.Failf("%s lacks an argument", name.Short())
	}
	place := name.Through(argument.Span())
	call := append(tokens{name}, enclose(place, "(", argument, ")")...)
	if power == nil {
		l.emit(call...)
		return
	}
	l.emit(enclose(place, "{{", call, "}^"+power[0].Text+"}")...)
}

// bareArgument takes a number and the letters that follow it, as in \cos 2\omega t. A space,
// a bracket or another function ends it.
func (l *latex) bareArgument(name token) tokens {
	argument := l.collect(func() {
		l.item()
		for isFactorOfArgument(l.rest.At(0)) {
			l.item()
		}
	})
	if l.rest.At(0).Is("^", "/") || argument.Last().IsName("pi", "π") {
		name.Failf("cannot tell where the argument of %s ends; put brackets around it", name.Text)
	}
	return argument
}

func isFactorOfArgument(t token) bool {
	command, isCommand := strings.CutPrefix(t.Text, `\`)
	if isCommand {
		return syntax.IsGreek(command) || extraLetters[t.Text] || dotOrders[t.Text] > 0
	}
	return t.IsName() && !syntax.IsTranscendental(t.Text) && (!connectives[t.Text] || len(t.Text) == 1)
}

// collect returns what some work emits, and takes that out of the output.
func (l *latex) collect(work func()) tokens {
	before := l.out
	l.out = nil
	work()
	emitted := l.out
	l.out = before
	return emitted
}
