package lp

import (
	"math"
	"math/rand/v2"
)

// Limits ends a solve early. The zero value sets no limit.
type Limits struct {
	Iterations int   // for this call, or 0
	Work       int64 // for this call, or 0
	// If HasCutoff is set, the solve ends once the objective reaches Cutoff.
	Cutoff    float64
	HasCutoff bool
	Stop      func() bool // polled before each iteration, or nil
}

// Status says why a solve ended.
type Status uint8

// The statuses.
const (
	Optimal    Status = iota
	Infeasible        // and Ray shows it
	CutOff            // the objective has reached the cutoff
	Limit             // a limit was reached, or numerical trouble could not be mended
)

const (
	// firstPerturbation is the perturbation beside a typical cost: far above
	// rounding errors, and far below most true differences.
	firstPerturbation = 1e-7
	// Each clean-up shrinks the perturbation by this factor, so three bring it down to
	// rounding error.
	perturbationDecay = 1e-3
	// maxRetries bounds the clean-ups in one solve, and its results that fail their check.
	// Past it, the caller branches without the LP.
	maxRetries = 8
	// CyclingPivots, for each variable, shows that a solve is cycling, as others take a few.
	CyclingPivots = 200
)

// budget is what is left of the limits of one call.
type budget struct {
	lastIteration, lastWork int64
	cutoff                  float64 // for the estimate
	stop                    func() bool
	setbacks                int
}

func (p *LP) newBudget(limits Limits) budget {
	b := budget{
		lastIteration: p.iterations + CyclingPivots*int64(len(p.states)+1),
		lastWork:      math.MaxInt64,
		cutoff:        math.Inf(1),
		stop:          limits.Stop,
	}
	if limits.Iterations > 0 {
		b.lastIteration = p.iterations + min(b.lastIteration-p.iterations, int64(limits.Iterations))
	}
	if limits.Work > 0 {
		b.lastWork = p.work + min(limits.Work, math.MaxInt64-p.work)
	}
	if limits.HasCutoff {
		b.cutoff = limits.Cutoff
	}
	return b
}

func (b *budget) spent(iterations, work int64) bool {
	if iterations >= b.lastIteration || work >= b.lastWork || b.setbacks > maxRetries {
		return true
	}
	return b.stop != nil && b.stop()
}

// Solve runs the dual simplex method from the current basis. Whatever the
// status, Duals and Objective then give a lower bound.
//
// Each result of the iterations is checked against the true programme. If it
// fails, they go on with fresh factors or with less perturbation.
func (p *LP) Solve(limits Limits) Status {
	b := p.newBudget(limits)
	p.checkpoint.valid = false
	p.start()
	for cleanUps := 0; ; {
		status := p.iterate(&b)
		p.computeSolution()
		s := &p.solution
		switch {
		case status == Infeasible && p.rayIsValid():
			return Infeasible
		case limits.HasCutoff && s.objective >= limits.Cutoff:
			return CutOff
		case status == Limit:
			return Limit
		case status == CutOff:
			// The perturbation flattered the estimate.
			b.cutoff = p.estimate + 2*(limits.Cutoff-s.objective) + p.perturbation
			b.cutoff = math.Nextafter(b.cutoff, math.Inf(1))
		case status == Infeasible || !(p.residual(s.values) <= primalTolerance):
			b.setbacks++
			p.refresh()
		case s.gap <= s.gapTolerance || cleanUps == maxRetries:
			return Optimal
		default:
			cleanUps++
			if cleanUps > 1 {
				p.factorise()
			}
			p.restart(perturbationDecay * min(p.perturbation, s.gap))
		}
	}
}

// start makes the LP ready to iterate after any changes.
func (p *LP) start() {
	p.finishEdits()
	if p.staleFactors {
		p.factorise()
	}
	p.restart(firstPerturbation * p.typicalCost)
}

// iterate pivots until the perturbed programme is solved or the budget is spent.
func (p *LP) iterate(b *budget) Status {
	for {
		if p.estimate >= b.cutoff {
			return CutOff
		}
		if b.spent(p.iterations, p.work) {
			return Limit
		}
		if p.factors.worn() {
			p.refresh()
		}
		switch p.pivot() {
		case feasible:
			return Optimal
		case unbounded:
			return Infeasible
		case inaccurate:
			p.recoverAccuracy(b)
		}
	}
}

// recoverAccuracy replaces spoilt factors. If they were fresh, the basis is
// nearly singular, and a larger perturbation leads to other pivots.
func (p *LP) recoverAccuracy(b *budget) {
	if p.factors.updates() > 0 {
		p.refresh()
		return
	}
	b.setbacks++
	p.restart(4 * p.perturbation)
}

// refresh factorises the basis, and computes the basic values anew.
func (p *LP) refresh() {
	if repaired := p.factorise(); repaired {
		p.restart(p.perturbation)
	} else {
		p.computeBasics()
	}
}

// restart makes the basis dual feasible for the true costs, perturbs them, and
// computes the basic values. A sign that is wrong by less than the perturbation
// is shifted, and any other flips its variable.
func (p *LP) restart(perturbation float64) {
	p.perturbation = perturbation
	p.reduced = resized(p.reduced, len(p.states))
	p.directions = zeroed(p.directions, len(p.states))
	p.computeReducedCosts(p.reduced)
	p.estimate = 0
	for i, state := range p.states {
		if state == Basic {
			continue
		}
		v, reduced := int32(i), p.reduced[i]
		if reduced > perturbation {
			state = AtLower
		} else if reduced < -perturbation {
			state = AtUpper
		}
		p.place(v, state)
		p.estimate += reduced * p.bound(v)
		p.reduced[v] = float64(p.directions[v]) * (math.Abs(reduced) + perturbation*(1+jitter(v)))
	}
	p.work += 5 * int64(len(p.states))
	p.computeBasics()
}

// jitter returns a number in [0, 1) that looks random. It must not be linear in
// v, or sums of perturbations would tie.
func jitter(v int32) float64 {
	return float64(int64(rand.NewPCG(0, uint64(v)).Uint64()>>11)) / (1 << 53)
}

// computeBasics computes the basic values from the nonbasic ones.
func (p *LP) computeBasics() {
	for v, state := range p.states {
		if value := p.bound(int32(v)); value != 0 && state != Basic {
			p.addShift(int32(v), -value)
		}
	}
	x := &p.workspace.forward
	p.work += p.factors.forward(x) + int64(len(p.states)+4*len(p.heads))
	for slot, v := range p.heads {
		if v != none {
			p.basics[slot].value, p.basics[slot].box = 0, p.boxes[v]
		}
	}
	for _, t := range x.result {
		p.basics[t.slot].value = t.shift
	}
	clear(p.infeasible)
	for slot, v := range p.heads {
		if v != none && p.basics[slot].isInfeasible() {
			p.infeasible.add(int32(slot))
		}
	}
}
