package kernel

import (
	"math/bits"
	"slices"
)

// MinTransform is the shortest transform: two vectors.
const MinTransform = 2 * lanes

// cachedTransform is the length from which a transform works depth first, so
// that most passes run in the first-level cache. Set by BenchmarkForward.
const cachedTransform = 1 << 12

// Twiddles is a table of roots of unity w, as plain residues, each with the
// quotient floor(w·2^32/p) that Shoup's multiplication needs. Node k of the
// transform tree stands for x^n - w[k]^2; its halves are nodes 2k and 2k+1.
type Twiddles struct {
	roots, quotients []uint32
}

// Len is the number of nodes in the table.
func (t *Twiddles) Len() int { return len(t.roots) }

// Reserve makes room for n entries in one piece of memory.
func (t *Twiddles) Reserve(n int) {
	words := Make[uint32](2 * n)
	t.roots, t.quotients = append(words[:0:n], t.roots...), append(words[n:n], t.quotients...)
}

// Double appends the product of every entry with g. An empty table gets g itself.
func (t *Twiddles) Double(m Modulus, g Elem) {
	n := len(t.roots)
	if n == 0 {
		t.roots, t.quotients = append(t.roots, uint32(m.Reduce(uint64(g)))), append(t.quotients, uint32(g)*m.negInv)
		return
	}
	t.roots, t.quotients = slices.Grow(t.roots, n)[:2*n], slices.Grow(t.quotients, n)[:2*n]
	roots, quotients := t.roots[n:], t.quotients[n:]
	// A quotient is the Montgomery form of its root times -1/p mod 2^32.
	encodedG := Elem(uint64(g) << 32 % uint64(m.P))
	for i, root := range t.roots[:n] {
		roots[i], quotients[i] = uint32(m.Mul(Elem(root), g)), uint32(m.Mul(Elem(root), encodedG))*m.negInv
	}
}

// Forward replaces the coefficients a by their values at the leaves below the
// given node. len(a) is a power of two, at least MinTransform, and the table
// has (node+1)·len(a)/2 entries. Input is in [0, 4p) and output in [0, p).
func (m Modulus) Forward(a []Elem, node int, t *Twiddles) {
	n := len(a)
	if n > cachedTransform {
		m.forward4(a, n/4, node, t)
		for i := range 4 {
			m.Forward(a[i*n/4:(i+1)*n/4], 4*node+i, t)
		}
		return
	}
	span := n
	if bits.TrailingZeros(uint(n))%2 == 0 {
		m.forward2(a, node, t)
		span, node = n/2, 2*node
	}
	for ; span > lanes; span, node = span/4, 4*node {
		m.forward4(a, span/4, node, t)
	}
	m.forwardLeaves(a, node, t)
}

// Inverse undoes Forward up to a factor len(a), given the table of inverse
// roots. Input and output are in [0, 2p).
func (m Modulus) Inverse(a []Elem, node int, t *Twiddles) {
	n := len(a)
	if n > cachedTransform {
		for i := range 4 {
			m.Inverse(a[i*n/4:(i+1)*n/4], 4*node+i, t)
		}
		m.inverse4(a, n/4, node, t)
		return
	}
	level := node * (n / lanes)
	m.inverseLeaves(a, level, t)
	span := lanes
	for ; 4*span <= n; span *= 4 {
		level /= 4
		m.inverse4(a, span, level, t)
	}
	if span < n {
		m.inverse2(a, node, t)
	}
}

func (m Modulus) forward2(a []Elem, node int, t *Twiddles) {
	if vectorized {
		forward2AVX2(m, len(a), &a[0], len(a)/2, node, &t.roots[0], &t.quotients[0])
		return
	}
	m.forwardLayer(a, len(a)/2, node, t)
}

func (m Modulus) inverse2(a []Elem, node int, t *Twiddles) {
	if vectorized {
		inverse2AVX2(m, len(a), &a[0], len(a)/2, node, &t.roots[0], &t.quotients[0])
		return
	}
	m.inverseLayer(a, len(a)/2, node, t)
}

// forward4 does two layers on consecutive nodes of four quarters each.
func (m Modulus) forward4(a []Elem, quarter, node int, t *Twiddles) {
	if vectorized {
		forward4AVX2(m, len(a), &a[0], quarter, node, &t.roots[0], &t.quotients[0])
		return
	}
	m.forwardLayer(a, 2*quarter, node, t)
	m.forwardLayer(a, quarter, 2*node, t)
}

func (m Modulus) inverse4(a []Elem, quarter, node int, t *Twiddles) {
	if vectorized {
		inverse4AVX2(m, len(a), &a[0], quarter, node, &t.roots[0], &t.quotients[0])
		return
	}
	m.inverseLayer(a, quarter, 2*node, t)
	m.inverseLayer(a, 2*quarter, node, t)
}

// forwardLeaves does the three layers inside each vector, and reduces fully.
func (m Modulus) forwardLeaves(a []Elem, node int, t *Twiddles) {
	if vectorized {
		forwardLeavesAVX2(m, len(a), &a[0], node, &t.roots[0], &t.quotients[0])
		return
	}
	for half := lanes / 2; half > 0; half, node = half/2, 2*node {
		m.forwardLayer(a, half, node, t)
	}
	p := Elem(m.P)
	for i, x := range a {
		x = min(x, x-2*p)
		a[i] = min(x, x-p)
	}
}

func (m Modulus) inverseLeaves(a []Elem, node int, t *Twiddles) {
	if vectorized {
		inverseLeavesAVX2(m, len(a), &a[0], node, &t.roots[0], &t.quotients[0])
		return
	}
	for half := 1; half < lanes; half *= 2 {
		m.inverseLayer(a, half, node*(lanes/2/half), t)
	}
}

// shoup returns x·w mod p in [0, 2p), for any word x.
func shoup(x Elem, w, quotient, p uint32) Elem {
	return Elem(uint32(x)*w - uint32(uint64(x)*uint64(quotient)>>32)*p)
}

// forwardLayer keeps its values in [0, 4p).
func (m Modulus) forwardLayer(a []Elem, half, node int, t *Twiddles) {
	twice := Elem(2 * m.P)
	for ; len(a) > 0; a, node = a[2*half:], node+1 {
		w, quotient := t.roots[node], t.quotients[node]
		low, high := a[:half], a[half:][:half]
		for i, x := range low {
			x = min(x, x-twice)
			y := shoup(high[i], w, quotient, m.P)
			low[i], high[i] = x+y, x-y+twice
		}
	}
}

// inverseLayer keeps its values in [0, 2p).
func (m Modulus) inverseLayer(a []Elem, half, node int, t *Twiddles) {
	twice := Elem(2 * m.P)
	for ; len(a) > 0; a, node = a[2*half:], node+1 {
		w, quotient := t.roots[node], t.quotients[node]
		low, high := a[:half], a[half:][:half]
		for i, x := range low {
			y := high[i]
			low[i], high[i] = min(x+y, x+y-twice), shoup(x-y+twice, w, quotient, m.P)
		}
	}
}
