// Superstring finds a shortest text that holds each of some fragments. The more
// that neighbours overlap, the shorter the text, so that is a heaviest directed path.
package main

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/maxtsp/maxtsp"
)

// overlap is the length of the longest end of a that b begins with.
func overlap(a, b string) int {
	length := min(len(a), len(b))
	for !strings.HasSuffix(a, b[:length]) {
		length--
	}
	return length
}

func main() {
	// No fragment lies within another.
	fragments := []string{
		"things next", "a heavy t", "to each oth", "puts simi", "avy tour p", "next to ea",
		"imilar thi", "ach other", "our puts s", "ar things",
	}
	instance := maxtsp.FromFunc(len(fragments), func(i, j int) float64 { return float64(overlap(fragments[i], fragments[j])) })
	result, err := maxtsp.SolveContext(context.Background(), instance, nil, maxtsp.Directed(), maxtsp.OpenPath(), maxtsp.WithGap(0))
	if err != nil {
		log.Fatal(err)
	}
	var text, previous string
	for _, i := range result.Tour {
		text += fragments[i][overlap(previous, fragments[i]):]
		previous = fragments[i]
	}
	fmt.Printf("%q has %d characters; proved shortest: %v\n", text, len(text), result.Optimal)
}
