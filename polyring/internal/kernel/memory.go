package kernel

import "unsafe"

const (
	wordBytes = 4
	cacheLine = 64
	hugePage  = 2 << 20
	// leastHuge is the size from which one huge page costs less than its small ones.
	leastHuge = hugePage / 2
)

// Make returns n zero words that begin a cache line, so that no vector straddles
// two. It asks for huge pages for many, because faulting them in by small ones
// can take longer than the arithmetic done in them.
func Make(n int) []Elem {
	if n < leastHuge/wordBytes || !hasHugePages {
		return aligned(n, cacheLine)[:n:n]
	}
	const pageWords = hugePage / wordBytes
	words := aligned((n+pageWords-1)&-pageWords, hugePage)
	adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), wordBytes*len(words)))
	return words[:n:n]
}

// aligned returns n words whose address is a multiple of so many bytes.
func aligned(n, bytes int) []Elem {
	words := make([]Elem, n+bytes/wordBytes)
	skip := -uintptr(unsafe.Pointer(&words[0])) % uintptr(bytes) / wordBytes
	return words[skip:][:n]
}

// Footprint is the most bytes of address space that Make(n) takes.
func Footprint(n int) int64 {
	const sizeClassWaste = 8 // the allocator rounds up by at most an eighth
	bytes := wordBytes * int64(n)
	if bytes < leastHuge {
		return bytes + bytes/sizeClassWaste + 2*cacheLine
	}
	return bytes + 2*hugePage
}
