package main

import (
	"fmt"
	"slices"
	"strings"
)

func (*x86) first(v *vector) half { return half{vector: v} }

// second reads memory again if it can, which spares the vector units a shuffle.
func (x *x86) second(v *vector) half {
	if v.source != nil {
		return half{vector: x.read("VMOVSHDUP @,", *v.source)}
	}
	return half{vector: x.op(simpleLatency, "VMOVSHDUP", v)}
}

func (x *x86) joinPairs(sums [2]*vector) *vector { return x.join(sums) }

func (x *x86) entry(v *vector, k int) half {
	const everyWord = 0b01010101
	return half{vector: x.op(simpleLatency, fmt.Sprintf("VPSHUFD $%#x,", k*everyWord), v)}
}

// blend takes the even words of one vector and the odd words of another, in AVX2.
func (x *x86) blend(even, odd *vector) *vector {
	return x.op(simpleLatency, "VPBLENDD $0xAA,", odd, even)
}

func (x *x86) spread(at address, run int) *vector {
	switch {
	case run == 1:
		return x.load(at)
	case !x.wide && run == 2:
		return x.op(simpleLatency, "VMOVSLDUP", x.read("VPMOVZXDQ @,", at))
	case !x.wide:
		return x.op(simpleLatency, "VPBLENDD $0xF0,", x.broadcast(at.plus(1)), x.broadcast(at))
	}
	// These broadcasts read just the words that are needed.
	words := x.read(map[int]string{2: "VBROADCASTI64X4 @,", 4: "VBROADCASTI32X4 @,", 8: "VPBROADCASTQ @,"}[run], at)
	return x.op(permuteLatency, "VPERMD", words, x.indices(func(i int) int { return i / run }))
}

func (x *x86) exchange(a, b *vector, run int) (*vector, *vector) {
	switch {
	case run == 2:
		return x.op(simpleLatency, "VPUNPCKLQDQ", b, a), x.op(simpleLatency, "VPUNPCKHQDQ", b, a)
	case x.wide && run == 8:
		return x.op(permuteLatency, "VSHUFI64X2 $0x44,", b, a), x.op(permuteLatency, "VSHUFI64X2 $0xEE,", b, a)
	case x.wide:
		return x.permute(a, b, func(i int) int {
			vector, word := i/x.lanes(), i%x.lanes()
			return word/run%2*x.lanes() + word&^run + vector*run
		})
	case run == 4:
		return x.op(permuteLatency, "VPERM2I128 $0x20,", b, a), x.op(permuteLatency, "VPERM2I128 $0x31,", b, a)
	}
	return x.blend(a, x.op(simpleLatency, "VMOVSLDUP", b)), x.blend(x.op(simpleLatency, "VMOVSHDUP", a), b)
}

func (x *x86) zip(a, b *vector, run int) (*vector, *vector) {
	switch {
	case x.wide:
		return x.permute(a, b, func(i int) int { return i/run%2*x.lanes() + i/(2*run)*run + i%run })
	case run == 1:
		a, b = x.op(simpleLatency, "VPUNPCKLDQ", b, a), x.op(simpleLatency, "VPUNPCKHDQ", b, a)
	case run == 2:
		a, b = x.exchange(a, b, 2)
	}
	return x.exchange(a, b, 4)
}

func (x *x86) unzip(a, b *vector, run int) (*vector, *vector) {
	if x.wide {
		return x.permute(a, b, func(i int) int {
			vector, word := i/x.lanes(), i%x.lanes()
			return (word/run*2+vector)*run + word%run
		})
	}
	a, b = x.exchange(a, b, 4)
	switch run {
	case 1:
		return x.op(simpleLatency, "VSHUFPS $0x88,", b, a), x.op(simpleLatency, "VSHUFPS $0xDD,", b, a)
	case 2:
		return x.exchange(a, b, 2)
	}
	return a, b
}

// permute returns two vectors whose word i is word source(i) of a and b, in AVX-512.
func (x *x86) permute(a, b *vector, source func(i int) int) (*vector, *vector) {
	from := func(first int) *vector {
		return x.c.overwrite(permuteLatency, func(out *vector) string {
			return fmt.Sprintf("VPERMI2D %s, %s, %s", x.name(b), x.name(a), x.name(out))
		}, x.indices(func(i int) int { return source(first + i) }), a, b)
	}
	return from(0), from(x.lanes())
}

// indices loads a constant vector.
func (x *x86) indices(word func(i int) int) *vector {
	var table permutation
	for i := range table {
		table[i] = word(i)
	}
	if !slices.Contains(*x.tables, table) {
		*x.tables = append(*x.tables, table)
	}
	offset := slices.Index(*x.tables, table) * len(table) * wordBytes
	return x.op(loadLatency, fmt.Sprintf("VMOVDQU32 permutations<>+%d(SB),", offset))
}

type permutation [16]int

// permutations are the constants that the AVX-512 kernels load.
type permutations []permutation

func (tables permutations) data() string {
	var text strings.Builder
	offset := 0
	for _, table := range tables {
		text.WriteString("\n")
		for pair := range slices.Chunk(table[:], 2) {
			fmt.Fprintf(&text, "DATA permutations<>+%d(SB)/8, $0x%08x%08x\n", offset, pair[1], pair[0])
			offset += 2 * wordBytes
		}
	}
	fmt.Fprintf(&text, "GLOBL permutations<>(SB), RODATA|NOPTR, $%d\n", offset)
	return text.String()
}
