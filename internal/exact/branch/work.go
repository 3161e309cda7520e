package branch

// Work is counted, never timed, so that results repeat. A unit is about a
// nanosecond on a recent core, and these are the costs of the steps in that unit.
const (
	visitWork  = 5  // for an arc that a loop passes over, which is the unit of package cuts
	lookupWork = 20 // for a weight looked up, which is the unit of package search
	itemWork   = 80 // for a vertex or an edge that is sorted, or that goes into a solve
)

// passWork is the cost of a scan of all pairs. Sources too large to store skip most
// of each row.
func passWork(n int) int64 { return int64(n) * (500 + int64(min(n, 20_000))*3/4) }

// gainWork is the mean cost of one gain.
func (c *certificate) gainWork() int64 { return 10 + int64(3*c.holders.Arcs()/len(c.price)) }

// work is the cost of making c.
func (c *certificate) work() int64 { return 60*int64(len(c.price)) + 5*int64(c.holders.Arcs()) }
