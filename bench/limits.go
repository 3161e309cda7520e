package main

import (
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

// timeLimits tries limits from 1 ms up, each about twice the last, so that they
// fall in every phase.
func (b *bench) timeLimits() error {
	type subject struct {
		name     string
		instance maxtsp.Instance
		longest  float64
		opts     []maxtsp.Option
	}
	rng := rand.New(rand.NewPCG(1, 1))
	cloud := family.Cloud(5000, 16, 30, 0.4, rng)
	var edges []maxtsp.Edge
	family.Neighbours(100_000, 10, rng, func(from, to int, w float64) { edges = append(edges, maxtsp.Edge{From: from, To: to, Weight: w}) })
	cosines, graph := maxtsp.FromSlice(family.Cosines(cloud)), maxtsp.FromEdges(100_000, edges, 0)
	latency := []maxtsp.Option{maxtsp.MaxLatency(), maxtsp.StartAt(0)}
	subjects := []subject{
		{"matrix of 5,000", cosines, 3, nil},
		{"the same, latency", cosines, 3, latency},
		{"function on 2,000", maxtsp.FromFunc(2000, func(i, j int) float64 { return -floats.Distance(cloud[i], cloud[j], 2) }), 3, nil},
		{"graph of 100,000", graph, 6, nil},
	}
	for _, name := range []string{"cliques-2000-1", "usa13509", "pla85900"} {
		instance, err := b.load(name)
		if err != nil {
			return err
		}
		subjects = append(subjects, subject{name, instance, 6, nil})
	}
	header("instance", "worst overrun, ms", "at the limit, s", "allowed, ms")
	held := true
	for _, s := range subjects {
		var worstLimit, worstOverrun, worstShare float64
		for limit := 0.001; limit < s.longest; limit *= 2.2 {
			m, err := measure(1, s.instance, append(s.opts, maxtsp.WithTimeLimit(duration(limit)))...)
			if err != nil {
				return err
			}
			if share := (m.seconds - limit) / (0.1*limit + 0.1); share > worstShare {
				worstLimit, worstOverrun, worstShare = limit, m.seconds-limit, share
			}
		}
		fmt.Printf("| %s | %.0f | %.3f | %.0f |\n", s.name, 1e3*worstOverrun, worstLimit, 100*worstLimit+100)
		held = held && worstShare <= 1
	}
	fmt.Println()
	b.target(held, "no limit is overrun by more than 10% and 0.1 s")
	return nil
}
