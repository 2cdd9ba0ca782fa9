// Package scan classifies a grid, or a random sample, of parameter values.
//
// A [Plan] says which parameters vary and over what. Its [Grid] numbers the
// samples. [New] analyzes the generic member of the family and returns a
// [Scanner], whose Run adds finished samples to a [Tally], and [Tally.Summary]
// groups them by their degrees.
//
// # The screen
//
// Degrees can only fall when a parameter takes a value. So each sample is first
// screened: its degrees are compared with the generic ones for a few steps, which
// takes microseconds. A sample that keeps them is ordinary. Only one that drops
// gets a full analysis, so a drop at a later step is missed. Bad luck can make an
// ordinary sample fail the screen, but never a special one pass. A lattice equation
// is screened in each of its directions.
//
// # Long scans
//
// Run hands out each [Batch] of finished samples, so that a caller can store it
// and later add it to a new tally to resume. A [Shard] is a fixed part of the
// samples, for one job of many. The tally depends only on the system and the
// plan: not on the order of work, the workers, or the memory given to [NewWithin].
package scan
