package cuts

import "math/bits"

// bucketsPerUnit is how finely a gainQueue tells gains apart. All its buckets must
// fit one word.
const bucketsPerUnit = 16

// A gainQueue orders nodes by rounded gain, from −maxLoss to 2, and otherwise
// puts the latest first, which keeps a search in one place.
type gainQueue struct {
	// Each bucket is a stack, linked through the entries.
	entries []queued
	top     [(maxLoss+2)*bucketsPerUnit + 1]int32
	filled  uint64 // a bit for each bucket that is not empty
}

type queued struct {
	node  node
	below int32 // or none
}

func bucketOf(gain float64) int { return int((min(gain, 2)+maxLoss)*bucketsPerUnit + 0.5) }

// push ignores a node that loses more than maxLoss.
func (q *gainQueue) push(v node, gain float64) {
	if gain < -maxLoss-tolerance {
		return
	}
	b := bucketOf(gain)
	if q.filled>>b&1 == 0 {
		q.top[b] = none
	}
	q.entries = append(q.entries, queued{v, q.top[b]})
	q.top[b] = int32(len(q.entries) - 1)
	q.filled |= 1 << b
}

// pop removes the first node and returns it with its bucket, or returns none.
func (q *gainQueue) pop() (node, int) {
	if q.filled == 0 {
		return none, 0
	}
	b := bits.Len64(q.filled) - 1
	first := q.entries[q.top[b]]
	q.top[b] = first.below
	if first.below == none {
		q.filled &^= 1 << b
	}
	return first.node, b
}

func (q *gainQueue) clear() { q.entries, q.filled = q.entries[:0], 0 }
