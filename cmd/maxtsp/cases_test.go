package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheSharedFilesGiveTheirWeights(t *testing.T) {
	const folder = "../../../shared/files/"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the shared files are absent")
	}
	for _, row := range strings.Split(strings.TrimSpace(readFile(t, folder+"cases.tsv")), "\n")[1:] {
		cells := strings.Split(row, "\t")
		t.Run(cells[0]+" "+cells[1], func(t *testing.T) {
			weight, err := strconv.ParseFloat(cells[3], 64)
			require.NoError(t, err)
			got := solved(t, "", append(strings.Fields(cells[1]), folder+cells[0])...)
			assert.Equal(t, cells[2], strconv.Itoa(got.N))
			assert.InEpsilon(t, weight, float64(got.Weight), 1e-7)
		})
	}
}

// Four items on a line, at 0, 7, 1 and 3.
const (
	places    = "name,note,x,y\na,=1+1,0,5\nb,far,7,5\nc,near,1,5\nd,near,3,5\n"
	distances = ",a,b,c,d\na,0,7,1,3\nb,7,0,6,4\nc,1,6,0,2\nd,3,4,2,0\n"
)

func TestTheGoalFollowsTheFlags(t *testing.T) {
	for _, c := range []struct {
		stdin, args string
		weight      float64
		note        string
	}{
		{distances, "-path", 7 + 6 + 3, "look like distances"},
		{distances, "-path -max", 7 + 6 + 3, ""},
		{distances, "-path -min", 7, ""},
		{distances, "-latency -min -start a", 1 + 3 + 7, ""},
		{strings.ReplaceAll(distances, "1", "inf"), "-path -min", 3 + 2 + 6, ""},
		{places, "-path", 7 + 6 + 3, "add -min"},
		{places, "-path -metric manhattan", 7, `the column "note" is not used`},
		{places, "-path -metric manhattan -columns x -max", 7 + 6 + 3, ""},
		{places, "-metric manhattan -columns 3-4 -transpose -path", 5 + 2 + 4 + 2, ""},
		{"a,1,1,NA,1\nb,4,NA,4,1\n", "-metric euclidean -path", 4.242640687, ""},
		{"a,1,NA\nb,NA,1\nc,1,1\n", "-metric hamming -missing 0.5", 0.5, ""},
		{"a,b,1\nb,c,2\nc,d,4\n", "-min", 7 + 8, "weighs 8, more than any listed one, and the order has 1 of them"},
		{"a,b,1\nb,c,2\nc,d,4\n", "-min -path -missing -inf", 7, ""},
	} {
		got := command(c.stdin, append(strings.Fields(c.args), "-json")...)
		report := got.report(t)
		assert.InDelta(t, c.weight, float64(report.Weight), 1e-8, c.args)
		assert.InDelta(t, c.weight, float64(report.LowerBound), 1e-6, c.args)
		assert.Contains(t, got.stderr, c.note, c.args)
		assert.Equal(t, c.note == "", got.stderr == "", "%s: %s", c.args, got.stderr)
	}
}

func TestTheSummaryOfALightestOrderHasTheLowerBound(t *testing.T) {
	problem := spiral("EUC_2D", 60)
	report := solved(t, problem, "-min", "-paper")
	require.Less(t, report.LowerBound, report.Weight)
	assert.Contains(t, command(problem, "-min", "-paper").stdout, "bound    "+formatFigure(report.LowerBound)+" (no order has less)\n")
}

func TestRowsThatCannotBeComparedAreNamed(t *testing.T) {
	assertFails(t, command("a,1,2\nb,0,0\nc,2,1\n", "-metric", "cosine"), exitBadInput, `"b" has no cosine distance to any item`)
	assertFails(t, command("a,1,NA\nb,NA,1\nc,1,1\n", "-metric", "manhattan"), exitBadInput, `"a" and "b" have no manhattan distance`)
}

func TestSortedWritesTheUsersOwnTable(t *testing.T) {
	labels := writeFile(t, "labels.txt", "a\nb\nc\nd\n")
	for _, c := range []struct{ stdin, args, want string }{
		{places, "-metric euclidean -start b", "name,note,x,y\nb,far,7,5\nd,near,3,5\nc,near,1,5\na,'=1+1,0,5\n"},
		{"id;p;kind;q;r\na;0,0;u;9;-1\nb;1;v;9;1,50\n", "-metric euclidean -transpose -start q", "id;q;kind;p;r\na;9;u;0,0;-1\nb;9;v;1;1,50\n"},
		{",n,p,note\n,a,0,\"two\nlines\"\n,b,1,\u200fx\n", "-metric euclidean -start b", ",n,p,note\n,b,1,\u200fx\n,a,0,\"two\nlines\"\n"},
		{"n,p,\na,0,\nb,1,\n", "-metric euclidean -start b", "n,p,\nb,1,\na,0,\n"},
		{distances, "-min -start b", ",b,d,c,a\nb,0,4,6,7\nd,4,0,2,3\nc,6,2,0,1\na,7,3,1,0\n"},
		{"7\n1\n3\n6\n4\n2\n", "-min -start b -labels " + labels, ",b,d,c,a\nb,0,4,6,7\nd,4,0,2,3\nc,6,2,0,1\na,7,3,1,0\n"},
		{"[[0], [7], [1], [3]]", "-metric manhattan -start b -labels " + labels, "b,7\nd,3\nc,1\na,0\n"},
		{"from,to,weight\na,b,1\nc,d,1.0\nb,c,1\n", "-start d", "from,to,weight\nc,d,1.0\nb,c,1\na,b,1\n"},
	} {
		path := filepath.Join(t.TempDir(), "sorted.csv")
		solved(t, c.stdin, append(strings.Fields(c.args), "-path", "-sorted", path)...)
		assert.Equal(t, c.want, readFile(t, path), c.args)
	}
}
