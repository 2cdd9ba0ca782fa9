//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// vectorized selects the assembly. Tests clear it to reach the Go twins.
var vectorized = cpu.X86.HasAVX2

//go:noescape
func productAVX2(m Modulus, n int, dst, a, b *Elem)

//go:noescape
func dotAVX2(m Modulus, n int, dst, a, b, c, d *Elem)

//go:noescape
func crossAVX2(m Modulus, n int, dst, a, b, c, d *Elem)

//go:noescape
func combine1AVX2(m Modulus, n int, dst, a *Elem, s Elem)

//go:noescape
func combine2AVX2(m Modulus, n int, dst, a, b *Elem, s, t Elem)

//go:noescape
func combine3AVX2(m Modulus, n int, dst, a, b, c *Elem, s, t, u Elem)

//go:noescape
func combine4AVX2(m Modulus, n int, dst, a, b, c, d *Elem, s, t, u, v Elem)

//go:noescape
func applyAVX2(m Modulus, n int, x, y, a, b, c, d *Elem)

//go:noescape
func eliminateAVX2(m Modulus, n int, pivot, other, x *Elem, from, to int) int

//go:noescape
func forward2AVX2(m Modulus, n int, a *Elem, part, node int, roots, quotients *uint32)

//go:noescape
func inverse2AVX2(m Modulus, n int, a *Elem, part, node int, roots, quotients *uint32)

//go:noescape
func forward4AVX2(m Modulus, n int, a *Elem, part, node int, roots, quotients *uint32)

//go:noescape
func inverse4AVX2(m Modulus, n int, a *Elem, part, node int, roots, quotients *uint32)

//go:noescape
func forwardLeavesAVX2(m Modulus, n int, a *Elem, node int, roots, quotients *uint32)

//go:noescape
func inverseLeavesAVX2(m Modulus, n int, a *Elem, node int, roots, quotients *uint32)

// multiplyPeakAVX2 issues 8·n independent vector multiplications, as the
// yardstick of BenchmarkForward.
func multiplyPeakAVX2(n int)
