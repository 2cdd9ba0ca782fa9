// Package expand writes out a system that has vectors, matrices or ranges as one
// that has none. It goes from trees to trees, so package resolve and all that follows
// see only what a user could have typed, and each piece keeps its place in the text.
//
// Every formula has an [array] as its value, and a number is an array of one entry.
// A definition of a number stays a definition. One of a larger array is put in
// where it is used. An entry that nothing defines has a name, such as A1_2, which
// becomes a variable if it gets an equation and else a parameter.
//
//	expand.go       sorts the statements, and gives each its ranges
//	equations.go    one statement for each entry; settings.go does so for a setting
//	definitions.go  definitions and declarations; forms.go has the general polynomials
//	value.go        formulas, with names.go, products.go, calls.go and gradient.go
//	components.go   the entry that x[i+1] stands for, after the rules of boundary.go
//	doubts.go       components that would become parameters by an oversight
//	ranges.go       whole numbers, and loops over them
//	array.go        linear algebra, on the trees that scalar.go builds
//
// Sizes may come from settings, so a text is expanded anew for each set of them.
// Faults leave through expr.Fail, and the exported functions catch them.
package expand
