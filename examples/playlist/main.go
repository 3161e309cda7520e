// Playlist orders songs so that each flows into the next, from a fixed opener.
package main

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/maxtsp/maxtsp"
)

type song struct {
	title  string
	tempo  float64 // beats a minute
	key    int     // place on the circle of fifths
	energy float64 // from 0 to 1
}

// jolt is 0 for twins, and rises with each difference that a listener notices.
func jolt(a, b song) float64 {
	keys := math.Abs(float64(a.key - b.key))
	return math.Abs(a.tempo-b.tempo)/10 + min(keys, 12-keys)/2 + 4*math.Abs(a.energy-b.energy)
}

func main() {
	songs := []song{ // all invented
		{"First Light", 72, 0, 0.2},
		{"Concrete Summer", 128, 4, 0.9},
		{"Postcards", 96, 1, 0.5},
		{"Night Bus", 122, 3, 0.7},
		{"Attic Waltz", 84, 11, 0.3},
		{"Sparks on the Line", 140, 4, 1.0},
		{"Orchard Road", 104, 2, 0.5},
		{"Undertow", 78, 1, 0.3},
		{"Market Day", 112, 2, 0.7},
	}
	instance := maxtsp.FromFunc(len(songs), func(i, j int) float64 { return jolt(songs[i], songs[j]) })
	result, err := maxtsp.SolveContext(context.Background(), instance, nil, maxtsp.Minimize(), maxtsp.OpenPath(), maxtsp.StartAt(0))
	if err != nil {
		log.Fatal(err)
	}
	for place, i := range result.Tour {
		fmt.Printf("%d. %-20s %3.0f bpm\n", place+1, songs[i].title, songs[i].tempo)
	}
}
