package blossom

import "github.com/maxtsp/maxtsp/internal/heap"

// An event is an arc that turns tight, or, as ^b, an inner blossom b whose Z
// reaches zero. It may be out of date: its time is only a lower bound.
type event struct {
	time int64
	what int32
}

// queue hands out events in order of time. Those due at once bypass the heap
// and keep their order, so that among ties the tree grows breadth first.
type queue struct {
	heap heap.Min[int32]
	due  []int32
	head int
}

func (q *queue) reset() {
	q.heap, q.due, q.head = q.heap[:0], q.due[:0], 0
}

func (q *queue) push(e event, now int64) {
	if e.time <= now {
		q.due = append(q.due, e.what)
		return
	}
	q.heap.Push(e.time, e.what)
}

func (q *queue) pop(now int64) (e event, ok bool) {
	if q.head < len(q.due) {
		q.head++
		return event{now, q.due[q.head-1]}, true
	}
	if len(q.heap) == 0 {
		return event{}, false
	}
	e.time, e.what = q.heap.Pop()
	return e, true
}
