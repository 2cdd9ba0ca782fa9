package tower

import "sync"

// A computation makes thousands of short-lived vectors. Cutting them from one block,
// which the next computation uses again, spares the garbage collector most of its work.

// blockLength is the number of values in a block. Longer computations go on without one.
const blockLength = 1 << 21

type block struct {
	values Element
	used   int
}

var blocks = sync.Pool{New: func() any { return &block{values: make(Element, blockLength)} }}

// allocate returns a vector with any contents.
func (g *ground) allocate(length int) Element {
	b := g.block
	if b.used+length > len(b.values) {
		return make(Element, length)
	}
	b.used += length
	return b.values[b.used-length : b.used : b.used]
}

// copyOf returns a copy of a with zeros up to a length.
func (g *ground) copyOf(a Element, length int) Element {
	copied := g.allocate(length)
	clear(copied[copy(copied, a):])
	return copied
}

// Zeros returns so many zeros from the tower's storage, and counts the work of filling them.
func (k *Field) Zeros(length int) Element {
	k.work += callCost + length
	return k.copyOf(nil, length)
}

// Release lets other towers use the storage of this one. Neither the tower nor any
// element that it has made may be used afterwards. Calling it is optional.
func (k *Field) Release() {
	k.block.used = 0
	blocks.Put(k.block)
	k.block = nil
}
