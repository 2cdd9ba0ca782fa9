package main

import "fmt"

// The last three layers pair lanes of one vector. Two vectors are shuffled so
// that Y2 holds the low member of every pair and Y3 the high one.

// leafTwiddle loads the twiddles of the layer whose pairs are half lanes apart.
func (a *assembly) leafTwiddle(half int) twiddle {
	w := twiddle{"Y8", "Y9", "Y9"}
	for i, table := range []string{roots, quotients} {
		target := y(8 + i)
		switch half {
		case 4:
			a.op("VPBROADCASTD", entry(table, 0, 4), target)
			a.op("VPBROADCASTD", entry(table, 4, 4), "Y10")
			a.op("VPBLENDD", "$0xF0", "Y10", target, target)
		case 2:
			a.op("VPMOVZXDQ", entry(table, 0, 8), target)
		case 1:
			a.op("VMOVDQU", fmt.Sprintf("(%s)(BX*8)", table), target)
		}
	}
	switch half {
	case 2:
		a.op("VMOVSLDUP", w.root, w.root)
	case 1:
		w.odd = "Y10"
		a.op("VMOVSHDUP", w.even, w.odd)
	}
	return w
}

// The exchanges move (low, high) to (newLow, newHigh). Each is its own inverse.
const low, high, newLow, newHigh = "Y0", "Y1", "Y2", "Y3"

func (a *assembly) exchangeHalves() {
	a.op("VPERM2I128", "$0x20", high, low, newLow)
	a.op("VPERM2I128", "$0x31", high, low, newHigh)
}

func (a *assembly) exchangePairs() {
	a.op("VPUNPCKLQDQ", high, low, newLow)
	a.op("VPUNPCKHQDQ", high, low, newHigh)
}

func (a *assembly) exchangeLanes() {
	a.op("VMOVSLDUP", high, newLow)
	a.op("VMOVSHDUP", low, newHigh)
	a.op("VPBLENDD", "$0xAA", newLow, low, newLow)
	a.op("VPBLENDD", "$0xAA", high, newHigh, newHigh)
}

// leaves writes a kernel of several sweeps over pairs of vectors. A sweep finds
// them in Y0 and Y1 and leaves them in Y2 and Y3. One layer to a sweep keeps
// the dependency chains short enough for the processor to overlap them.
func (a *assembly) leaves(name string, sweeps ...func()) {
	args := a.beginTransform(name, "a")
	for i, sweep := range sweeps {
		loop := fmt.Sprint("sweep", i)
		a.op("MOVQ", args["a"], data)
		a.op("MOVQ", args["node"], node)
		a.label(loop)
		a.op("LEAQ", "("+node+")("+node+"*1)", "BX")
		a.op("VMOVDQU", "("+data+")", "Y0")
		a.op("VMOVDQU", "32("+data+")", "Y1")
		sweep()
		a.op("VMOVDQU", "Y2", "("+data+")")
		a.op("VMOVDQU", "Y3", "32("+data+")")
		a.op("ADDQ", "$64", data)
		a.op("ADDQ", "$2", node)
		a.op("CMPQ", data, count)
		a.op("JB", loop)
	}
	a.end()
}

func (a *assembly) leafKernels() {
	a.leaves("forwardLeaves", func() {
		a.exchangeHalves()
		a.forwardButterfly("Y2", "Y3", a.leafTwiddle(4))
	}, func() {
		a.exchangePairs()
		a.forwardButterfly("Y2", "Y3", a.leafTwiddle(2))
	}, func() {
		a.exchangeLanes()
		a.forwardButterfly("Y2", "Y3", a.leafTwiddle(1))
		for _, x := range []string{"Y2", "Y3"} {
			a.trim(x, twice, "Y6")
			a.trim(x, prime, "Y6")
		}
		a.op("VPUNPCKLDQ", "Y3", "Y2", "Y0")
		a.op("VPUNPCKHDQ", "Y3", "Y2", "Y1")
		a.exchangeHalves()
	})
	a.leaves("inverseLeaves", func() {
		a.exchangeHalves()
		a.op("VSHUFPS", "$0x88", "Y3", "Y2", "Y0")
		a.op("VSHUFPS", "$0xDD", "Y3", "Y2", "Y1")
		a.inverseButterfly("Y0", "Y1", a.leafTwiddle(1))
		a.exchangeLanes()
	}, func() {
		a.inverseButterfly("Y0", "Y1", a.leafTwiddle(2))
		a.exchangePairs()
	}, func() {
		a.inverseButterfly("Y0", "Y1", a.leafTwiddle(4))
		a.exchangeHalves()
	})
}
