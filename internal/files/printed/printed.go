// Package printed reads the text formats that are nearly tables: what NumPy and
// R print, PHYLIP, NetworkX's edge lists and word vectors. Each has a function
// that recognises it strictly, and turns it into something plainer.
package printed

import "strings"

func firstLine(text string) string {
	line, _, _ := strings.Cut(strings.TrimLeft(text, "\n"), "\n")
	return line
}
