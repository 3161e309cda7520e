// Package tourfile writes an order as a TSPLIB tour, CSV or JSON, and reads
// each of them back. Every later release must read what this one writes.
package tourfile

import (
	"encoding/json"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Report is a result as the JSON output gives it. Scripts rely on the field names.
type Report struct {
	N          int      `json:"n"`
	Tour       []int    `json:"tour"`
	Labels     []string `json:"labels"` // in the order of Tour
	Weight     Figure   `json:"weight"`
	LowerBound Figure   `json:"lower_bound"`
	UpperBound Figure   `json:"upper_bound"`
	Gap        Figure   `json:"gap"`
	Optimal    bool     `json:"optimal"`
	Guaranteed bool     `json:"guaranteed"`
	Seconds    float64  `json:"seconds"`
	Paper      Paper    `json:"paper"`
}

// Paper has the weights of the paper's tours and of their parts.
type Paper struct {
	T1            Figure `json:"t1"`
	T2            Figure `json:"t2"`
	T3            Figure `json:"t3"`
	CycleCover    Figure `json:"cycle_cover"`
	Matching      Figure `json:"matching"`
	CrossMatching Figure `json:"cross_matching"`
	CrossKept     Figure `json:"cross_kept"`
}

// Figure is a number that is written as null unless it is finite.
type Figure float64

// MarshalJSON implements json.Marshaler.
func (f Figure) MarshalJSON() ([]byte, error) {
	if !textio.IsFinite(float64(f)) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(f) + 0) // adding 0 turns -0 into 0
}

// JSON returns the report on one line.
func (r Report) JSON() ([]byte, error) {
	encoded, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	// encoding/json escapes markup, but not all that would steer a terminal.
	out := make([]byte, 0, len(encoded)+1)
	for _, c := range string(encoded) {
		if c > '~' && unicode.In(c, unicode.Cc, unicode.Bidi_Control) {
			out = fmt.Appendf(out, `\u%04x`, c)
		} else {
			out = utf8.AppendRune(out, c)
		}
	}
	return append(out, '\n'), nil
}
