package input

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// The keys say when two names are the same, from the strictest to the loosest.

func exactKey(name string) string { return name }

func foldedKey(name string) string {
	if number, ok := wholeNumber(name); ok {
		return strconv.Itoa(number)
	}
	return strings.ToLower(strings.Join(strings.Fields(norm.NFC.String(name)), " "))
}

// mangledKey undoes what R does to column names: "New.York", "X1999".
func mangledKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, foldedKey(name))
	if len(key) > 1 && key[0] == 'x' && key[1]-'0' <= 9 {
		return key[1:]
	}
	if key == "" {
		return name
	}
	return key
}

// wholeNumber reads a count or an identifier, however a program wrote it: 7, 7.0, 7e+00.
func wholeNumber(cell string) (int, bool) {
	value, ok := textio.ParseNumber(cell)
	if !ok || value < 0 || value >= 1<<31 || value != float64(int(value)) {
		return 0, false
	}
	return int(value), true
}

// wholeNumbers reads every cell as one, or returns nil.
func wholeNumbers(cells []string) []int {
	numbers := make([]int, len(cells))
	for i, cell := range cells {
		var ok bool
		if numbers[i], ok = wholeNumber(cell); !ok {
			return nil
		}
	}
	return numbers
}

// isCounting reports whether the cells count up from 0 or from 1.
func isCounting(cells []string) bool {
	numbers := wholeNumbers(cells)
	for i, number := range numbers {
		if number != numbers[0]+i {
			return false
		}
	}
	return len(numbers) > 0 && numbers[0] <= 1
}

// isIncreasing reports whether the cells are whole numbers that only rise.
func isIncreasing(cells []string) bool {
	numbers := wholeNumbers(cells)
	return len(numbers) > 0 && slices.IsSorted(numbers) && len(slices.Compact(numbers)) == len(cells)
}

// areGenerated recognises the names that a program gives when there are none:
// 0, 1, 2 or V1, V2, V3 or [,1], [,2], [,3].
func areGenerated(names []string) bool {
	numbers := make([]string, len(names))
	for i, name := range names {
		numbers[i] = strings.Trim(name, "VX[,]")
	}
	return isCounting(numbers)
}

func areDistinct(names []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
}

// countShared counts the different names of some that are among all.
func countShared(some, all []string) int {
	wanted := make(map[string]bool, len(some))
	for _, name := range some {
		wanted[mangledKey(name)] = name != ""
	}
	count := 0
	for _, name := range all {
		if key := mangledKey(name); wanted[key] {
			wanted[key] = false
			count++
		}
	}
	return count
}

// matchNames returns the row of each column that has a row of its name, and
// -1 for the others.
func matchNames(rows, columns []string) []int {
	rowOf := slices.Repeat([]int{-1}, len(columns))
	taken := make([]bool, len(rows))
	for _, key := range []func(string) string{exactKey, foldedKey, mangledKey} {
		for column, name := range columns[:min(len(rows), len(columns))] {
			if rowOf[column] < 0 && !taken[column] && key(name) == key(rows[column]) {
				rowOf[column], taken[column] = column, true
			}
		}
		const several = -1
		free := map[string]int{}
		for row, name := range rows {
			if taken[row] {
				continue
			}
			if _, seen := free[key(name)]; seen {
				row = several
			}
			free[key(name)] = row
		}
		for column, name := range columns {
			if rowOf[column] >= 0 {
				continue
			}
			if row, found := free[key(name)]; found && row != several && !taken[row] {
				rowOf[column], taken[row] = row, true
			}
		}
	}
	return rowOf
}

// role is what a column's heading says that it holds.
type role int

const (
	noRole role = iota
	fromRole
	toRole
	weightRole
	xRole
	yRole
	zRole
	latitudeRole
	longitudeRole
	nameRole
	indexRole
)

func roleOf(heading string) role {
	// Units, as in "distance (km)", do not change the role.
	if at := strings.IndexAny(heading, "(["); at > 0 {
		heading = heading[:at]
	}
	switch key := mangledKey(heading); key {
	case "from", "source", "src", "origin", "fromid", "sourceid", "fromnode", "node1", "id1", "item1", "var1", "level0":
		return fromRole
	case "to", "target", "dst", "dest", "destination", "toid", "targetid", "tonode", "node2", "id2", "item2", "var2", "level1":
		return toRole
	case "weight", "weights", "w", "value", "similarity", "sim", "score", "distance", "dist", "cost", "count", "freq", "correlation", "corr":
		return weightRole
	case "x", "xcoord", "coordx", "posx", "easting":
		return xRole
	case "y", "ycoord", "coordy", "posy", "northing":
		return yRole
	case "z", "zcoord", "coordz", "posz":
		return zRole
	case "lat", "latitude":
		return latitudeRole
	case "lon", "lng", "long", "longitude":
		return longitudeRole
	case "name", "label", "id", "node", "city", "item", "point", "row":
		return nameRole
	case "", "#", "index", "no", "unnamed0":
		return indexRole
	}
	return noRole
}

// namesColumns reports whether the headings are those of an edge list or of points.
func namesColumns(headings []string) bool {
	var has [indexRole + 1]bool
	for _, heading := range headings {
		has[roleOf(heading)] = true
	}
	return has[fromRole] && has[toRole] || has[xRole] && has[yRole] || has[latitudeRole] && has[longitudeRole]
}

func isTotal(name string) bool {
	switch mangledKey(name) {
	case "total", "totals", "grandtotal", "sum", "all", "mean", "average":
		return true
	}
	return false
}
