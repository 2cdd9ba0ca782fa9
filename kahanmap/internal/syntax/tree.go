package syntax

import "math/big"

// Kind is the kind of an expression.
type Kind uint8

// The kinds of expression.
const (
	Number  Kind = iota // Value
	Name                // Name with Primes
	OfTime              // Name(t) with Primes
	Indexed             // Name[Args[0]]
	Call                // the function Name of Args
	Sum                 // of Args; the Inverse ones are subtracted
	Product             // of Args; the Inverse ones divide
	Power               // Args[0]^Args[1]
	List                // [Args...]
)

// Mark says how an index or a derivative was written.
type Mark rune

// The marks.
const (
	Square    Mark = '[' // x[n] or x_{n+1}
	Round     Mark = '(' // x(n)
	Subscript Mark = '_' // x_n
	ByDiff    Mark = 'd' // diff(x, t)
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
	// Applied is the bracket that follows a name with no sign between, so that
	// the pair looks like a function of it.
	Applied *Expr
}

// Visit calls f on e and on everything inside it.
func (e *Expr) Visit(f func(*Expr)) {
	f(e)
	for _, arg := range e.Args {
		arg.Visit(f)
	}
}

// IsName reports whether e is the bare name.
func (e *Expr) IsName(name string) bool { return e.Kind == Name && e.Primes == 0 && e.Name == name }

// Statement is an equation or a definition.
type Statement struct{ Left, Right *Expr }

// Clock holds the names of time and of the index. Time is empty where the index
// is called t.
type Clock struct{ Time, Index string }

// Usual is the clock of a text that names no other.
var Usual = Clock{Time: "t", Index: "n"}

// File is a parsed text. Nothing changes it after parsing, so systems may share it.
type File struct {
	Text
	Statements []Statement
	Functions  map[string]bool // the names defined with arguments
	Clock      Clock

	names  map[string]bool // all that occur
	moving map[string]bool // those that occur with a derivative, an index or time
}

// Has reports whether the name occurs in the file.
func (f *File) Has(name string) bool { return f.names[name] }
