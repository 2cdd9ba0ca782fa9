package main

import "fmt"

const (
	data      = "DI"
	roots     = "R8"
	quotients = "R9"
	node      = "DX"
)

// A twiddle is a vector of roots with their Shoup quotients for the even and
// the odd lanes.
type twiddle struct{ root, even, odd string }

// shoup multiplies x by w, from any word into [0, 2p). It uses Y4 and Y5.
func (a *assembly) shoup(x string, w twiddle) {
	a.op("VMOVSHDUP", x, "Y5")
	a.op("VPMULUDQ", w.even, x, "Y4")
	a.op("VPMULUDQ", w.odd, "Y5", "Y5")
	a.op("VPMULLD", w.root, x, x)
	a.highWords("Y4", "Y5")
	a.op("VPMULLD", prime, "Y4", "Y4")
	a.op("VPSUBD", "Y4", x, x)
}

type butterfly func(low, high string, w twiddle)

func (a *assembly) forwardButterfly(low, high string, w twiddle) {
	a.shoup(high, w)
	a.trim(low, twice, "Y6")
	a.op("VPADDD", twice, low, "Y6")
	a.op("VPADDD", high, low, low)
	a.op("VPSUBD", high, "Y6", high)
}

func (a *assembly) inverseButterfly(low, high string, w twiddle) {
	a.op("VPADDD", twice, low, "Y6")
	a.op("VPADDD", high, low, low)
	a.op("VPSUBD", high, "Y6", high)
	a.trim(low, twice, "Y6")
	a.shoup(high, w)
}

func (a *assembly) beginTransform(name string, words ...string) map[string]string {
	args := a.begin(name, append(words, "node", "roots", "quotients"), nil)
	a.op("VPADDD", prime, prime, twice)
	a.op("MOVQ", args["a"], data)
	a.op("MOVQ", args["node"], node)
	a.op("MOVQ", args["roots"], roots)
	a.op("MOVQ", args["quotients"], quotients)
	a.op("ADDQ", data, count)
	return args
}

func entry(table string, offset, scale int) string {
	return fmt.Sprintf("%d(%s)(%s*%d)", offset, table, node, scale)
}

// pass writes a kernel that treats consecutive nodes of the given number of
// parts. body finds the parts in Y0 onwards, and the twiddles of the node and
// of its two halves in w.
func (a *assembly) pass(name string, parts int, body func(w []twiddle)) {
	args := a.beginTransform(name, "a", "part")
	const part = "BX"
	a.op("MOVQ", args["part"], part)
	a.op("SHLQ", "$2", part)
	starts := []string{data, "SI", "R10", "R11"}[:parts]

	a.label("node")
	var w []twiddle
	for i, place := range [][2]int{{0, 4}, {0, 8}, {4, 8}}[:parts-1] {
		w = append(w, twiddle{y(8 + 2*i), y(9 + 2*i), y(9 + 2*i)})
		a.op("VPBROADCASTD", entry(roots, place[0], place[1]), w[i].root)
		a.op("VPBROADCASTD", entry(quotients, place[0], place[1]), w[i].even)
	}
	for i := 1; i < parts; i++ {
		a.op("LEAQ", "("+starts[i-1]+")("+part+"*1)", starts[i])
	}
	a.op("XORL", "AX", "AX")

	a.label("loop")
	for i, start := range starts {
		a.op("VMOVDQU", at(start), y(i))
	}
	body(w)
	for i, start := range starts {
		a.op("VMOVDQU", y(i), at(start))
	}
	a.next("loop", part)
	a.op("LEAQ", "("+starts[parts-1]+")("+part+"*1)", data)
	a.op("INCQ", node)
	a.op("CMPQ", data, count)
	a.op("JB", "node")
	a.end()
}

func (a *assembly) transformKernels() {
	outer := func(do butterfly, w []twiddle) { do("Y0", "Y2", w[0]); do("Y1", "Y3", w[0]) }
	inner := func(do butterfly, w []twiddle) { do("Y0", "Y1", w[1]); do("Y2", "Y3", w[2]) }
	a.pass("forward2", 2, func(w []twiddle) { a.forwardButterfly("Y0", "Y1", w[0]) })
	a.pass("inverse2", 2, func(w []twiddle) { a.inverseButterfly("Y0", "Y1", w[0]) })
	a.pass("forward4", 4, func(w []twiddle) { outer(a.forwardButterfly, w); inner(a.forwardButterfly, w) })
	a.pass("inverse4", 4, func(w []twiddle) { inner(a.inverseButterfly, w); outer(a.inverseButterfly, w) })
	a.leafKernels()
}
