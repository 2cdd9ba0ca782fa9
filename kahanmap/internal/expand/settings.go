package expand

import "github.com/algent/algent/kahanmap/internal/syntax"

// setting writes out the statements of one setting.
func (x *Expansion) setting(setting *syntax.File) *syntax.File {
	scalars := *setting
	scalars.HasArrays = true
	scalars.Statements = nil
	for _, s := range setting.Statements {
		for _, in := range x.scopes(loopOf(s, s.Loop), scope{}, maxEntries, failSize) {
			scalars.Statements = append(scalars.Statements, x.settingPairs(s, in)...)
		}
	}
	return &scalars
}

func (x *Expansion) settingPairs(s syntax.Statement, in scope) []syntax.Statement {
	target := x.subscripted(s.Left)
	d := x.definitions[target.Name]
	isGeneric := s.Right.IsName(generic)
	switch {
	case !isNamed(target) && target.Kind != syntax.Call || target.Primes > 0:
		target.Failf("expected NAME=VALUE")
	case target.Subscripts != nil:
		return x.setComponent(target, s.Right, in)
	case x.isFilled(target.Name):
		x.checkKnown(target)
		return x.setEntries(s)
	case target.Kind == syntax.Indexed:
		return []syntax.Statement{{Left: x.plainName(target, in), Right: x.scalarValue(s.Right, in)}}
	case d != nil && d.Right != s.Right && !isGeneric: // a later setting has replaced this one
		return nil
	case d != nil && d.Left.Kind == syntax.Call && !isGeneric:
		return x.setFunction(d)
	case d != nil && !x.defined(d, target).isScalar():
		x.checkKnown(target)
		return nil // it has been put in
	case d != nil && !isGeneric:
		return []syntax.Statement{{Left: target, Right: d.value.entries[0]}}
	}
	return []syntax.Statement{{Left: target, Right: x.scalarValue(s.Right, in)}}
}

func (x *Expansion) checkKnown(target *tree) {
	if !x.file.Has(target.Name) {
		target.Failf("the system has no vector or matrix %s", target.Name)
	}
}

func (x *Expansion) setFunction(d *definition) (pairs []syntax.Statement) {
	if d.formals == nil {
		x.specialize(d, nil)
	}
	return d.pieces
}

// setEntries gives all entries of a declared array their values.
func (x *Expansion) setEntries(s syntax.Statement) []syntax.Statement {
	if isDeclaration(s.Right) {
		return nil // it has replaced the declaration
	}
	isGeneric := s.Right.IsName(generic)
	left := x.defined(x.definitions[s.Left.Name], s.Left)
	x.at = s.Left.Span
	left = x.each(left, func(e *tree) *tree { return x.attach(e, s.Left, scope{}) })
	right := x.each(left, func(*tree) *tree { return s.Right })
	if !isGeneric {
		right = x.value(s.Right, scope{})
	}
	if right.isZero() {
		right = x.zeros(left)
	}
	x.at = s.Span()
	if !right.fits(left) {
		s.Right.Failf("%s is %s, but this is %s", s.Left.Name, left, right)
	}
	var pairs []syntax.Statement
	values := map[string]*tree{}
	for k, isRepeated := range repeats(left) {
		entry, isNegative := unsigned(left.entries[k])
		switch {
		case !isRepeated && isGeneric:
			pairs = append(pairs, syntax.Statement{Left: entry, Right: s.Right})
		case !isRepeated:
			values[entry.Name] = x.signed(right.entries[k], isNegative)
			pairs = append(pairs, syntax.Statement{Left: entry, Right: values[entry.Name]})
		case isGeneric:
		case entry.Kind == syntax.Number:
			x.assert(s, left.entries[k], right.entries[k])
		default:
			x.assert(s, x.signed(values[entry.Name], isNegative), right.entries[k])
		}
	}
	return pairs
}

func (x *Expansion) setComponent(target, value *tree, in scope) []syntax.Statement {
	x.at = target.Span
	at, sign := x.canonical(target.Name, x.integers(target.Subscripts, in))
	left := x.build(*target)
	left.Name = componentName(target.Name, at)
	left.Subscripts = nil
	switch {
	case sign == 0:
		target.Failf("%s is 0 by the shape of %s, so it cannot be set", target.Short(), target.Name)
	case sign < 0 && value.IsName(generic):
		target.Failf("%s is -%s; name that entry", target.Short(), left.Name)
	}
	return []syntax.Statement{{Left: left, Right: x.signed(x.scalarValue(value, in), sign < 0)}}
}
