package expand

import (
	"math/big"
	"slices"

	"github.com/algent/algent/kahanmap/internal/syntax"
)

// A definition gives a name a formula, or declares it as an array.
type definition struct {
	syntax.Statement
	textLeft *tree // the left side of the text's own definition, if it has one
	order    int   // 0 in the text, and else the number of the setting that gave it
	declared *tree // the call of vector, matrix or the like
	isFreed  bool  // whether a later setting makes it generic

	value      array
	whole      *big.Rat // its value as a size
	fromArrays bool     // whether it is made of arrays, though it may have just one entry
	isBusy     bool
	isCircular bool
	isWritten  bool

	// Of a function: what stands for its arguments, its body, and a definition for each entry of that.
	formals []array
	shape   array
	pieces  []syntax.Statement
}

func isNamed(e *tree) bool {
	return e.Kind == syntax.Name || e.Kind == syntax.OfTime || e.Kind == syntax.Indexed
}

// isDeclaration recognizes matrix(2, 3). With several entries, diagonal writes a matrix out.
func isDeclaration(e *tree) bool {
	isWrittenOut := e.Name == "diagonal" && (len(e.Args) != 1 || e.Args[0].Kind == syntax.List)
	return e.Kind == syntax.Call && syntax.IsDeclaration(e.Name) && !isWrittenOut
}

// definesName recognizes the left side of a definition that has been filed.
func (x *Expansion) definesName(left *tree) bool {
	d := x.definitions[left.Name]
	return d != nil && left == d.textLeft
}

// isUnknown recognizes a name that nothing defines or declares.
func (x *Expansion) isUnknown(e *tree) bool {
	return isNamed(e) && e.Subscripts == nil && x.definitions[e.Name] == nil && x.subscripted(e) == e
}

// isFilled reports whether a value for the name is one for each of its declared entries.
func (x *Expansion) isFilled(name string) bool {
	return x.definitions[name] != nil && x.definitions[name].declared != nil
}

// collectDefinitions files those of the text, and lets the settings replace them.
func (x *Expansion) collectDefinitions(settings []*syntax.File) {
	for _, declarations := range []bool{true, false} {
		for _, s := range x.file.Statements {
			if isDeclaration(s.Right) == declarations && x.isDefinition(s, x.file) && !x.isSymmetry(s) {
				x.define(s)
			}
		}
	}
	order := 0
	for _, setting := range settings {
		for _, s := range setting.Statements {
			order++
			x.override(s, setting, order)
		}
	}
	for name, d := range x.definitions {
		x.isIndex[name] = false
		if d.declared != nil {
			x.declareShape(name, d.declared)
		}
	}
}

func (x *Expansion) isDefinition(s syntax.Statement, in *syntax.File) bool {
	left := s.Left
	switch {
	case left.Primes > 0 || left.Subscripts != nil:
		return false
	case left.Kind == syntax.Call:
		return in.Functions[left.Name]
	case left.Kind == syntax.Indexed:
		return isDeclaration(s.Right)
	}
	return isNamed(left) && (isDeclaration(s.Right) || x.subscripted(left) == left)
}

func (x *Expansion) define(s syntax.Statement) {
	name := s.Left.Name
	old := x.definitions[name]
	switch {
	case old == nil:
		x.definitions[name] = x.newDefinition(s, 0)
		x.definitions[name].textLeft = s.Left
	case old.declared == nil || isDeclaration(s.Right):
		s.Left.Failf("%s is defined twice; it is already %s", name, old.Right.Short())
	}
}

func (x *Expansion) newDefinition(s syntax.Statement, order int) *definition {
	d := &definition{Statement: s, order: order}
	if isDeclaration(s.Right) {
		d.declared = s.Right
		x.ranks[s.Left.Name] = 2
		if s.Right.Name == "vector" {
			x.ranks[s.Left.Name] = 1
		}
	}
	return d
}

func (x *Expansion) override(s syntax.Statement, from *syntax.File, order int) {
	target := x.subscripted(s.Left)
	old := x.definitions[target.Name]
	switch {
	case target.Subscripts != nil && freeNames(target.Subscripts...) == nil:
		x.set[componentName(target.Name, x.integers(target.Subscripts, scope{}))] = order
	case !x.isDefinition(s, from):
	case old != nil && old.declared != nil && !isDeclaration(s.Right): // it gives the entries their values
	case old != nil && s.Right.IsName(generic):
		old.isFreed = true
		x.set[target.Name] = order
	default:
		d := x.newDefinition(s, order)
		if old != nil {
			d.textLeft = old.textLeft
		}
		if old != nil && old.declared != nil && s.Left.Kind == syntax.Name {
			d.Left = old.Left // the entries stay functions of time
		}
		x.definitions[target.Name] = d
		x.set[target.Name] = order
	}
}

