package input

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/maxtsp/maxtsp/internal/files/table"
	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// role is what a column's heading says that it holds. A role picks columns
// within a list. It never overrules the structure of a matrix.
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
	switch mangledKey(heading) {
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
	case "name", "label", "id", "node", "city", "item", "point", "row":
		return nameRole
	case "", "#", "index", "no", "unnamed0":
		return indexRole
	}
	for _, word := range strings.FieldsFunc(strings.ToLower(heading), func(r rune) bool { return !unicode.IsLetter(r) }) {
		switch word {
		case "lat", "latitude":
			return latitudeRole
		case "lon", "lng", "long", "longitude":
			return longitudeRole
		case "id":
			return nameRole
		}
	}
	return noRole
}

// findRole returns the first column with the role, or -1.
func findRole(headings []string, r role) int {
	return slices.IndexFunc(headings, func(heading string) bool { return roleOf(heading) == r })
}

// namesColumns reports whether the headings are those of an edge list or of points.
func namesColumns(headings []string) bool {
	var has [indexRole + 1]bool
	for _, heading := range headings {
		has[roleOf(heading)] = true
	}
	return has[fromRole] && has[toRole] || has[xRole] && has[yRole] || has[latitudeRole] && has[longitudeRole]
}

// namesAxes reports whether every heading is that of a coordinate.
func namesAxes(headings []string) bool {
	return len(headings) > 0 && !slices.ContainsFunc(headings, func(heading string) bool { return !roleOf(heading).isAxis() })
}

func (r role) isAxis() bool { return r >= xRole && r <= longitudeRole }

func isTotal(name string) bool {
	return slices.Contains([]string{"total", "totals", "grandtotal", "sum", "all", "mean", "average"}, mangledKey(name))
}

// heading names a column in a message.
func (s *sheet) heading(column int) string {
	if name := table.At(s.header, column); name != "" {
		return textio.Quote(name)
	}
	return strconv.Itoa(s.Margin + column + 1)
}
