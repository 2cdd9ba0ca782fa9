package polyring

import "github.com/algent/algent/polyring/internal/kernel"

// Vectors does the arithmetic of a field on many elements at once, place by
// place. Every argument is at least as long as dst, and may be dst itself.
type Vectors struct{ mod kernel.Modulus }

// Vectors returns the field's arithmetic on vectors.
func (f Field) Vectors() Vectors { return Vectors{mod: f.mod} }

// NewVector returns n zeros, in memory that suits long vectors.
func NewVector(n int) []Elem { return kernel.Make(n)[:n:n] }

// VectorRoom is the longest vector that takes no more memory than one of length n.
func VectorRoom(n int) int { return kernel.Capacity(n) }

// VectorMemory is the most bytes that NewVector(n) takes.
func VectorMemory(n int) int64 { return kernel.Footprint(n) }

// Product sets dst = a·b.
func (v Vectors) Product(dst, a, b []Elem) { v.mod.Product(dst, a, b) }

// Dot sets dst = a·b + c·d.
func (v Vectors) Dot(dst, a, b, c, d []Elem) { v.mod.Dot(dst, a, b, c, d) }

// Cross sets dst = a·b - c·d.
func (v Vectors) Cross(dst, a, b, c, d []Elem) { v.mod.Cross(dst, a, b, c, d) }

// Scale sets dst = s·a.
func (v Vectors) Scale(dst, a []Elem, s Elem) { v.mod.Scale(dst, a, s) }

// Combine2 sets dst = s·a + t·b.
func (v Vectors) Combine2(dst, a, b []Elem, s, t Elem) { v.mod.Combine2(dst, a, b, s, t) }

// Combine3 sets dst = s·a + t·b + u·c.
func (v Vectors) Combine3(dst, a, b, c []Elem, s, t, u Elem) { v.mod.Combine3(dst, a, b, c, s, t, u) }

// Combine4 sets dst = s·a + t·b + u·c + w·d.
func (v Vectors) Combine4(dst, a, b, c, d []Elem, s, t, u, w Elem) {
	v.mod.Combine4(dst, a, b, c, d, s, t, u, w)
}
