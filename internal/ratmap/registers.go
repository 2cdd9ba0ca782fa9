package ratmap

// allocateRegisters turns the numbers of values into registers. It reuses the
// register of a value after its last use, so that the working set stays in cache.
func (p *Program) allocateRegisters(inputs int) {
	const never = -1
	lastUse := make([]int, inputs+len(p.code)) // by value
	for i, in := range p.code {
		for _, source := range in.sources[:in.count] {
			lastUse[source] = i
		}
	}
	register := make([]int, len(lastUse))
	for i := range inputs {
		register[i] = i
		lastUse[i] = never
	}
	for _, value := range p.outputs {
		lastUse[value] = never
	}
	p.registers = inputs
	var free []int
	for i := range p.code {
		in := &p.code[i]
		for j, source := range in.sources[:in.count] {
			in.sources[j] = register[source]
			if lastUse[source] == i {
				free = append(free, register[source])
				lastUse[source] = never // it may be a source twice
			}
		}
		if len(free) == 0 {
			free = append(free, p.registers)
			p.registers++
		}
		register[in.dst] = free[len(free)-1]
		free = free[:len(free)-1]
		in.dst = register[in.dst]
	}
	for i, value := range p.outputs {
		p.outputs[i] = register[value]
	}
}
