package kernel

// These are the Go twins of the passes. They go layer by layer. Within half a
// node, the columns to treat are one run, or a run in each part.

// shoup returns x·w mod p in [0, 2p), for any word x.
func shoup(x, w, quotient, p Elem) Elem { return x*w - Elem(wide(x, quotient)>>32)*p }

// runs returns the length and the distance of the runs in half a node.
func runs(columns, part, half int) (length, distance int) {
	if columns == part {
		return half, half
	}
	return columns, part
}

// forwardTwin keeps its values in [0, 4p).
func (t *Transform) forwardTwin(dst, src []Elem, columns, part, layers, node int) {
	p := Elem(t.Modulus.P)
	for layer := range layers {
		half := part << (layers - 1 - layer)
		length, distance := runs(columns, part, half)
		for start, k := 0, node<<layer; start < len(dst); start, k = start+2*half, k+1 {
			w, quotient := t.Table.roots[k], t.Table.quotients[k]
			for at := start; at < start+half; at += distance {
				if &dst[0] != &src[0] {
					copy(dst[at:at+length], src[at:])
					copy(dst[at+half:][:length], src[at+half:])
				}
				low, high := dst[at:][:length], dst[at+half:][:length]
				for i, x := range low {
					x = min(x, x-2*p)
					y := shoup(high[i], w, quotient, p)
					low[i], high[i] = x+y, x-y+2*p
				}
			}
		}
		src = dst
	}
}

// inverseTwin keeps its values in [0, 2p).
func (t *Transform) inverseTwin(a []Elem, columns, part, layers, node int) {
	p := Elem(t.Modulus.P)
	for layer := layers - 1; layer >= 0; layer-- {
		half := part << (layers - 1 - layer)
		length, distance := runs(columns, part, half)
		for start, k := 0, node<<layer; start < len(a); start, k = start+2*half, k+1 {
			w, quotient := t.Table.roots[k], t.Table.quotients[k]
			for at := start; at < start+half; at += distance {
				low, high := a[at:][:length], a[at+half:][:length]
				for i, x := range low {
					y := high[i]
					low[i], high[i] = min(x+y, x+y-2*p), shoup(x-y+2*p, w, quotient, p)
				}
			}
		}
	}
}
