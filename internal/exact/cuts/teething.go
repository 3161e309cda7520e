package cuts

// Teething: new teeth for a given handle. A comb's slack is
// x(δ(H)) − 1 − Σ (3 − x(δ(T))), so each tooth T is worth 3 − x(δ(T)) whatever
// the handle, and the task is to pack an odd number of disjoint sets that the
// handle splits. The candidates are the edges that leave the handle, the sets
// grown from them, and any teeth that the handle had. The packing starts from
// the edges, and takes in a candidate if it is worth more than the teeth that it
// displaces. The cost is about the size of the handle and the candidates.

import (
	"cmp"
	"math"
	"slices"
)

func (s *Separator) teething() {
	s.packer.load(s.request.Point.support)
	s.rework(func(c Cut) {
		if c.Handles == 1 {
			s.tryHandle(c.Sets[0], c.teeth())
		}
	})
}

// tryHandle offers the best comb that it can make from the handle.
func (s *Separator) tryHandle(handle Set, oldTeeth []Set) {
	p := &s.packer
	boundary := p.gather(handle)
	for _, old := range oldTeeth {
		if old.Len() > 2 {
			p.candidates = append(p.candidates, tooth{p.nodesOf(old), 3 - s.boundary(old)})
		}
	}
	teeth, worth := p.pack()
	s.spend(p.work)
	p.work = 0
	if len(teeth) < 3 || boundary-1-worth > nearlyViolated {
		return
	}
	sets := s.sets.Take(len(teeth))
	for i, t := range teeth {
		sets[i] = s.expand(p.graph, t.members...)
	}
	s.offer(s.tighten(s.comb(s.request.Point.n, handle, sets)))
}

func (p *toothPacker) nodesOf(set Set) []node {
	nodes := p.memory.nodes.Room(set.Len())
	for v := range set.All() {
		nodes = append(nodes, node(v))
	}
	return nodes
}

// A tooth is a set with its worth, 3 − x(δ(T)).
type tooth struct {
	members []node
	worth   float64
}

// A toothPacker chooses teeth for one handle at a time.
type toothPacker struct {
	grower
	inHandle   marks
	candidates []tooth
	packed     []bool  // whether each candidate is a tooth now
	owner      []int32 // the packed candidate that holds each position, or none
	displaced  []int32
}

func newToothPacker(n int, memory *scratch) toothPacker {
	return toothPacker{grower: newGrower(n, memory), inHandle: newMarks(n), owner: slices.Repeat([]int32{none}, n)}
}

// gather lists the candidates from the edges that leave the handle, and returns their weight.
func (p *toothPacker) gather(handle Set) (boundary float64) {
	members := p.nodesOf(handle)
	p.inHandle.set(members)
	p.candidates = p.candidates[:0]
	for _, v := range members {
		for _, a := range p.arcs[v] {
			if !p.inHandle.has(a.to) {
				boundary += a.x
				p.candidates = append(p.candidates, p.teethFrom(int(a.dart/2))...)
			}
		}
	}
	p.work += 3 * len(members)
	return boundary
}

// pack returns an odd number of disjoint candidates, or none, and their worth. They
// overwrite the candidates.
func (p *toothPacker) pack() (teeth []tooth, worth float64) {
	slices.SortStableFunc(p.candidates, func(a, b tooth) int { return cmp.Compare(len(a.members), len(b.members)) })
	p.packed = append(p.packed[:0], make([]bool, len(p.candidates))...)
	count := 0
	for i := range p.candidates {
		if p.gainOf(i) > tolerance {
			count += 1 - len(p.displaced)
			p.insert(i)
		}
	}
	if count%2 == 0 {
		p.changeParity()
	}
	teeth = p.candidates[:0]
	for i, t := range p.candidates {
		if p.packed[i] {
			p.remove(i)
			teeth = append(teeth, t)
			worth += t.worth
		}
	}
	return teeth, worth
}

// gainOf returns what candidate i is worth beyond the teeth that it meets, and
// lists those in displaced.
func (p *toothPacker) gainOf(i int) float64 {
	gain := p.candidates[i].worth
	p.displaced = p.displaced[:0]
	for _, v := range p.candidates[i].members {
		if other := p.owner[v]; other != none && !slices.Contains(p.displaced, other) {
			p.displaced = append(p.displaced, other)
			gain -= p.candidates[other].worth
		}
	}
	p.work += 2 + len(p.candidates[i].members)
	return gain
}

// insert packs candidate i, for which gainOf has just been called.
func (p *toothPacker) insert(i int) {
	for _, other := range p.displaced {
		p.remove(int(other))
	}
	p.packed[i] = true
	for _, v := range p.candidates[i].members {
		p.owner[v] = int32(i)
	}
}

func (p *toothPacker) remove(i int) {
	p.packed[i] = false
	for _, v := range p.candidates[i].members {
		p.owner[v] = none
	}
}

// changeParity drops a tooth, or inserts one that displaces an even number,
// whichever loses least.
func (p *toothPacker) changeParity() {
	best, bestGain := -1, math.Inf(-1)
	for i, t := range p.candidates {
		gain := -t.worth
		if !p.packed[i] {
			gain = p.gainOf(i)
			if len(p.displaced)%2 == 1 {
				continue
			}
		}
		if gain > bestGain+tolerance {
			best, bestGain = i, gain
		}
	}
	switch {
	case best < 0:
	case p.packed[best]:
		p.remove(best)
	default:
		p.gainOf(best)
		p.insert(best)
	}
}
