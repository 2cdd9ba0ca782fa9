package main

import "fmt"

// A factor is eight residues. VPMULUDQ reads even lanes only, so the odd lanes
// are kept a second time, moved down.
type factor struct{ even, odd string }

func scalar(vector string) factor { return factor{vector, vector} }

func (a *assembly) load(pointer string, first int) factor {
	f := factor{y(first), y(first + 1)}
	a.op("VMOVDQU", at(pointer), f.even)
	a.op("VMOVSHDUP", at(pointer), f.odd)
	return f
}

func at(pointer string) string { return "(" + pointer + ")(AX*1)" }

// accumulate adds f·g to the sums in Y0 and Y1, or starts them.
func (a *assembly) accumulate(f, g factor, first bool) {
	if first {
		a.op("VPMULUDQ", f.even, g.even, "Y0")
		a.op("VPMULUDQ", f.odd, g.odd, "Y1")
		return
	}
	a.op("VPMULUDQ", f.even, g.even, "Y2")
	a.op("VPMULUDQ", f.odd, g.odd, "Y3")
	a.op("VPADDQ", "Y2", "Y0", "Y0")
	a.op("VPADDQ", "Y3", "Y1", "Y1")
}

// store reduces the sums from [0, p·2^32) to [0, p) and writes them.
func (a *assembly) store(pointer string) {
	for i := range 2 {
		a.op("VPMULUDQ", negInv, y(i), y(i+2))
		a.op("VPMULUDQ", prime, y(i+2), y(i+2))
		a.op("VPADDQ", y(i+2), y(i), y(i))
	}
	a.highWords("Y0", "Y1")
	a.trim("Y0", prime, "Y1")
	a.op("VMOVDQU", "Y0", at(pointer))
}

var pointers = []string{"DI", "SI", "R8", "R9", "R10", "R11"}

// pointwise writes a loop over slices; body finds them in pointers, and the
// scalars in Y10 onwards.
func (a *assembly) pointwise(name string, slices, scalars []string, body func()) {
	args := a.begin(name, slices, scalars)
	a.broadcast("m_negInv+4(FP)", negInv)
	for i, s := range slices {
		a.op("MOVQ", args[s], pointers[i])
	}
	for i, s := range scalars {
		a.broadcast(args[s], y(10+i))
	}
	a.op("XORL", "AX", "AX")
	a.label("loop")
	body()
	a.next("loop", count)
	a.end()
}

func (a *assembly) pointwiseKernels() {
	slices := []string{"dst", "a", "b", "c", "d"}
	a.pointwise("product", slices[:3], nil, func() {
		a.accumulate(a.load("SI", 4), a.load("R8", 6), true)
		a.store("DI")
	})
	for _, name := range []string{"dot", "cross"} {
		a.pointwise(name, slices, nil, func() {
			a.accumulate(a.load("SI", 4), a.load("R8", 6), true)
			c := a.load("R9", 4)
			if name == "cross" {
				a.op("VPSUBD", c.even, prime, c.even)
				a.op("VPSUBD", c.odd, prime, c.odd)
			}
			a.accumulate(c, a.load("R10", 6), false)
			a.store("DI")
		})
	}
	for terms := 1; terms <= 4; terms++ {
		a.pointwise(fmt.Sprint("combine", terms), slices[:terms+1], []string{"s", "t", "u", "v"}[:terms], func() {
			for i := range terms {
				a.accumulate(a.load(pointers[i+1], 4), scalar(y(10+i)), i == 0)
			}
			a.store("DI")
		})
	}
	a.pointwise("apply", []string{"x", "y", "a", "b", "c", "d"}, nil, func() {
		first, second := a.load("DI", 4), a.load("SI", 6)
		for row := range 2 {
			a.accumulate(first, a.load(pointers[2+2*row], 8), true)
			a.accumulate(second, a.load(pointers[3+2*row], 8), false)
			a.store(pointers[row])
		}
	})
	a.eliminate()
}

func (a *assembly) eliminate() {
	const pivot, other, points, step, last = "DI", "SI", "R8", "DX", "R9"
	keep, remove, shift := y(10), y(11), y(12)
	args := a.begin("eliminate", []string{"pivot", "other", "x", "from", "to", "ret"}, nil)
	a.broadcast("m_negInv+4(FP)", negInv)
	a.op("MOVQ", args["pivot"], pivot)
	a.op("MOVQ", args["other"], other)
	a.op("MOVQ", args["x"], points)
	a.op("MOVQ", args["from"], step)
	a.op("MOVQ", args["to"], last)
	place := func(row string) string { return "(" + row + ")(" + step + "*4)" }

	a.label("step")
	a.op("CMPQ", step, last)
	a.op("JGE", "done")
	a.op("CMPL", place(pivot), "$0")
	a.op("JEQ", "done")
	a.op("VPBROADCASTD", place(pivot), keep)
	a.op("VPBROADCASTD", place(other), remove)
	a.op("VPBROADCASTD", place(points), shift)
	a.op("VPSUBD", remove, prime, remove)
	a.op("VPSUBD", shift, prime, shift)
	a.op("MOVQ", step, "AX")
	a.op("ANDQ", "$-8", "AX")
	a.op("SHLQ", "$2", "AX")

	a.label("loop")
	old := a.load(pivot, 4)
	a.accumulate(a.load(other, 6), scalar(keep), true)
	a.accumulate(old, scalar(remove), false)
	a.store(other)
	x := a.load(points, 8)
	a.op("VPADDD", shift, x.even, x.even)
	a.op("VPADDD", shift, x.odd, x.odd)
	a.accumulate(old, x, true)
	a.store(pivot)
	a.next("loop", count)
	a.op("XCHGQ", pivot, other)
	a.op("INCQ", step)
	a.op("JMP", "step")

	a.label("done")
	a.op("MOVQ", step, args["ret"])
	a.end()
}
