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

// Expr is an expression as it was written.
type Expr struct {
	Span
	Kind    Kind
	Name    string
	Primes  int
	Value   *big.Rat
	Args    []*Expr
	Inverse bool
	// Mark is how an index was attached: '[', '(' or '_'. On a name it is 'd'
	// if its primes came from diff.
	Mark rune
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

// File is a parsed text.
type File struct {
	Statements []Statement
	Directives map[string]Span // title, source, time and start
	Functions  map[string]bool // the names defined with arguments
	Warnings   []*Error
}
