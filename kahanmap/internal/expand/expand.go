package expand

import (
	"maps"
	"slices"

	"github.com/algent/algent/internal/expr"
	"github.com/algent/algent/kahanmap/internal/resolve"
	"github.com/algent/algent/kahanmap/internal/syntax"
)

const generic = resolve.Generic

// maxLoops bounds the ranges and conditions of a text, each of which is offered to every statement.
const maxLoops = 200

// Expansion is a system written out for some settings. It is not safe for concurrent use.
type Expansion struct {
	builder
	file       *syntax.File
	scalars    *syntax.File // what is made of it
	written    int          // the size of that
	depth      int
	equations  int   // how many have been written, of arrays or of numbers
	emptyRange *tree // one that left an equation out

	// What the text shows at a glance.
	loops   []*tree         // the ranges and conditions of the statements
	ranges  []*tree         // those without the conditions
	isIndex map[string]bool // the names that a range binds, or that stand alone in a subscript
	primed  map[string]bool
	stepped map[string]bool // the names that occur at a step, as x does in x[n+1]
	ranks   map[string]int  // the number of subscripts that a name takes

	definitions map[string]*definition
	given       map[string]*instance // components that a statement defines, by their names
	rules       map[string][]rule    // by the name of the array
	set         map[string]int       // for each name, the number of the last setting of it
	sites       map[string]*site     // the components that have been named
	entries     map[string][]string  // of each array or form, the names that may be parameters
	isListed    map[string]bool      // each of those, after the name of its array
	forms       int                  // how many have been given a number
	defining    string               // the name whose definition is being expanded
	isForm      map[string]bool      // the stems of coefficients
	cautioned   map[string]bool
	isFiled     bool // whether all definitions and rules are known
	arraysSeen  int
	moved       []array // the arrays in the current equation that have a derivative or a shift
}

// An instance is a statement for one value of its ranges.
type instance struct {
	syntax.Statement
	in     scope
	flips  bool // whether it gives the negative of the component that has a name
	ranged bool
	recurs bool // whether it gives a component by another of its array
}

// Resolve is resolve.New for any file. The expansion is nil if the file needs none.
func Resolve(file *syntax.File, settings []*syntax.File) (system *resolve.System, x *Expansion, err error) {
	if file.HasArrays {
		if x, settings, err = newExpansion(file, settings); err != nil {
			return nil, nil, err
		}
		file = x.scalars
	}
	system, err = resolve.New(file, settings)
	return system, x, err
}

func newExpansion(file *syntax.File, settings []*syntax.File) (x *Expansion, scalarSettings []*syntax.File, err error) {
	defer expr.Catch(&err)
	scalars := *file
	scalars.Text = file.Clone()
	scalars.Statements = nil
	scalars.Functions = map[string]bool{}
	scalars.Made = map[string]bool{}
	x = &Expansion{
		builder: builder{at: file.Start(), sizes: map[*tree]int{}},
		file:    file, scalars: &scalars,
		isIndex: map[string]bool{}, primed: map[string]bool{}, stepped: map[string]bool{}, ranks: map[string]int{},
		definitions: map[string]*definition{}, given: map[string]*instance{}, rules: map[string][]rule{},
		set: map[string]int{}, sites: map[string]*site{}, entries: map[string][]string{}, isListed: map[string]bool{},
		cautioned: map[string]bool{}, isForm: map[string]bool{},
	}
	x.survey()
	x.collectDefinitions(settings)
	x.checkBold()
	for _, write := range x.plan() {
		write()
	}
	if x.equations == 0 && x.emptyRange != nil {
		x.emptyRange.Failf("there are no equations, since the range %s is empty", x.emptyRange.Short())
	}
	x.writeUnusedFunctions()
	for _, setting := range settings {
		scalarSettings = append(scalarSettings, x.setting(setting))
	}
	x.writeSizes()
	x.checkSites(x.scalars)
	return x, scalarSettings, nil
}

// Sizes returns the parameters on which the expansion depends.
func (x *Expansion) Sizes() []string { return slices.Clone(x.scalars.Sizes) }

// Formulas expands formulas about the system, each to its entries. It also returns the
// definitions that they need and the system did not.
func (x *Expansion) Formulas(list []*tree) (entries []*tree, definitions []syntax.Statement, err error) {
	defer expr.Catch(&err)
	system := x.scalars
	more := *system
	more.Statements = nil
	x.scalars = &more
	defer func() { x.scalars = system }()
	for _, e := range list {
		entries = append(entries, x.value(e, scope{}).entries...)
	}
	x.checkSites(system)
	return entries, more.Statements, nil
}

// Entries returns the names that an array or a form stands for, or nil for any other name.
func (x *Expansion) Entries(name string) []string { return slices.Clone(x.entries[name]) }

func fail(at syntax.Span, cause error) { expr.Fail(at.Locate(cause)) }

func (x *Expansion) isLaTeX() bool { return x.file.Dialect == syntax.LaTeX }

func (x *Expansion) isODE() bool { return len(x.primed) > 0 }

func (x *Expansion) moves(name string) bool { return x.primed[name] || x.stepped[name] }

// isShifted recognizes x[n+1], as against x[n].
func (x *Expansion) isShifted(e *tree) bool {
	return e.Kind == syntax.Indexed && !e.Args[0].IsName(x.file.Clock.Index)
}

// descend counts one level of nesting, and returns what undoes that.
func (x *Expansion) descend(at syntax.Span) func() {
	x.depth++
	if x.depth > maxDepth {
		at.Failf("%s is defined through itself, or nested too deeply: the limit is %d levels", at.Short(), maxDepth)
	}
	return func() { x.depth-- }
}

