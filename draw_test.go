package maxtsp

// scriptedCoins replays one sequence of tosses, and extends it with zeros.
type scriptedCoins struct {
	tosses []scriptedToss
	used   int
}

type scriptedToss struct{ outcome, sides int }

func (c *scriptedCoins) IntN(n int) int {
	if c.used == len(c.tosses) {
		c.tosses = append(c.tosses, scriptedToss{0, n})
	}
	c.used++
	return c.tosses[c.used-1].outcome
}

// probability returns the chance of the tosses made so far.
func (c *scriptedCoins) probability() float64 {
	p := 1.0
	for _, toss := range c.tosses[:c.used] {
		p /= float64(toss.sides)
	}
	return p
}

// enumerate calls experiment once for every way that its tosses can fall.
func (c *scriptedCoins) enumerate(experiment func()) {
	for c.tosses = c.tosses[:0]; ; {
		c.used = 0
		experiment()
		last := len(c.tosses) - 1
		for last >= 0 && c.tosses[last].outcome == c.tosses[last].sides-1 {
			last--
		}
		if last < 0 {
			return
		}
		c.tosses = c.tosses[:last+1]
		c.tosses[last].outcome++
	}
}

// probabilitySlack absorbs the rounding in a sum of probabilities.
const probabilitySlack = 1e-9

// vertexOdds holds exact probabilities for each vertex.
type vertexOdds struct {
	freed []float64 // it has degree 1 in C before Step 6
	kept  []float64 // its edge of M′ is in M′₇
}

// enumerateOdds runs steps on every outcome of the coins. It reads the degrees
// from the edges that the draw returns, not from the drawing's own records.
func enumerateOdds(s structure, steps func(d *drawing)) vertexOdds {
	n := len(s.mate)
	odds := vertexOdds{make([]float64, n), make([]float64, n)}
	var script scriptedCoins
	d := newDrawing(s, &script)
	script.enumerate(func() {
		steps(d)
		got, p := d.result(), script.probability()
		for _, e := range got.fromMatching {
			if s.mate[e[0]] != e[1] {
				odds.freed[e[0]] += p
				odds.freed[e[1]] += p
			}
		}
		for _, e := range got.crossKept {
			odds.kept[e[0]] += p
			odds.kept[e[1]] += p
		}
	})
	return odds
}
