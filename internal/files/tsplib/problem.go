// Package tsplib reads TSPLIB problems, and reads and writes TSPLIB
// tours, as Reinelt's "TSPLIB 95" defines them.
package tsplib

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/maxtsp/maxtsp/internal/files/textio"
)

// Problem is an instance of TYPE TSP or ATSP. Vertices are indexed from 0 in the order of
// their node numbers, whatever the order of the lines.
type Problem struct {
	Size     int
	Labels   []string // the node numbers
	Distance Distance
	Directed bool // the TYPE is ATSP
	// Matrix is the full matrix of an Explicit problem, and nil otherwise. A
	// FULL_MATRIX is kept as written, so the solver still has to check it.
	Matrix [][]float64
	// Points are the coordinates that Distance applies to, and nil if Explicit.
	Points [][]float64
	// Display has the coordinates meant only for drawing, or is nil.
	Display    [][]float64
	FixedEdges [][2]int

	radians [][2]float64 // latitude and longitude, for Geo
	layout  layout
	lines   lineIndex // of the EDGE_WEIGHT_SECTION
}

// ReadFile reads the problem in a file, gzipped or not.
func ReadFile(path string) (*Problem, error) {
	text, err := textio.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	problem, err := Parse(text.Body)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return problem, nil
}

// Parse reads a problem. Memory follows the length of the text, never the
// declared DIMENSION.
func Parse(text string) (*Problem, error) {
	doc, err := scan(text, "TSP")
	if err != nil {
		return nil, err
	}
	p := &Problem{Directed: doc.keys[keyType].word() == "ATSP"}
	if p.Distance, err = doc.distance(); err != nil {
		return nil, err
	}
	firstNode := 1
	if p.Distance == Explicit {
		err = p.readMatrix(doc)
	} else {
		firstNode, err = p.readPoints(doc)
	}
	if err != nil {
		return nil, err
	}
	p.Labels = make([]string, p.Size)
	for i := range p.Labels {
		p.Labels[i] = strconv.Itoa(firstNode + i)
	}
	p.readDisplay(doc)
	if err := p.readFixedEdges(doc.sections[sectionFixed], firstNode); err != nil {
		return nil, err
	}
	return p, nil
}

func (d *document) distance() (Distance, error) {
	key, declared := d.keys[keyWeightType]
	switch distance := Distance(key.word()); {
	case !declared && d.sections[sectionWeights] != nil:
		return Explicit, nil
	case !declared:
		return "", errors.New("there is no EDGE_WEIGHT_TYPE: add a line such as \"EDGE_WEIGHT_TYPE: EUC_2D\"")
	case distance == Explicit || distance.axes() > 0:
		return distance, nil
	case distance == "XRAY1" || distance == "XRAY2" || distance == "SPECIAL":
		return "", textio.Errorf(key.line, "EDGE_WEIGHT_TYPE %s is not supported, as it needs a function from outside the file: give the weights as an EXPLICIT matrix", distance)
	default:
		return "", textio.Errorf(key.line, "unknown EDGE_WEIGHT_TYPE %s: use EXPLICIT, EUC_2D, EUC_3D, CEIL_2D, MAN_2D, MAN_3D, MAX_2D, MAX_3D, ATT or GEO", textio.Quote(key.value))
	}
}

func (p *Problem) readPoints(doc *document) (firstNode int, err error) {
	if weights := doc.sections[sectionWeights]; weights != nil {
		return 0, textio.Errorf(weights.line, "there is an EDGE_WEIGHT_SECTION, but the EDGE_WEIGHT_TYPE is %s: make it EXPLICIT, or remove the section", p.Distance)
	}
	nodes := doc.sections[sectionNodes]
	if nodes == nil {
		return 0, textio.Errorf(doc.keys[keyWeightType].line, "EDGE_WEIGHT_TYPE %s needs a NODE_COORD_SECTION, and there is none", p.Distance)
	}
	if p.Points, firstNode, err = nodes.points(doc.dimension, p.Distance.axes()); err != nil {
		return 0, err
	}
	p.Size = len(p.Points)
	if p.Distance == Geo {
		p.radians = make([][2]float64, p.Size)
		for i, point := range p.Points {
			p.radians[i] = [2]float64{geoRadians(point[0]), geoRadians(point[1])}
		}
	}
	return firstNode, nil
}

