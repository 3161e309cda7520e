// Package kmeans divides many points into cells, by Lloyd's algorithm on a sample.
//
// Points and centroids are rounded to 16-bit integers, and compared as tiles of a
// matrix product. With k cells of d dimensions it takes O(nkd) time. The cells only
// guide a search, so nothing that is proved depends on them.
package kmeans

import (
	"math"
	"math/rand/v2"

	"github.com/maxtsp/maxtsp/internal/parallel"
	"github.com/maxtsp/maxtsp/internal/weight/kernel"
)

// Near is how many cells are found for each point. They only start the search for
// neighbours, whose later rounds look further.
const Near = 8

// These are few, since a short time limit is better spent on the search for neighbours.
const samplesPerCell, rounds = 32, 2

// Points are Len points, of which At sets one. They should lie about the origin.
type Points struct {
	Len, Dims int
	At        func(dst []float64, i int32)
}

// Centroids returns those of from 1 to p.Len cells. They are only rougher if the
// team is stopped.
func Centroids(p Points, count int, team parallel.Team) [][]float64 {
	sample, centroids := drawSample(p, min(p.Len, count*samplesPerCell)), make([][]float64, count)
	for cell := range centroids {
		centroids[cell] = make([]float64, p.Dims)
		sample.At(centroids[cell], int32(cell))
	}
	for range rounds {
		recentre(centroids, sample, locate(sample, centroids, 1, team), team)
	}
	return centroids
}

// Locate returns the nearest centroids of each point, the nearest first. If there
// are fewer than Near, the rest are 0. It returns nil if the team was stopped.
func Locate(p Points, centroids [][]float64, team parallel.Team) [][Near]int32 {
	return locate(p, centroids, Near, team)
}

func drawSample(p Points, size int) Points {
	rng, drawn := rand.New(rand.NewPCG(uint64(p.Len), 0)), make([]int32, size)
	for i := range drawn {
		from, to := int64(i)*int64(p.Len)/int64(size), int64(i+1)*int64(p.Len)/int64(size)
		drawn[i] = int32(from + rng.Int64N(to-from))
	}
	rng.Shuffle(size, func(i, j int) { drawn[i], drawn[j] = drawn[j], drawn[i] })
	return Points{size, p.Dims, func(dst []float64, i int32) { p.At(dst, drawn[i]) }}
}

// recentre moves each centroid to the mean of its points, if it has any. Each worker
// has cells of its own.
func recentre(centroids [][]float64, sample Points, nearest [][Near]int32, team parallel.Team) {
	sizes := make([]float64, len(centroids))
	team.For(len(centroids), 1+len(centroids)/team.Workers, func(_, from, to int) {
		point := make([]float64, sample.Dims)
		for i := range nearest {
			cell := int(nearest[i][0])
			if cell < from || cell >= to {
				continue
			}
			sample.At(point, int32(i))
			sizes[cell]++
			centroid, share := centroids[cell], 1/sizes[cell]
			for axis, x := range point {
				centroid[axis] += float64(share * (x - centroid[axis]))
			}
		}
	})
}

// locate finds only so many of the nearest.
func locate(p Points, centroids [][]float64, wanted int, team parallel.Team) [][Near]int32 {
	axes := p.Dims + p.Dims%2
	panels, room := make([]kernel.Panel, (len(centroids)+kernel.Word-1)/kernel.Word), make([]int16, axes)
	for i := range panels {
		panels[i].Coordinates = make([]int16, kernel.Word*axes)
	}
	for cell, centroid := range centroids {
		panels[cell/kernel.Word].Set(cell%kernel.Word, kernel.Round(room, centroid), room)
	}
	nearest, batches := make([][Near]int32, p.Len), make([]*batch, team.Workers)
	finished := team.For(p.Len, batchSize, func(worker, from, to int) {
		if batches[worker] == nil {
			batches[worker] = &batch{point: make([]float64, p.Dims), coordinates: make([]int16, batchSize*axes)}
		}
		b := batches[worker]
		b.load(p, from, to)
		for i := range panels {
			b.compare(&panels[i], i*kernel.Word, len(centroids), nearest[from:to], wanted)
		}
	})
	if !finished {
		return nil
	}
	return nearest
}

// batchSize is enough points to make it worth bringing a panel into the cache.
const batchSize = 16 * kernel.Band

// batch is some rounded points, and minus their gaps from their nearest cells so far.
type batch struct {
	point       []float64
	coordinates []int16
	rounded     [batchSize]kernel.Rounded
	nearness    [batchSize][Near]float64
}

func (b *batch) row(i int) []int16 {
	axes := len(b.coordinates) / batchSize
	return b.coordinates[i*axes:][:axes]
}

func (b *batch) load(p Points, from, to int) {
	for i := range to - from {
		p.At(b.point, int32(from+i))
		b.rounded[i] = kernel.Round(b.row(i), b.point)
		for place := range Near {
			b.nearness[i][place] = math.Inf(-1)
		}
	}
}

// compare takes in the cells of a panel, from the first on.
func (b *batch) compare(panel *kernel.Panel, first, count int, nearest [][Near]int32, wanted int) {
	var (
		band     [kernel.Band][]int16
		products [kernel.Band][kernel.Word]int32
		values   [kernel.Word]float64
	)
	for i := range nearest {
		if i%kernel.Band == 0 {
			for r := range band {
				band[r] = b.row(i + r)
			}
			kernel.Products(&products, &band, panel)
		}
		kernel.GapBounds(&values, &products[i%kernel.Band], &b.rounded[i], panel, &kernel.BoundForm{Sign: -1, Linear: 1})
		best, cells := b.nearness[i][:wanted], &nearest[i]
		for column, value := range values[:min(kernel.Word, count-first)] {
			place := wanted - 1
			if !(value > best[place]) {
				continue
			}
			for ; place > 0 && value > best[place-1]; place-- {
				best[place], cells[place] = best[place-1], cells[place-1]
			}
			best[place], cells[place] = value, int32(first+column)
		}
	}
}
