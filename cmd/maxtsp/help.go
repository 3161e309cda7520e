package main

import (
	"runtime"
	"runtime/debug"
)

const help = `Usage: maxtsp [flags] [FILE]

Orders items so that the total weight between neighbours is as great as it can
find, and proves a bound on the greatest possible.

FILE, or standard input, holds a symmetric matrix, an edge list or points, as
CSV, TSV, space-separated text or JSON, or a TSPLIB problem. It may be gzipped.

Examples:
  maxtsp songs.csv                            the heaviest closed tour
  maxtsp songs.csv -path -start "Low Tide"    a playlist with a fixed first song
  maxtsp songs.csv -o order.csv -plot map.png save the order and a heat map
  maxtsp big.tsp -time 1m -initial best.tour  go on from an earlier tour
  cat edges.txt | maxtsp -missing -inf -json  use only the listed edges

The problem:
  -path            an open path, with no edge from the last item to the first
  -latency         the greatest sum of the weights travelled to reach each item
  -start NAME      the first item; -latency needs it
  -end NAME        the last item, with -path or -latency

Input:
  -format FORMAT   matrix, edges, points, tsplib, json, csv or tsv (default auto)
  -missing WEIGHT  what an empty or NA cell weighs, and a pair that an edge list
                   lacks; -inf forbids it
  -initial FILE    start from this order, as -o wrote it

Output:
  -json            print JSON in place of the summary
  -o FILE          also write the order, as .tour, .csv or .json
  -plot FILE       also draw the result, as .png or .svg

The search:
  -time DURATION   search this long, such as 10s or 2m, or until proved optimal
  -effort NUMBER   scale the work of the search (default 1, least 0)
  -seed NUMBER     seed the random choices (default 1)
  -workers NUMBER  use at most this many cores (default all)
  -paper           run only the approximation algorithm, with no search
  -algorithm NAME  chen-wang (default), serdyukov or hassin-rubinstein
  -epsilon NUMBER  the algorithm's epsilon, from 1/21 to below 1 (default 1/13)

  -version         print the version
  -h               print this help

Ctrl-C prints the best order so far. The exit code is 0 for a result, 1 for bad
input and 2 for bad usage.
`

func version() string {
	module := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		module = info.Main.Version
	}
	return "maxtsp " + module + " " + runtime.Version()
}
