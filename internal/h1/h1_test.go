package h1

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// componentsOf builds H1 for a number of 4-cycles, cycle i on the vertices 4i
// to 4i+3, and one triangle after them.
func componentsOf(fourCycles int, crossEdges [][2]int) []Component {
	var cycles [][]int
	var cycleOf []int
	for i := range fourCycles + 1 {
		cycles = append(cycles, []int{4 * i, 4*i + 1, 4*i + 2, 4*i + 3})
		cycleOf = append(cycleOf, i, i, i, i)
	}
	cycles[fourCycles] = cycles[fourCycles][:3]
	crossMate := slices.Repeat([]int{-1}, 4*fourCycles+3)
	for _, e := range crossEdges {
		crossMate[e[0]], crossMate[e[1]] = e[1], e[0]
	}
	return Components(cycles, cycleOf, crossMate)
}

// chain links each cycle to the next by a square pair, from its last two
// vertices to the first two of the next, and adds the extra edges.
func chain(nodes []int, extra ...[2]int) [][2]int {
	for i := range len(nodes) - 1 {
		from, to := 4*nodes[i], 4*nodes[i+1]
		extra = append(extra, [2]int{from + 2, to}, [2]int{from + 3, to + 1})
	}
	return extra
}

func TestEachTypeIsRecognised(t *testing.T) {
	tests := []struct {
		name      string
		edges     [][2]int
		number    Type
		nodes     []int
		matchings int
	}{
		{"square pair with a triangle", [][2]int{{0, 4}, {1, 5}}, 1, []int{0}, 1},
		{"four parallel", [][2]int{{0, 4}, {1, 5}, {2, 6}, {3, 7}}, 2, []int{0, 1}, 1},
		{"ring of three", chain([]int{0, 2, 1, 0}), 3, []int{0, 1, 2}, 3},
		{"ring of five", chain([]int{0, 4, 3, 2, 1, 0}), 3, []int{0, 1, 2, 3, 4}, 3},
		{"ring of four", chain([]int{0, 3, 1, 2, 0}), 4, []int{0, 2, 1, 3}, 2},
		{"two dead ends", chain([]int{0, 1}), 5, []int{0, 1}, 1},
		{"dead end found first", chain([]int{1, 0, 2}, [2]int{10, 12}), 5, []int{2, 0, 1}, 2},
		{"dead end found last", chain([]int{1, 0, 2}, [2]int{4, 12}), 5, []int{1, 0, 2}, 2},
		{"long path, pendent edges", chain([]int{0, 1, 2, 3}, [2]int{0, 16}, [2]int{14, 17}), 6, []int{0, 1, 2, 3}, 2},
		{"long path, closed edge", chain([]int{0, 1, 2, 3}, [2]int{0, 14}), 6, []int{0, 1, 2, 3}, 2},
		{"two parallel on three edges", [][2]int{{0, 4}, {1, 5}, {2, 6}}, 7, []int{0, 1}, 1},
		{"two parallel on four edges", [][2]int{{0, 4}, {1, 5}, {2, 7}, {3, 6}}, 7, []int{0, 1}, 1},
		{"one edge, pendent edges", chain([]int{0, 1}, [2]int{0, 8}, [2]int{6, 9}), 8, []int{0, 1}, 1},
		{"one edge, closed edge", [][2]int{{0, 4}, {1, 5}, {2, 7}}, 8, []int{0, 1}, 1},
		{"two edges, pendent edges", chain([]int{0, 1, 2}, [2]int{0, 12}, [2]int{10, 13}), 9, []int{0, 1, 2}, 2},
		{"two edges, closed edge", chain([]int{0, 1, 2}, [2]int{0, 10}), 10, []int{0, 1, 2}, 2},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got := componentsOf(len(test.nodes), test.edges)
			require.Equal(t, []Component{{test.number, test.nodes}}, got)
			require.Equal(t, test.matchings, got[0].Matchings())

			used := map[[2]int]bool{}
			for link := range got[0].Links() {
				from, to := got[0].Ends(link)
				matching := got[0].MatchingOf(link)
				assert.Less(t, matching, test.matchings)
				for _, node := range []int{from, to} {
					assert.False(t, used[[2]int{matching, node}], "node %d is twice in matching %d", node, matching)
					used[[2]int{matching, node}] = true
				}
			}
		})
	}
}

func TestEdgesToOppositeCornersFormNoSquarePair(t *testing.T) {
	got := componentsOf(2, [][2]int{{0, 4}, {1, 6}})
	assert.Equal(t, []Component{{SingleNode, []int{0}}, {SingleNode, []int{1}}}, got)
}
