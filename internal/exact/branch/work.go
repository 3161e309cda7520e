package branch

// Work is counted, never timed, so that results repeat. A unit is about a
// nanosecond on a recent core, and these are the costs of the steps in that unit.
const (
	separationWork = 5   // for a unit of package cuts
	searchUnitWork = 20  // for a unit of package search
	arcWork        = 4   // for an arc looked at while a row is written
	weighWork      = 20  // for a weight looked up
	hitWork        = 6   // for a pair that a scan lets through
	candidateWork  = 50  // for an edge that is ranked as a candidate
	linkWork       = 100 // for an edge that is sorted to find clusters
	loadWork       = 150 // for each vertex and column, when an LP is built
	// roundWork is for each row and column, whenever the LP is solved anew.
	roundWork = 60
)

// passWork is the cost of a scan of all pairs. Sources too large to store skip most
// of each row.
func passWork(n int) int64 { return int64(n) * (500 + int64(min(n, 20_000))*3/4) }

// gainWork is the mean cost of one gain.
func (c *certificate) gainWork() int64 { return 10 + int64(3*c.holders.Arcs()/len(c.price)) }

// work is the cost of making c.
func (c *certificate) work() int64 { return 60*int64(len(c.price)) + 5*int64(c.holders.Arcs()) }