// readDisplay passes over faulty display data, which changes no weight.
func (p *Problem) readDisplay(doc *document) {
	display := doc.sections[sectionDisplay]
	if display == nil && p.Distance == Explicit {
		display = doc.sections[sectionNodes]
	}
	if display != nil {
		p.Display, _, _ = display.points(p.Size, 2)
	}
}

// points reads records of a node number and its coordinates. The nodes count
// from 1 or, as some programs write them, from 0. A dimension of 0 is unknown.
func (s *section) points(dimension, axes int) (points [][]float64, firstNode int, err error) {
	width := axes + 1
	size := len(s.numbers) / width
	if size == 0 || len(s.numbers)%width != 0 || dimension > 0 && size != dimension {
		return nil, 0, s.miscounted(dimension, width)
	}
	firstNode = 1
	for record := range slices.Chunk(s.numbers, width) {
		if record[0] == 0 {
			firstNode = 0
		}
	}
	points = make([][]float64, size)
	for at := 0; at < len(s.numbers); at += width {
		vertex, err := s.vertex(at, firstNode, size)
		if err != nil {
			return nil, 0, err
		}
		if points[vertex] != nil {
			return nil, 0, textio.Errorf(s.lines.lineOf(at), "node %d is listed twice: give each node one line", vertex+firstNode)
		}
		points[vertex] = s.numbers[at+1 : at+width : at+width]
		for axis, x := range points[vertex] {
			if !textio.IsFinite(x) {
				return nil, 0, textio.Errorf(s.lines.lineOf(at+1+axis), "node %d has the coordinate %v: give a finite number", vertex+firstNode, x)
			}
		}
	}
	return points, firstNode, nil
}

// miscounted blames the first line that is not one whole record, if there is
// one, and otherwise the DIMENSION.
func (s *section) miscounted(dimension, width int) error {
	for i, start := range s.lines {
		end := len(s.numbers)
		if i+1 < len(s.lines) {
			end = s.lines[i+1].first
		}
		if count := end - start.first; count%width != 0 {
			return textio.Errorf(start.line, "expected a node number and %d coordinates, but found %d numbers: correct the line or the EDGE_WEIGHT_TYPE", width-1, count)
		}
	}
	if dimension == 0 {
		return textio.Errorf(s.line, "the %s is empty", s.name)
	}
	return textio.Errorf(s.line, "DIMENSION is %d, but the %s has %d nodes: correct one of them", dimension, s.name, len(s.numbers)/width)
}

// vertex converts the node number at an index of the section.
func (s *section) vertex(at, firstNode, size int) (int, error) {
	node, last := s.numbers[at], firstNode+size-1
	if node < float64(firstNode) || node > float64(last) || node != float64(int(node)) {
		return 0, textio.Errorf(s.lines.lineOf(at), "%s is not a node number: the nodes run from %d to %d", textio.FormatNumber(node), firstNode, last)
	}
	return int(node) - firstNode, nil
}

func (p *Problem) readFixedEdges(fixed *section, firstNode int) error {
	if fixed == nil {
		return nil
	}
	count := len(fixed.numbers)
	for count > 0 && fixed.numbers[count-1] == -1 {
		count--
	}
	if count%2 != 0 {
		return textio.Errorf(fixed.lines.lineOf(count-1), "a fixed edge has only one end: list pairs of nodes, then -1")
	}
	p.FixedEdges = make([][2]int, count/2)
	for at := range count {
		vertex, err := fixed.vertex(at, firstNode, p.Size)
		if err != nil {
			return err
		}
		p.FixedEdges[at/2][at%2] = vertex
	}
	return nil
}
