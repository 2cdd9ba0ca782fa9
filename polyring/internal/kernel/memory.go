package kernel

import "unsafe"

const (
	wordBytes = 4
	cacheLine = 64
	hugePage  = 2 << 20
	// leastHuge is the words from which one huge page costs less than their small
	// pages, on a virtual machine, where a page fault is dear.
	leastHuge = 128 << 10 / wordBytes
)

// Make returns n zero words that begin a cache line, so that no vector straddles
// two. It asks for huge pages for many, because faulting them in by small ones
// can take longer than the arithmetic done in them.
func Make(n int) []Elem {
	if !isHuge(n) {
		return aligned(n, cacheLine)
	}
	words := aligned(Capacity(n), hugePage)
	adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), wordBytes*len(words)))
	return words[:n]
}

func isHuge(n int) bool { return hasHugePages && n >= leastHuge }

// aligned returns n words whose address is a multiple of so many bytes.
func aligned(n, bytes int) []Elem {
	words := make([]Elem, n+bytes/wordBytes)
	skip := -uintptr(unsafe.Pointer(&words[0])) % uintptr(bytes) / wordBytes
	return words[skip:][:n:n]
}

// Capacity is that of Make(n), which fills whole huge pages.
func Capacity(n int) int {
	const pageWords = hugePage / wordBytes
	if !isHuge(n) {
		return n
	}
	return (n + pageWords - 1) & -pageWords
}

// Footprint is the most bytes of address space that Make(n) takes.
func Footprint(n int) int64 {
	const sizeClassWaste = 4 // the allocator rounds up by at most a quarter
	bytes := wordBytes * int64(Capacity(n))
	if isHuge(n) {
		return bytes + hugePage
	}
	return bytes + bytes/sizeClassWaste + 2*cacheLine
}

// GrowthFootprint is the most bytes that a buffer takes in all if it is replaced
// when its capacity is too low, and its sizes are among n, n/ratio, n/ratio^2, ....
func GrowthFootprint(n, ratio int) (bytes int64) {
	for ; n > 0; n /= ratio {
		if Capacity(n/ratio) < n {
			bytes += Footprint(n)
		}
	}
	return bytes
}
