package picture

import (
	"image"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/maxtsp/maxtsp/internal/files/table"
)

const (
	// mapSide gives each of the most cells two pixels.
	mapSide  = vg.Length(maxCells * 2 / pixelsPerPoint)
	keyWidth = vg.Length(10)
	// labelGap lies between a label and what it names.
	labelGap = vg.Length(4)
	upright  = math.Pi / 2
)

// comparison is two heat maps side by side, and their colour key.
type comparison struct {
	before, after panel
	title         string // of the second
	remark        string // ends the title of the first
	scale         scale
}

// panel is one heat map.
type panel struct {
	rows, columns axis
	grid          grid
}

func newPanel(rows, columns axis, cells Cells) panel {
	return panel{rows, columns, newGrid(rows.order, columns.order, cells)}
}

// axis is the rows or the columns of a panel.
type axis struct {
	labels []string // by item
	order  []int
	strips []strip // or nil
}

func asGiven(labels []string) axis {
	return axis{labels: labels, order: table.Counting(0, len(labels))}
}

// ruler is the labels along one side of a map. A tick's value is a fraction of that side.
type ruler struct {
	ticks []plot.Tick
	style text.Style
}

// ruler names each item if there is room, and otherwise numbers some positions.
func (a axis) ruler(format Format) ruler {
	n := float64(len(a.order))
	r := ruler{style: format.textStyle(labelSize)}
	if n <= maxLabelled {
		r.style.Font.Size = min(labelSize, 0.9*mapSide/vg.Length(n))
		for at, item := range a.order {
			r.ticks = append(r.ticks, plot.Tick{Value: (float64(at) + 0.5) / n, Label: shownLabel(format, a.labels[item], item)})
		}
		return r
	}
	for _, tick := range (span{0, n}).ticks() {
		position := max(1, tick.Value)
		r.ticks = append(r.ticks, plot.Tick{Value: (position - 0.5) / n, Label: strconv.Itoa(int(position))})
	}
	return r
}

func (s scale) ruler(format Format) ruler {
	r := ruler{s.shown.ticks(), format.textStyle(labelSize)}
	for i, tick := range r.ticks {
		r.ticks[i].Value = s.shown.fraction(tick.Value)
	}
	return r
}

// room is what the longest label needs, in whole points so that the cells fall on pixels.
func (r ruler) room() vg.Length {
	// The viewer of an SVG may fall back on a font that is this much wider.
	const widerFont = 1.15
	var widest vg.Length
	for _, tick := range r.ticks {
		widest = max(widest, r.style.Width(tick.Label))
	}
	return vg.Length(math.Ceil(widerFont*float64(widest))) + labelGap
}

// draw sets the labels along the line from start to end.
func (r ruler) draw(c draw.Canvas, start, end vg.Point, anchor text.XAlignment, rotation float64) {
	r.style.XAlign, r.style.YAlign, r.style.Rotation = anchor, text.YCenter, rotation
	for _, tick := range r.ticks {
		c.FillText(r.style, start.Add(end.Sub(start).Scale(vg.Length(tick.Value))), tick.Label)
	}
}

func (c comparison) render(format Format) ([]byte, error) {
	left, below := c.before.rows.ruler(format).room(), c.before.columns.ruler(format).room()
	key := c.scale.ruler(format)
	stride := left + mapSide + margin
	beside, above := c.after.room()
	width, height := margin+2*stride+beside+keyWidth+key.room()+margin, margin+below+mapSide+above+titleRoom+margin
	return render(format, width, height, func(canvas draw.Canvas) {
		area := func(x, width vg.Length) vg.Rectangle {
			return vg.Rectangle{Min: vg.Point{X: x, Y: margin + below}, Max: vg.Point{X: x + width, Y: margin + below + mapSide}}
		}
		c.before.draw(canvas, format, area(margin+left, mapSide), c.scale, "As given"+c.remark)
		c.after.draw(canvas, format, area(margin+left+stride, mapSide), c.scale, "Ordered: "+c.title)

		bar := area(margin+2*stride+beside, keyWidth)
		canvas.DrawImage(bar, c.scale.bar().image(bar, c.scale))
		x := bar.Max.X + labelGap
		key.draw(canvas, vg.Point{X: x, Y: bar.Min.Y}, vg.Point{X: x, Y: bar.Max.Y}, text.XLeft, 0)
	})
}

// room is what the strips need to the right of the map and above it. Where both axes have
// strips they are the same, and are shown once.
func (p panel) room() (beside, above vg.Length) {
	if p.rows.strips != nil {
		return roomFor(p.rows.strips), 0
	}
	return 0, roomFor(p.columns.strips)
}

func (p panel) draw(c draw.Canvas, format Format, area vg.Rectangle, s scale, title string) {
	c.DrawImage(area, p.grid.image(area, s))
	rightEdge(area).drawLines(c, p.rows.strips, s.ink)
	topEdge(area).drawLines(c, p.columns.strips, s.ink)
	rightEdge(area).drawBars(c, p.rows.strips)
	_, above := p.room()
	if above > 0 {
		topEdge(area).drawBars(c, p.columns.strips)
	}
	drawTitle(c, format, vg.Rectangle{Min: area.Min, Max: area.Max.Add(vg.Point{Y: above})}, title)
	x, y := area.Min.X-labelGap, area.Min.Y-labelGap
	p.rows.ruler(format).draw(c, vg.Point{X: x, Y: area.Max.Y}, vg.Point{X: x, Y: area.Min.Y}, text.XRight, 0)
	p.columns.ruler(format).draw(c, vg.Point{X: area.Min.X, Y: y}, vg.Point{X: area.Max.X, Y: y}, text.XRight, upright)
}

// bar is the key's colours, as one column from the highest value down.
func (s scale) bar() grid {
	g := grid{maxCells, 1, make([]float64, maxCells)}
	for row := range g.means {
		down := float64(row) / (maxCells - 1)
		g.means[row] = s.shown.high*(1-down) + s.shown.low*down
	}
	return g
}

// image has the full resolution of the area, since a viewer would blur the
// cells in scaling up.
func (g grid) image(area vg.Rectangle, s scale) image.Image {
	size := area.Size().Scale(pixelsPerPoint)
	width, height := int(size.X), int(size.Y)
	img := image.NewPaletted(image.Rect(0, 0, width, height), s.colours)
	for y := range height {
		row := g.means[y*g.rows/height*g.columns:]
		for x := range width {
			img.SetColorIndex(x, y, s.index(row[x*g.columns/width]))
		}
	}
	return img
}
