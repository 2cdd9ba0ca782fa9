package syntax

import (
	"slices"
	"strings"
)

var greek = strings.Fields(`alpha beta gamma delta epsilon varepsilon eps zeta eta theta vartheta iota
	kappa lambda lam mu nu xi pi rho sigma tau upsilon phi varphi chi psi omega`)

// IsGreek reports whether name spells out a Greek letter, with any subscript.
func IsGreek(name string) bool {
	stem, _, _ := strings.Cut(strings.ToLower(name), "_")
	return slices.Contains(greek, strings.TrimSuffix(strings.TrimRight(stem, "0123456789"), "inf"))
}

var transcendental = strings.Fields(`sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan
	arcsin arccos arctan asinh acosh atanh arcsinh arccosh arctanh exp log ln log2 log10 abs sign sgn
	erf erfc floor ceil round min max mod conj conjugate heaviside sinc`)

// IsTranscendental reports whether name is a well-known function that is not rational.
func IsTranscendental(name string) bool {
	return slices.Contains(transcendental, strings.ToLower(name))
}

// builtins gives the language's name for each spelling of its functions.
var builtins = map[string]string{
	"diff": "diff", "Diff": "diff", "Derivative": "diff",
	"sqrt": "sqrt", "Sqrt": "sqrt", "root": "root", "RootOf": "root",
	"det": "det", "next": "next", "Rational": "Rational",
}

// IsBuiltin reports whether name is one of the language's functions.
func IsBuiltin(name string) bool { return builtins[name] != "" }
