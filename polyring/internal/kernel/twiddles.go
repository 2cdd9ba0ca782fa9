package kernel

// Twiddles is a table of roots of unity w, as plain residues, each with the
// quotient floor(w·2^32/p) that Shoup's multiplication needs. Node k of the
// transform tree stands for x^n - w[k]^2; its halves are nodes 2k and 2k+1.
type Twiddles struct {
	roots, quotients []Elem
}

// Len is the number of nodes in the table.
func (t *Twiddles) Len() int { return len(t.roots) }

// Reserve makes room for n entries in one piece of memory.
func (t *Twiddles) Reserve(n int) {
	if n <= cap(t.roots) {
		return
	}
	words := Make(2 * n)
	n = cap(words) / 2
	t.roots = append(words[:0:n], t.roots...)
	t.quotients = append(words[n:n], t.quotients...)
}

// Double appends the product of every entry with g. An empty table gets g itself.
func (t *Twiddles) Double(m Modulus, g Elem) {
	n := len(t.roots)
	t.Reserve(max(2*n, 1))
	// A quotient is the Montgomery form of its root times -1/p mod 2^32.
	if n == 0 {
		t.roots = append(t.roots, m.Reduce(uint64(g)))
		t.quotients = append(t.quotients, g*Elem(m.negInv))
		return
	}
	t.roots = t.roots[:2*n]
	t.quotients = t.quotients[:2*n]
	m.Scale(t.roots[n:], t.roots, g)
	quotients := t.quotients[n:]
	m.Scale(quotients, t.roots, Elem(uint64(g)<<32%uint64(m.P)))
	for i := range quotients {
		quotients[i] *= Elem(m.negInv)
	}
}
