// Package scramble has the multiplier that the solver's hashes share.
package scramble

// Golden is 2⁶⁴ over the golden ratio. The high bits of a product with it are spread evenly
// (Knuth's Fibonacci hashing). It is odd, and so is its high half, so either multiplies
// one to one.
const Golden uint64 = 0x9e3779b97f4a7c15
