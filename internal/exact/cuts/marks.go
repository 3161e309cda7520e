package cuts

// marks is a set of nodes that is emptied in constant time.
type marks struct {
	stamps  []uint32
	current uint32
}

func newMarks(n int) marks { return marks{stamps: make([]uint32, n), current: 1} }

func (m *marks) has(v node) bool { return m.stamps[v] == m.current }
func (m *marks) add(v node)      { m.stamps[v] = m.current }
func (m *marks) remove(v node)   { m.stamps[v] = 0 }

func (m *marks) clear() {
	m.current++
	if m.current == 0 { // the stamps have wrapped round
		*m = newMarks(len(m.stamps))
	}
}

// set makes the nodes the only members.
func (m *marks) set(nodes []node) {
	m.clear()
	for _, v := range nodes {
		m.add(v)
	}
}

func (m *marks) toggle(v node) {
	if m.has(v) {
		m.remove(v)
	} else {
		m.add(v)
	}
}
