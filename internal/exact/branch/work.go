package branch

// Work is counted, never timed, so that results repeat. A unit is about a
// nanosecond on a recent core, and these are the costs of the steps in that unit.
const (
	separationWork = 5  // for a unit of package cuts
	searchWork     = 20 // for a unit of package search
	arcWork        = 4  // for an arc looked at while a row is written
	weighWork      = 20 // for a weight looked up
	hitWork        = 6  // for a pair that a scan lets through
	candidateWork  = 50 // for an edge that is ranked as a candidate
	// roundWork is for each row and column, whenever the LP is solved anew.
	roundWork = 60
)

// passWork is the cost of a scan of all pairs.
func passWork(n int) int64 { return int64(n) * (200 + int64(min(n, 20_000))/2) }

// gainWork is the mean cost of one gain.
func (c *certificate) gainWork() int64 { return 10 + int64(3*c.holders.Arcs()/len(c.price)) }

// work is the cost of making c.
func (c *certificate) work() int64 { return 60*int64(len(c.price)) + 5*int64(c.holders.Arcs()) }

// DefaultWork is the work that suits n vertices when the caller asks for no gap.
// It takes about as long as the default search. That proves most problems of a few
// hundred vertices, and solves the root of those with a few thousand. On very
// large ones it would not reach a bound below the 1-tree's, so they get none.
func DefaultWork(n int) int64 {
	const least, perVertex, most, largest = 40_000_000, 250_000, 1_000_000_000, 10_000
	if n > largest {
		return 0
	}
	return min(max(least, perVertex*int64(n)), most)
}
