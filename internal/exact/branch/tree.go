package branch

import (
	"slices"

	"github.com/maxtsp/maxtsp/internal/weight/grid"
)

// openMemory is the most bytes of saved subproblems. From half of it on, the
// search goes depth first, which closes nodes as fast as it opens them. If that
// too runs out of room, new nodes share an ancestor's subproblem. It is an amount
// that most machines can spare.
const openMemory = 512 << 20

// A node is the tours of a saved subproblem that agree with some decisions.
type node struct {
	saved     *saved
	decisions *history
	bound     grid.Weight // certified
	estimate  float64     // of the bound, which orders the search
	depth     int
	serial    int
}

// A saved subproblem is counted against the memory while any node uses it.
type saved struct {
	*subproblem
	bytes int64
	users int
}

// A history is a list of decisions, the latest first. Lists share their tails.
type history struct {
	decision
	earlier *history
}

// subproblem returns a fresh copy of the node's subproblem.
func (n node) subproblem() *subproblem {
	var decisions []decision
	for h := n.decisions; h != nil; h = h.earlier {
		decisions = append(decisions, h.decision)
	}
	return n.saved.with(decisions)
}

// A tree holds the nodes that wait for a task.
type tree struct {
	open []node
	// discarded bounds the tours that are in no open node and no task.
	discarded    grid.Weight
	bytes, limit int64
	serials      int
}

func (t *tree) push(n node) {
	if n.saved.users == 0 {
		t.bytes += n.saved.bytes
	}
	n.saved.users++
	n.serial = t.serials
	t.serials++
	t.open = append(t.open, n)
}

// pop removes the node to work on next. The caller must release it in the end.
func (t *tree) pop() node {
	best := len(t.open) - 1
	if t.bytes <= t.limit/2 {
		for i := range t.open {
			if t.open[i].estimate > t.open[best].estimate {
				best = i
			}
		}
	}
	n := t.open[best]
	t.open = slices.Delete(t.open, best, best+1)
	return n
}

func (t *tree) release(n node) {
	n.saved.users--
	if n.saved.users == 0 {
		t.bytes -= n.saved.bytes
	}
}

// split opens the children of a node, whose subproblem has been tightened to s.
// If s does not fit the memory, they start where the node did. They then hold more
// tours than s, but its bound and tree.discarded between them cover those.
func (t *tree) split(parent node, s *subproblem, children []child) {
	start, earlier := &saved{subproblem: s, bytes: s.bytes()}, (*history)(nil)
	if t.bytes+start.bytes > t.limit {
		start, earlier = parent.saved, parent.decisions
	}
	if children[0].estimate > children[1].estimate {
		slices.Reverse(children) // a dive takes the last
	}
	for _, c := range children {
		t.push(node{
			saved: start, decisions: &history{c.decision, earlier},
			bound: parent.bound, estimate: c.estimate, depth: parent.depth + 1,
		})
	}
}

// prune discards the open nodes that cannot beat the cutoff.
func (t *tree) prune(cutoff grid.Weight) {
	kept := t.open[:0]
	for _, n := range t.open {
		if n.bound > cutoff {
			kept = append(kept, n)
			continue
		}
		t.discarded = max(t.discarded, n.bound)
		t.release(n)
	}
	clear(t.open[len(kept):])
	t.open = kept
}

// bound holds for all tours but those of the tasks.
func (t *tree) bound() grid.Weight {
	bound := t.discarded
	for i := range t.open {
		bound = max(bound, t.open[i].bound)
	}
	return bound
}
