package main

import (
	"context"
	_ "embed"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/neighbors"
	"github.com/maxtsp/maxtsp/internal/files/npy"
	"github.com/maxtsp/maxtsp/internal/files/savefile"
	"github.com/maxtsp/maxtsp/internal/testkit/family"
)

//go:embed drivers/greedy.cpp
var greedyDriver string

// neighborFiles are the two arrays of a neighbour graph.
type neighborFiles struct{ name, ids, scores string }

func neighborFilesIn(folder, name string, copies int) neighborFiles {
	suffix := ".npy"
	if copies > 1 {
		name, suffix = fmt.Sprintf("%s × %d", name, copies), fmt.Sprintf("-%d.npy", copies)
	}
	return neighborFiles{name, filepath.Join(folder, "ids"+suffix), filepath.Join(folder, "scores"+suffix)}
}

func (f neighborFiles) read() (*neighbors.Lists, error) {
	return neighbors.Read(f.ids, f.scores, func(float64) {})
}

// generate writes the 10 nearest of each of n points, after the point itself, as a search returns them.
func (f neighborFiles) generate(n int) error {
	const k = 11
	ids, scores, filled := slices.Repeat([]int32{neighbors.Padding}, n*k), make([]float32, n*k), make([]int, n)
	add := func(from, to int, similarity float64) {
		at := from*k + filled[from]
		ids[at], scores[at] = int32(to), float32(similarity)
		filled[from]++
	}
	for item := range n {
		add(item, item, 1)
	}
	family.Neighbours(n, k-1, rand.New(rand.NewPCG(1, 1)), add)
	header := func(kind npy.Kind) []byte {
		return npy.Header{Type: npy.Type{Kind: kind, Size: 4}, Shape: []int{n, k}}.Encode()
	}
	return errors.Join(writeValues(f.ids, header(npy.Signed), ids), writeValues(f.scores, header(npy.Float), scores))
}

func writeValues[T int32 | float32](path string, header []byte, values []T) error {
	return savefile.Write(context.Background(), path, func(w io.Writer) error {
		_, err := w.Write(header)
		for block := range slices.Chunk(values, 1<<16) { // binary.Write makes a copy
			err = errors.Join(err, binary.Write(w, binary.LittleEndian, block))
		}
		return err
	})
}

// greedyRun is the path of greedy edges. Its figures are NaN if there is no program for it.
type greedyRun struct{ weight, seconds float64 }

// runGreedy takes the median time of some runs, since every target is a multiple of it.
func (b *bench) runGreedy(f neighborFiles, runs int) (greedyRun, error) {
	program, found := b.greedy, true
	if program == "" {
		program, found = b.driver(greedyDriver, "stdc++")
	}
	if !found {
		return greedyRun{math.NaN(), math.NaN()}, nil
	}
	lists, err := f.read()
	if err != nil {
		return greedyRun{}, err
	}
	ids, scores := filepath.Join(b.scratch, "ids.bin"), filepath.Join(b.scratch, "scores.bin")
	if err := errors.Join(writeValues(ids, nil, lists.IDs), writeValues(scores, nil, lists.Scores)); err != nil {
		return greedyRun{}, err
	}
	arguments := []string{strconv.Itoa(lists.N), strconv.Itoa(lists.K), ids, scores}
	weight, seconds := 0.0, make([]float64, runs)
	for i := range seconds {
		output, err := exec.Command(program, arguments...).Output()
		if err != nil {
			return greedyRun{}, err
		}
		words := strings.Fields(string(output))
		if _, err := fmt.Sscan(strings.Join(words[max(0, len(words)-2):], " "), &weight, &seconds[i]); err != nil {
			return greedyRun{}, fmt.Errorf("%s printed %q: %w", program, output, err)
		}
	}
	slices.Sort(seconds)
	return greedyRun{weight, seconds[runs/2]}, errors.Join(os.Remove(ids), os.Remove(scores))
}

func (f neighborFiles) check(run commandRun) error {
	lists, err := f.read()
	if err != nil {
		return err
	}
	return checkOrder(run.Tour, lists.N, run.Weight, func() float64 { return pathWeight(lists, run.Tour) })
}

// pathWeight counts the best score of each step, or 0 if it has none.
func pathWeight(lists *neighbors.Lists, order []int) (sum float64) {
	position := make([]int, lists.N)
	for at, item := range order {
		position[item] = at
	}
	steps := slices.Repeat([]float64{math.Inf(-1)}, lists.N)
	lists.EachEntry(func(item, neighbor int, score float64) {
		if first, second := min(position[item], position[neighbor]), max(position[item], position[neighbor]); second == first+1 {
			steps[first] = max(steps[first], score)
		}
	})
	for _, score := range steps {
		if !math.IsInf(score, -1) {
			sum += score
		}
	}
	return sum
}
