package blossom

// An event is an arc that turns tight, or, as ^b, an inner blossom b whose Z
// reaches zero. It may be out of date: its time is only a lower bound.
type event struct {
	time int64
	what int32
}

// queue hands out events in order of time. Those due at once bypass the heap
// and keep their order, so that among ties the tree grows breadth first.
type queue struct {
	heap []event
	due  []int32
	head int
}

// arity is the number of children in the heap. Four events fill a cache line.
const arity = 4

func (q *queue) reset() {
	q.heap, q.due, q.head = q.heap[:0], q.due[:0], 0
}

func (q *queue) push(e event, now int64) {
	if e.time <= now {
		q.due = append(q.due, e.what)
		return
	}
	q.heap = append(q.heap, e)
	h := q.heap
	i := len(h) - 1
	for i > 0 && h[(i-1)/arity].time > e.time {
		h[i] = h[(i-1)/arity]
		i = (i - 1) / arity
	}
	h[i] = e
}

func (q *queue) pop(now int64) (e event, ok bool) {
	if q.head < len(q.due) {
		q.head++
		return event{now, q.due[q.head-1]}, true
	}
	size := len(q.heap) - 1
	if size < 0 {
		return event{}, false
	}
	h := q.heap
	e, last := h[0], h[size]
	i := 0
	for arity*i+1 < size {
		least := arity*i + 1
		for c := least + 1; c < min(arity*(i+1)+1, size); c++ {
			if h[c].time < h[least].time {
				least = c
			}
		}
		if h[least].time >= last.time {
			break
		}
		h[i] = h[least]
		i = least
	}
	h[i] = last
	q.heap = h[:size]
	return e, true
}
