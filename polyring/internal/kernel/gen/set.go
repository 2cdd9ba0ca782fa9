package main

// wordBytes is the size of a residue.
const wordBytes = 4

// A counter is a general register, which holds a pointer or a count.
type counter string

// An address is base + index·scale + offset, in bytes. It need have no index.
type address struct {
	base, index   counter
	scale, offset int
}

// plus returns the address so many words later.
func (a address) plus(words int) address {
	a.offset += words * wordBytes
	return a
}

// A half is every second word of a vector, or its lower or upper words, as
// suits the set. The product of two halves fills a vector with 64-bit numbers.
type half struct {
	*vector
	upper bool
}

// A twiddle is a vector of roots of unity, with their Shoup quotients.
type twiddle struct {
	root     *vector
	quotient [2]half
}

// signedness says how words are read.
type signedness bool

const (
	unsigned signedness = false
	signed   signedness = true
)

// A condition compares two counts.
type condition int

const (
	less condition = iota
	notLess
)

// An instructionSet spells operations for one kind of processor.
type instructionSet interface {
	control
	arithmetic
	shuffles
	// begin opens a kernel in c, and end returns from it.
	begin(c *code, name string, argumentBytes int)
	end()
	lanes() int
	// partial runs body with loads and stores that touch only the first n words,
	// if the set can do that.
	partial(n counter, body func())
}

// control is the work on general registers.
type control interface {
	// move copies between counters, arguments and constants.
	move(from, to counter)
	// increase adds a counter or a constant.
	increase(c, by counter)
	decrease(c, by counter)
	// roundDown clears the bits of c below a power of two.
	roundDown(c counter, multiple int)
	// point sets c to an address.
	point(c counter, at address)
	jump(label string)
	jumpIf(a counter, is condition, b counter, label string)
	jumpIfZero(word address, label string)
}

// arithmetic works on every word of a vector.
type arithmetic interface {
	load(at address) *vector
	store(at address, v *vector)
	broadcast(at address) *vector
	broadcastArgument(argument counter) *vector
	add(a, b *vector) *vector
	subtract(a, b *vector) *vector
	minimum(a, b *vector) *vector
	// halves splits a vector as join expects. If repeated is set, each word is
	// known to equal its neighbour.
	halves(v *vector, repeated bool) [2]half
	multiply(s signedness, a, b half) *vector
	// multiplyAdd and multiplySubtract use up sum.
	multiplyAdd(s signedness, sum *vector, a, b half) *vector
	multiplySubtract(s signedness, sum *vector, a, b half) *vector
	// clearLow adds to 64-bit numbers the multiple of p that makes their lower
	// words zero, which is Montgomery's reduction. It uses them up.
	clearLow(s signedness, sums [2]*vector, prime, negInv *vector) [2]*vector
	// join gathers the upper words of the products of two halves.
	join(sums [2]*vector) *vector
	// lowDifference returns a·b - c·d modulo 2^32.
	lowDifference(a, b, c, d *vector) *vector
}

// shuffles move words. A run is so many consecutive words.
type shuffles interface {
	// first and second return those members of the pairs in a vector.
	first(v *vector) half
	second(v *vector) half
	// joinPairs makes pairs of the upper words of two vectors of sums.
	joinPairs(sums [2]*vector) *vector
	// entry returns word k of each run of four, once for both its pairs.
	entry(v *vector, k int) half
	// spread loads consecutive words, and repeats each to fill a run.
	spread(at address, run int) *vector
	// exchange swaps the odd runs of a with the even runs of b.
	exchange(a, b *vector, run int) (*vector, *vector)
	// zip takes runs from a and b in turn, and unzip undoes that.
	zip(a, b *vector, run int) (*vector, *vector)
	unzip(a, b *vector, run int) (*vector, *vector)
}
