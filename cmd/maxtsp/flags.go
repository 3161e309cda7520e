package main

import (
	"errors"
	"flag"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/maxtsp/maxtsp"
	"github.com/maxtsp/maxtsp/internal/files/input"
	"github.com/maxtsp/maxtsp/internal/files/picture"
	"github.com/maxtsp/maxtsp/internal/files/textio"
	"github.com/maxtsp/maxtsp/internal/files/tourfile"
)

// settings are the parsed arguments. An empty string is a flag that was not given.
type settings struct {
	file    string // empty for standard input
	input   input.Options
	initial string

	path, latency bool
	start, end    string

	seed      uint64
	timeLimit time.Duration
	paper     bool
	tuning    []maxtsp.Option // those that need no knowledge of the file

	json, version bool
	output, plot  string
	outputFormat  tourfile.Format
	plotFormat    picture.Format
}

func parseFlags(args []string) (*settings, error) {
	s := &settings{seed: 1}
	flags := s.flagSet()
	var files []string
	// Package flag stops at the first file name, so it is started again after each.
	for len(args) > 0 {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return nil, err
		} else if err != nil {
			return nil, usageError{err}
		}
		rest := flags.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			files = append(files, rest...)
			break
		}
		files, args = append(files, rest[0]), rest[1:]
	}
	switch {
	case len(files) > 1:
		return nil, usagef("expected one file, but got %s and %s", textio.Quote(files[0]), textio.Quote(files[1]))
	case len(files) == 1 && files[0] == "":
		return nil, usagef("the file name is empty")
	case len(files) == 1 && files[0] != "-":
		s.file = files[0]
	}
	return s, s.check()
}

// flagSet defines the flags. Their descriptions are in help.
func (s *settings) flagSet() *flag.FlagSet {
	flags := flag.NewFlagSet("maxtsp", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	for name, target := range map[string]*bool{"path": &s.path, "latency": &s.latency, "paper": &s.paper, "json": &s.json, "version": &s.version} {
		flags.BoolVar(target, name, false, "")
	}
	define(flags, "start", &s.start, parseName)
	define(flags, "end", &s.end, parseName)
	define(flags, "initial", &s.initial, parseName)
	define(flags, "format", &s.input.Format, input.ParseFormat)
	define(flags, "missing", &s.input.Missing, parseMissing)
	define(flags, "seed", &s.seed, parseSeed)
	define(flags, "time", &s.timeLimit, parseDuration)
	define(flags, "o", &s.outputFormat, func(path string) (tourfile.Format, error) {
		s.output = path
		return tourfile.FormatOf(path)
	})
	define(flags, "plot", &s.plotFormat, func(path string) (picture.Format, error) {
		s.plot = path
		return picture.FormatOf(path)
	})
	defineOption(flags, "effort", &s.tuning, parseNumber, maxtsp.WithEffort)
	defineOption(flags, "epsilon", &s.tuning, parseNumber, maxtsp.WithEpsilon)
	defineOption(flags, "workers", &s.tuning, parseCount, maxtsp.WithWorkers)
	defineOption(flags, "algorithm", &s.tuning, parseAlgorithm, maxtsp.WithAlgorithm)
	return flags
}

func define[T any](flags *flag.FlagSet, name string, target *T, parse func(string) (T, error)) {
	flags.Func(name, "", func(text string) (err error) {
		*target, err = parse(text)
		return err
	})
}

// defineOption defines a flag whose range the library checks, in an empty solve.
func defineOption[T any](flags *flag.FlagSet, name string, options *[]maxtsp.Option, parse func(string) (T, error), with func(T) maxtsp.Option) {
	flags.Func(name, "", func(text string) error {
		value, err := parse(text)
		if err != nil {
			return err
		}
		*options = append(*options, with(value))
		if _, err := maxtsp.Solve(nil, nil, with(value)); err != nil {
			return errors.New(withoutPrefix(err))
		}
		return nil
	})
}

func (s *settings) check() error {
	switch {
	case s.path && s.latency:
		return usagef("-path and -latency are different problems: choose one")
	case s.latency && s.start == "":
		return usagef("-latency needs -start")
	case s.end != "" && !s.path && !s.latency:
		return usagef("a closed tour has no end: add -path, or leave out -end")
	}
	return nil
}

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
	if !ok || math.IsNaN(weight) || math.IsInf(weight, 1) {
		return nil, errors.New("expected a finite number, or -inf")
	}
	return &weight, nil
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
