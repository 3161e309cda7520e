package picture

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// maxDrawn is the most edges and dots in a picture. More would add only to its size.
const maxDrawn = 10_000

// Route draws the tour over the items' positions, which must be finite, with
// its first item marked. Both axes have the same scale.
func Route(format Format, order Order, positions [][2]float64) ([]byte, error) {
	const side, titleRoom = 560, 22
	p := newPlot()
	r := route{format: format, order: order, positions: positions}
	p.Add(r)
	p.X.Tick.Marker, p.Y.Tick.Marker = plot.TickerFunc(axisTicks), plot.TickerFunc(axisTicks)
	return render(format, side, side, func(c draw.Canvas) {
		inner := draw.Crop(c, margin, -2*margin, margin, -margin-titleRoom)
		// The ticks take room, which depends on the range, so this takes two rounds.
		for range 2 {
			area := p.DataCanvas(inner)
			r.setRanges(p, area.Size())
		}
		p.Draw(inner)
		drawTitle(c, inner.Rectangle, order.Title)
	})
}

// route implements plot.Plotter.
type route struct {
	format    Format
	order     Order
	positions [][2]float64
}

func (r route) Len() int { return len(r.positions) }

// XY keeps the coordinates small enough for the axes' arithmetic.
func (r route) XY(item int) (x, y float64) {
	const limit = 1e150
	return max(-limit, min(limit, r.positions[item][0])), max(-limit, min(limit, r.positions[item][1]))
}

func (r route) setRanges(p *plot.Plot, size vg.Point) {
	left, right, bottom, top := plotter.XYRange(r)
	reach := max(-left, right, -bottom, top)
	perPoint := max((right-left)/float64(size.X), (top-bottom)/float64(size.Y), reach*1e-12)
	if perPoint < 1e-100 {
		perPoint = 1 / float64(size.X)
	}
	if perPoint *= 1.04; r.Len() <= maxLabelled {
		perPoint *= 1.15
	}
	halfWidth, halfHeight := perPoint*float64(size.X)/2, perPoint*float64(size.Y)/2
	p.X.Min, p.X.Max = (left+right)/2-halfWidth, (left+right)/2+halfWidth
	p.Y.Min, p.Y.Max = (bottom+top)/2-halfHeight, (bottom+top)/2+halfHeight
}

// axisTicks drops the labels that a huge range would make too long.
func axisTicks(low, high float64) []plot.Tick {
	return slices.DeleteFunc(plot.DefaultTicks{}.Ticks(low, high), func(tick plot.Tick) bool { return len(tick.Label) > 16 })
}

func (r route) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	tour, n := r.order.Tour, r.Len()
	at := func(position int) vg.Point {
		x, y := r.XY(tour[position%n])
		return vg.Point{X: toX(x), Y: toY(y)}
	}
	edges := n - 1
	if r.order.Closed {
		edges++
	}
	// The stride is odd because a heavy tour alternates between far sides.
	stride := (n - 1) / maxDrawn
	stride += 1 + stride%2
	// Heavy tours cross the middle again and again, so the more edges, the fainter each.
	crowding := math.Sqrt(float64(min(n, maxDrawn)))
	line := draw.LineStyle{
		Color: color.NRGBA{R: 0x2c, G: 0x68, B: 0x8e, A: uint8(min(220, 2200/crowding))},
		Width: vg.Length(max(0.3, min(1, 8/crowding))),
	}
	for position := 0; position < edges; position += stride {
		c.StrokeLines(line, []vg.Point{at(position), at(position + 1)})
	}
	dot := draw.GlyphStyle{Color: color.NRGBA{R: 0x20, G: 0x18, B: 0x4c, A: 0xff}, Radius: vg.Length(max(0.6, min(2.5, 40/crowding))), Shape: draw.CircleGlyph{}}
	for position := 0; position < n; position += stride {
		c.DrawGlyph(dot, at(position))
	}
	c.DrawGlyph(draw.GlyphStyle{Color: color.NRGBA{R: 0xd8, G: 0x50, B: 0x18, A: 0xff}, Radius: 4, Shape: draw.CircleGlyph{}}, at(0))
	if n <= maxLabelled {
		style := textStyle(9)
		style.YAlign = text.YBottom
		for position, item := range tour {
			c.FillText(style, at(position).Add(vg.Point{Y: 4}), shownLabel(r.format, r.order.Labels[item], item))
		}
	}
}