// survey notes how the text uses its names.
func (x *Expansion) survey() {
	look := func(e *tree) {
		x.isIndex[e.Name] = x.isIndex[e.Name] || e.Kind == syntax.Range
		if e.Primes > 0 && e.Kind == syntax.List {
			for _, entry := range syntax.Find((*tree).IsBare, e) {
				x.primed[entry.Name] = true
			}
		} else if e.Primes > 0 {
			x.primed[e.Name] = true
		}
		if e.Kind == syntax.Indexed {
			x.stepped[e.Name] = true
		}
		if e.Subscripts != nil {
			x.ranks[e.Name] = len(e.Subscripts)
		}
	}
	for _, s := range x.file.Statements {
		for _, e := range slices.Concat([]*tree{s.Left, s.Right}, s.Loop) {
			e.Visit(look)
		}
		x.loops = append(x.loops, s.Loop...)
		if len(x.loops) > maxLoops {
			x.loops[maxLoops].Failf("too many ranges: the limit is %d", maxLoops)
		}
		for _, part := range s.Loop {
			if part.Kind == syntax.Range {
				x.ranges = append(x.ranges, part)
			}
		}
		for _, e := range syntax.Find(func(e *tree) bool { return e.Subscripts != nil }, s.Left, s.Right) {
			for _, subscript := range e.Subscripts {
				isSize := subscript.Name >= "A" && subscript.Name < "a" // as N is
				x.isIndex[subscript.Name] = x.isIndex[subscript.Name] || subscript.IsBare() && !isSize
			}
		}
	}
	for _, r := range x.ranges {
		for _, name := range freeNames(r.Args...) {
			x.isIndex[name] = slices.ContainsFunc(x.ranges, func(other *tree) bool { return other.Name == name })
		}
	}
}

// plan sorts the statements, and returns for each the work of writing it out. That
// comes second, since a boundary condition may stand after the equations that need it.
func (x *Expansion) plan() (work []func()) {
	statements := x.file.Statements
	used := map[*tree]bool{}
	var components []*instance
	before := 0 // the number of parts of loops that precede the statement
	for k, s := range statements {
		s.Left = x.subscripted(s.Left)
		// Papers give one range after several equations, or before them.
		earlier := slices.Clone(x.loops[:before])
		slices.Reverse(earlier)
		loop := loopOf(s, slices.Concat(x.loops[before:], earlier))
		before += len(s.Loop)
		switch {
		case x.isSymmetry(s):
			x.takeSymmetry(s)
		case x.definesName(statements[k].Left):
			loop = nil
			work = append(work, func() { x.writeDefinition(x.definitions[statements[k].Left.Name]) })
		case x.isFilled(s.Left.Name) && x.isDefinition(s, x.file):
			work = append(work, func() { x.writeAll(x.setEntries(s)) })
		case x.definesComponent(s):
			loop = loopOf(s, x.ownLoop(statements[k:]))
			for _, given := range x.takeComponent(s, loop) {
				components = append(components, given)
				work = append(work, func() { x.writeComponent(given) })
			}
		default:
			work = append(work, func() { x.writeEquations(s, loop) })
		}
		for _, part := range loop {
			used[part] = true
		}
	}
	for _, given := range components {
		x.give(given)
	}
	x.checkUnused(used)
	x.isFiled = true
	return work
}

// ownLoop returns the ranges that follow the first statement with no equation between.
// Without one, the definition of a component holds for all values of its index.
func (x *Expansion) ownLoop(statements []syntax.Statement) []*tree {
	const mostApart = 20
	for _, s := range statements[:min(len(statements), mostApart)] {
		if !x.definesComponent(s) {
			break
		}
		if s.Loop != nil {
			return s.Loop
		}
	}
	return nil
}

func (x *Expansion) checkUnused(used map[*tree]bool) {
	for _, part := range x.loops {
		isIndex := func(name string) bool { return x.isIndex[name] }
		switch {
		case used[part]:
		case part.Kind == syntax.Condition && slices.ContainsFunc(freeNames(part), isIndex):
			part.Failf("cannot tell what %s restricts; put it after a range", part.Short())
		default:
			x.scalars.Note(part.Span, "the range %s is set aside, since no equation needs it", part.Short())
		}
	}
}

// write adds a statement to the system.
func (x *Expansion) write(left, right *tree) {
	x.written += x.length(left) + x.length(right)
	if x.written > maxWritten {
		failSize(left.Span)
	}
	x.scalars.Statements = append(x.scalars.Statements, syntax.Statement{Left: left, Right: right})
}

func (x *Expansion) writeAll(statements []syntax.Statement) {
	for _, s := range statements {
		x.write(s.Left, s.Right)
	}
}

// writeSizes defines the sizes that only a setting gives.
func (x *Expansion) writeSizes() {
	for _, name := range x.scalars.Sizes {
		if d := x.definitions[name]; !d.isWritten {
			x.writeDefinition(d)
		}
	}
	slices.Sort(x.scalars.Sizes)
}

func (x *Expansion) writeUnusedFunctions() {
	for _, name := range slices.Sorted(maps.Keys(x.definitions)) {
		d := x.definitions[name]
		if d.Left.Kind == syntax.Call && d.formals == nil && d.order == 0 {
			// Its arguments may be vectors, which only a call would show.
			_ = expr.Try(func() { x.specialize(d, nil) })
		}
	}
}