// checkBold refuses a name that is set as a vector, where the text gives it no entries.
func (x *Expansion) checkBold() {
	for _, name := range x.file.Bold {
		if x.definitions[name.Text] == nil && !x.isFormal(name.Text) {
			name.Failf("the text does not say what %[1]s is; add a line such as %[1]s = vector(3) or %[1]s = matrix(3, 3)", name.Text)
		}
	}
}

func (x *Expansion) isFormal(name string) bool {
	return slices.ContainsFunc(x.file.Statements, func(s syntax.Statement) bool {
		return s.Left.Kind == syntax.Call && slices.Contains(freeNames(s.Left.Args...), name)
	})
}

// defined returns the value of a definition. Inside itself, its name is a number.
func (x *Expansion) defined(d *definition, use *tree) array {
	switch {
	case d.value.entries != nil:
		return d.value
	case d.isBusy:
		d.isCircular = true
		return scalar(x.name(use.Name))
	}
	defer x.keepState()()
	d.isBusy = true
	x.defining = d.Left.Name
	seen := x.arraysSeen
	switch {
	case d.declared != nil:
		d.value = x.declare(d)
	case d.Left.Kind == syntax.Call:
		d.value = x.callOnFormals(d)
	default:
		d.value = x.withSetEntries(d, x.value(d.Right, scope{}))
	}
	d.isBusy = false
	d.fromArrays = d.declared != nil || x.arraysSeen > seen
	if d.isCircular && !d.value.isScalar() {
		d.Left.Failf("circular definition: the array %s uses itself; give it another name", d.Left.Name)
	}
	return d.value
}

// keepState returns what undoes the changes that expanding a definition makes on the side.
func (x *Expansion) keepState() func() {
	at, defining, moved := x.at, x.defining, x.moved
	return func() { x.at, x.defining, x.moved = at, defining, moved }
}

// withSetEntries puts its name in place of each entry of an array that a setting changes.
func (x *Expansion) withSetEntries(d *definition, value array) array {
	stem := d.Left.Name
	if value.isScalar() {
		return value
	}
	value.entries = slices.Clone(value.entries)
	for k, entry := range value.entries {
		name := componentName(stem, value.subscripts(k))
		bare, _ := unsigned(entry)
		isSet := x.set[name] > d.order && !x.file.Has(name)
		if x.set[name] > 0 || d.isFreed {
			x.scalars.Made[name] = true
		}
		switch {
		case isNamed(bare) && !isSet:
			name = bare.Name
		case isSet || d.isFreed:
			x.at = d.Right.Span
			value.entries[k] = x.name(name)
		}
		x.addEntry(stem, name)
	}
	return value
}

func (x *Expansion) addEntry(stem, name string) {
	if key := stem + " " + name; !x.isListed[key] {
		x.isListed[key] = true
		x.entries[stem] = append(x.entries[stem], name)
	}
}

// declare returns the entries of a declared array.
func (x *Expansion) declare(d *definition) array {
	call := d.declared
	if call.Name == "matrix" {
		call.NeedArguments(2)
	} else {
		call.NeedArguments(1)
	}
	rows := x.size(call.Args[0], scope{})
	columns := x.size(call.Args[len(call.Args)-1], scope{})
	if call.Name == "vector" {
		columns = 1
	}
	x.at = call.Span
	return x.fill(rows, columns, func(i, j int) *tree {
		x.at = d.Left.Span
		entry := x.site(d.Left.Name, []int{i + 1, j + 1}[:x.ranks[d.Left.Name]])
		return x.attach(entry, d.Left, scope{})
	})
}

// writeDefinition writes that of a number. An array is put in where it is used.
func (x *Expansion) writeDefinition(d *definition) {
	if d.Left.Kind == syntax.Call {
		if slices.ContainsFunc(d.Left.Args, func(formal *tree) bool { return !x.isUnknown(formal) }) && d.formals == nil {
			x.specialize(d, nil)
		}
		return
	}
	value := x.defined(d, d.Left)
	if value.isScalar() && d.declared == nil {
		d.isWritten = true
		x.write(d.Left, value.entries[0])
	}
}
