package cuts

import "math/bits"

// bucketsPerUnit is how finely a gainQueue tells gains apart.
const bucketsPerUnit = 16

// A gainQueue orders nodes by rounded gain, from −maxLoss to 2, and otherwise
// puts the latest first, which keeps a search in one place.
type gainQueue struct {
	buckets [(maxLoss+2)*bucketsPerUnit + 1][]node
	filled  uint64 // a bit for each bucket that is not empty
}

func bucketOf(gain float64) int { return int((min(gain, 2)+maxLoss)*bucketsPerUnit + 0.5) }

// push ignores a node that loses more than maxLoss.
func (q *gainQueue) push(v node, gain float64) {
	if gain < -maxLoss-tolerance {
		return
	}
	b := bucketOf(gain)
	if q.filled>>b&1 == 0 {
		q.buckets[b] = q.buckets[b][:0]
	}
	q.buckets[b] = append(q.buckets[b], v)
	q.filled |= 1 << b
}

// pop removes the first node and returns it with its bucket, or returns noNode.
func (q *gainQueue) pop() (node, int) {
	if q.filled == 0 {
		return noNode, 0
	}
	b := bits.Len64(q.filled) - 1
	last := len(q.buckets[b]) - 1
	v := q.buckets[b][last]
	q.buckets[b] = q.buckets[b][:last]
	if last == 0 {
		q.filled &^= 1 << b
	}
	return v, b
}

func (q *gainQueue) clear() { q.filled = 0 }
