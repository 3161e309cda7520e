package input

import (
	"math"
	"slices"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// IsListed reports whether the weights are a list of pairs, which leaves the others to Absent.
func (d *Dataset) IsListed() bool { return d.Edges != nil || d.Neighbors != nil }

// eachListed visits the edges, or the entries of the neighbour lists. A pair may come again.
func (d *Dataset) eachListed(visit func(from, to int, weight float64)) {
	for _, edge := range d.Edges {
		visit(edge.From, edge.To, edge.Weight)
	}
	if d.Neighbors != nil {
		d.Neighbors.EachEntry(visit)
	}
}

// listedRange is that of the finite weights. If there is none, least is the greater.
func (d *Dataset) listedRange(minimise bool) (least, most float64) {
	if d.Neighbors != nil {
		return d.Neighbors.Range(minimise, d.Directed)
	}
	least, most = math.Inf(1), math.Inf(-1)
	for _, edge := range d.Edges {
		if edge.From != edge.To && textio.IsFinite(edge.Weight) {
			least, most = min(least, edge.Weight), max(most, edge.Weight)
		}
	}
	return least, most
}

func (d *Dataset) weighAbsentPairs(options Options) {
	if options.Missing != nil {
		d.Absent = *options.Missing
		return
	}
	switch least, most := d.listedRange(options.Minimise); {
	case least > most:
	case options.Minimise && least == 0 && most == 0:
		d.Absent = 1
	case options.Minimise:
		// Twice the dearest, for the usual weights, and as far beyond it for others.
		d.Absent = most + max(math.Abs(most), most-least)
	case most < 0 && d.LacksPairs():
		d.Note("a pair that is not listed weighs 0, which outweighs every listed one: use -missing -inf to forbid such pairs, or -missing WEIGHT")
	}
}

// LacksPairs reports whether the list leaves any pair out.
func (d *Dataset) LacksPairs() bool {
	n, entries := d.Len(), len(d.Edges)
	if d.Neighbors != nil {
		entries = len(d.Neighbors.IDs)
	}
	if int64(entries) < int64(n)*int64(n-1)/2 {
		return true
	}
	isListed := make([]bool, n*n)
	for item := range n {
		isListed[item*n+item] = true
	}
	d.eachListed(func(from, to int, _ float64) {
		isListed[from*n+to] = true
		if !d.Directed {
			isListed[to*n+from] = true
		}
	})
	return slices.Contains(isListed, false)
}

// CountUnlisted counts the steps of an order that the list lacks.
func (d *Dataset) CountUnlisted(order []int, pathStarts []int, isClosed bool) int {
	const none = -1
	// next has the step from each item, until that is found in the list.
	next, unlisted := slices.Repeat([]int{none}, len(order)), 0
	for at, item := range order {
		if at+1 < len(order) || isClosed && at > 0 {
			next[item] = order[(at+1)%len(order)]
			unlisted++
		}
	}
	for _, start := range pathStarts[min(1, len(pathStarts)):] {
		next[order[start-1]] = none
		unlisted--
	}
	strike := func(from, to int) {
		if next[from] == to {
			next[from] = none
			unlisted--
		}
	}
	d.eachListed(func(from, to int, _ float64) {
		if strike(from, to); !d.Directed {
			strike(to, from)
		}
	})
	return unlisted
}

// EachWeight visits the entries of a list, or the cells of a matrix: those above
// the diagonal, and if it is directed those below too.
func (d *Dataset) EachWeight(visit func(i, j int, weight float64)) {
	for i, row := range d.Matrix {
		for j := i + 1; j < len(row); j++ {
			visit(i, j, row[j])
			if d.Directed {
				visit(j, i, d.Matrix[j][i])
			}
		}
	}
	d.eachListed(visit)
}
