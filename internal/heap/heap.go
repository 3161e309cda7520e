// Package heap is a priority queue for inner loops. The standard library's would
// allocate for each item, and call a method for each comparison.
package heap

// Item is a value with its key.
type Item[T any] struct {
	Key   int64
	Value T
}

// Min is a binary heap that hands out the least key first. The zero value is empty.
type Min[T any] []Item[T]

// Push adds a value, in O(log n).
func (h *Min[T]) Push(key int64, value T) {
	*h = append(*h, Item[T]{})
	items, i := *h, len(*h)-1
	for ; i > 0 && items[(i-1)/2].Key > key; i = (i - 1) / 2 {
		items[i] = items[(i-1)/2]
	}
	items[i] = Item[T]{key, value}
}

// Pop removes an item of least key, in O(log n). The heap must not be empty.
func (h *Min[T]) Pop() (key int64, value T) {
	items, size := *h, len(*h)-1
	top, last, i := items[0], items[size], 0
	for child := 1; child < size; child = 2*i + 1 {
		if child+1 < size && items[child+1].Key < items[child].Key {
			child++
		}
		if items[child].Key >= last.Key {
			break
		}
		items[i], i = items[child], child
	}
	items[i], *h = last, items[:size]
	return top.Key, top.Value
}
