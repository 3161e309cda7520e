package printed

import (
	"regexp"
	"strings"

	"github.com/maxtsp/maxtsp/internal/files/table"
)

var (
	networkXEdge = regexp.MustCompile(`^\S+ \S+ \{(?:'.*)?\}\s*$`)
	// NumPy's scalars print as np.float64(0.5).
	networkXWeight = regexp.MustCompile(`[{ ]'weight': (?:np\.\w+\()?([^,)}]+)`)
)

// NetworkX reads lines such as "a b {'weight': 7}" as two ends and a weight,
// which is 1 where the braces are empty. It returns nil for other text.
func NetworkX(text string) *table.Table {
	if line := firstLine(text); !strings.Contains(line, " {") || !networkXEdge.MatchString(line) {
		return nil
	}
	return table.SplitLines(text, func(_ int, line string) bool { return line[0] != '#' }, splitEdge)
}

func splitEdge(line string, cells []string) []string {
	ends, attributes, _ := strings.Cut(strings.TrimSpace(line), " {")
	cells = append(cells, strings.Fields(ends)...)
	attributes = "{" + attributes
	if weight := networkXWeight.FindStringSubmatch(attributes); weight != nil {
		return append(cells, weight[1])
	}
	if attributes == "{}" {
		return append(cells, "1")
	}
	return append(cells, attributes) // which is no number, and so gets a message that shows it
}
