package syntax

import (
	"math/big"
	"strings"
)

// Kind is the kind of an expression.
type Kind uint8

// The kinds of expression.
const (
	Number    Kind = iota // Value
	Name                  // Name with Primes
	OfTime                // Name(t) with Primes
	Indexed               // Name[Args[0]]
	Call                  // the function Name of Args
	Sum                   // of Args; the Inverse ones are subtracted
	Product               // of Args; the Inverse ones divide
	Power                 // Args[0]^Args[1]
	List                  // [Args...]
	Entry                 // of Args[0], at Subscripts
	Range                 // Name = Args[0]..Args[1]; without Args, the usual range of the text
	Condition             // Args[0] Name Args[1], where Name is one of ≠ < ≤ > ≥
)

// Mark says how an index, a derivative or a list was written.
type Mark rune

// The marks.
const (
	Square    Mark = '[' // x[n] or x_{n+1}; [a, b]
	Round     Mark = '(' // x(n); (a, b)
	Subscript Mark = '_' // x_n
	ByDiff    Mark = 'd' // diff(x, t)
)

// Joint says which sign stands before a factor. It matters between vectors.
type Joint uint8

// The joints, from the one that binds most tightly.
const (
	Plain Joint = iota // *, / or nothing
	Cross              // ×
	Dot                // ·
)

// Expr is an expression as it was written.
type Expr struct {
	Span
	Kind    Kind
	Name    string
	Primes  int
	Value   *big.Rat
	Args    []*Expr
	Inverse bool
	Mark    Mark
	Joint   Joint
	// Subscripts pick a component of Name, as i and j do in A[i, j].
	Subscripts []*Expr
	// Applied is the bracket that follows a name with no sign between, so that
	// the pair looks like a function of it.
	Applied *Expr
}

// Visit calls f on e and on everything inside it.
func (e *Expr) Visit(f func(*Expr)) {
	f(e)
	for _, subscript := range e.Subscripts {
		subscript.Visit(f)
	}
	for _, arg := range e.Args {
		arg.Visit(f)
	}
}

// Find returns the parts of the trees that match, in the order of the text.
func Find(matches func(*Expr) bool, trees ...*Expr) (found []*Expr) {
	for _, tree := range trees {
		tree.Visit(func(e *Expr) {
			if matches(e) {
				found = append(found, e)
			}
		})
	}
	return found
}

// IsBare reports whether e is a name with nothing attached to it.
func (e *Expr) IsBare() bool { return e.Kind == Name && e.Primes == 0 && e.Subscripts == nil }

// IsName reports whether e is the bare name.
func (e *Expr) IsName(name string) bool { return e.IsBare() && e.Name == name }

// NeedArguments refuses a call that has another number of them.
func (e *Expr) NeedArguments(count int) {
	if len(e.Args) != count {
		e.Failf("%s takes %d argument(s), not %d", e.Name, count, len(e.Args))
	}
}

// Statement is an equation or a definition.
type Statement struct {
	Left, Right *Expr
	Loop        []*Expr // the ranges and conditions that follow it
}

// Span returns the place of the statement.
func (s Statement) Span() Span { return s.Left.Through(s.Right.Span) }

// Identity is a statement that must follow from the others.
type Identity struct {
	Statement
	Fault string // what is wrong if it does not
}

// Clock holds the names of time and of the index. Time is empty where the index
// is called t, and on a lattice, which has a Second index.
type Clock struct{ Time, Index, Second string }

// Usual is the clock of a text that names no other.
var Usual = Clock{Time: "t", Index: "n"}

// File is a parsed text. Nothing changes it after parsing, so systems may share it.
type File struct {
	Text
	Statements []Statement
	Functions  map[string]bool // the names defined with arguments
	Clock      Clock
	// HasArrays reports vectors, matrices or ranges. Package expand then makes
	// another file, which has none, and fills in the next three fields there.
	HasArrays  bool
	Identities []Identity
	Made       map[string]bool // the names of entries and coefficients
	Sizes      []string        // the parameters on which the expansion depends

	// ConstantStem is the k of the free constants k1, k2, ... of a lift, which settings may name. It is empty without a lift.
	ConstantStem string

	subscripts *subscripter    // nil without arrays
	words      map[string]bool // the arrayFunctions that are not also names; nil without arrays
	names      map[string]bool // all that occur
	moving     map[string]bool // those that occur with a derivative, an index or time
}

// Find returns the parts of the statements that match, in the order of the text.
func (f *File) Find(matches func(*Expr) bool) (found []*Expr) {
	for _, statement := range f.Statements {
		found = append(found, Find(matches, statement.Left, statement.Right)...)
	}
	return found
}

// IsFreeConstant reports whether a name is spelt as those of a lift are.
func (f *File) IsFreeConstant(name string) bool {
	return f.ConstantStem != "" && name != f.ConstantStem && strings.TrimRight(name, "0123456789") == f.ConstantStem
}

// HasStem reports whether the name occurs in the file, alone or with a subscript.
func (f *File) HasStem(stem string) bool {
	for name := range f.names {
		if Stem(name) == stem {
			return true
		}
	}
	return false
}

// Stem returns a name in lower case, without its number or subscript.
func Stem(name string) string {
	stem, _, _ := strings.Cut(strings.ToLower(name), "_")
	return strings.TrimRight(stem, "0123456789")
}

// Has reports whether the name occurs in the file.
func (f *File) Has(name string) bool { return f.names[name] }
