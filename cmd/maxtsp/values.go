package main

import (
	"encoding/csv"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

func parseName(text string) (string, error) {
	if text == "" {
		return "", errors.New("it cannot be empty")
	}
	return text, nil
}

// parseNumber also reads a fraction, since epsilon is thought of as one.
func parseNumber(text string) (float64, error) {
	above, below, isFraction := strings.Cut(text, "/")
	if !isFraction {
		below = "1"
	}
	numerator, okAbove := textio.ParseNumber(above)
	denominator, okBelow := textio.ParseNumber(below)
	if !okAbove || !okBelow {
		return 0, errors.New("expected a number")
	}
	return numerator / denominator, nil
}

func parseMissing(text string) (*float64, error) {
	weight, ok := textio.ParseNumber(text)
	if !ok || math.IsNaN(weight) {
		return nil, errors.New("expected a number, or -inf to forbid such pairs")
	}
	return &weight, nil
}

// parseGap reads a percentage or a fraction. A bare 1 or more is likelier to be
// a percentage that lacks its sign.
func parseGap(text string) (float64, error) {
	gap, ok := textio.ParseLocal(text, '.')
	if !ok || !(gap >= 0) || gap >= 1 && !strings.HasSuffix(text, "%") {
		return 0, errors.New("expected a percentage such as 0.1%, a fraction such as 0.001, or 0 for a proof")
	}
	return gap, nil
}

func parseYesOrNo(text string) (*bool, error) {
	answer, isKnown := map[string]bool{"yes": true, "no": false}[strings.ToLower(text)]
	if !isKnown {
		return nil, errors.New("use yes or no")
	}
	return &answer, nil
}

// parseColumns reads one line of CSV, so that a heading with a comma can be quoted.
func parseColumns(text string) ([]string, error) {
	columns, err := csv.NewReader(strings.NewReader(text)).Read()
	for i, column := range columns {
		columns[i] = strings.TrimSpace(column)
	}
	if err != nil || slices.Contains(columns, "") {
		return nil, errors.New("expected headings or numbers, with commas between them")
	}
	return columns, nil
}

func parseCount(text string) (int, error) {
	count, err := strconv.Atoi(text)
	if err != nil {
		return 0, errors.New("expected a whole number")
	}
	return count, nil
}

func parseSeed(text string) (uint64, error) {
	if seed, err := strconv.ParseInt(text, 10, 64); err == nil {
		return uint64(seed), nil
	}
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, errors.New("expected a whole number of at most 64 bits")
	}
	return seed, nil
}

// parseDuration takes a bare number for seconds.
func parseDuration(text string) (time.Duration, error) {
	if _, isBare := textio.ParseNumber(text); isBare {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit < 0 {
		return 0, errors.New("expected a duration such as 500ms, 10s or 2m")
	}
	return limit, nil
}

func parseAlgorithm(name string) (maxtsp.Algorithm, error) {
	switch strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(name)) {
	case "chenwang":
		return maxtsp.ChenWang, nil
	case "serdyukov":
		return maxtsp.Serdyukov, nil
	case "hassinrubinstein":
		return maxtsp.HassinRubinstein, nil
	}
	return 0, errors.New("use chen-wang, serdyukov or hassin-rubinstein")
}
