package picture

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// panel is one of the two heat maps.
type panel struct {
	title string
	grid  grid
	ticks []plot.Tick // at positions from 0
}

// HeatMap draws the matrix in the file's order and in the tour's. A cell with
// no finite weight, such as one on the diagonal, is grey.
func HeatMap(format Format, order Order, weights Weights) ([]byte, error) {
	colours, err := newPalette()
	if err != nil {
		return nil, err
	}
	n := len(order.Tour)
	asGiven := make([]int, n)
	for item := range asGiven {
		asGiven[item] = item
	}
	panels := []panel{
		newPanel(format, "As given", order.Labels, asGiven, weights),
		newPanel(format, "Ordered: "+order.Title, order.Labels, order.Tour, weights),
	}
	s := newScale(panels[0].grid, panels[1].grid)

	style := textStyle(9)
	if n <= maxLabelled {
		style = textStyle(min(9, 0.9*mapSide/vg.Length(n)))
	}
	var labelRoom vg.Length
	for _, tick := range panels[0].ticks {
		labelRoom = max(labelRoom, vg.Length(math.Ceil(float64(style.Width(tick.Label))))+6)
	}
	const titleRoom, keyRoom = 22, 80
	stride := labelRoom + mapSide + margin
	return render(format, margin+2*stride+keyRoom, margin+labelRoom+mapSide+titleRoom+margin, func(c draw.Canvas) {
		area := vg.Rectangle{Min: vg.Point{X: margin + labelRoom, Y: margin + labelRoom}}
		for _, p := range panels {
			area.Max = area.Min.Add(vg.Point{X: mapSide, Y: mapSide})
			c.DrawImage(area, p.grid.image(s, colours))
			drawTitle(c, area, p.title)
			drawTicks(c, area, style, p.ticks, n)
			area.Min.X += stride
		}
		area.Min.X -= labelRoom
		area.Max.X = area.Min.X + 10
		drawKey(c, area, s, colours)
	})
}

const mapSide = vg.Length(maxCells * 2 / pixelsPerPoint)

func newPanel(format Format, title string, labels []string, items []int, weights Weights) panel {
	n := len(items)
	position := make([]int, n)
	for at, item := range items {
		position[item] = at
	}
	p := panel{title: title, grid: newGrid(position, weights)}
	if n <= maxLabelled {
		for at, item := range items {
			p.ticks = append(p.ticks, plot.Tick{Value: float64(at), Label: shownLabel(format, labels[item], item)})
		}
		return p
	}
	for _, tick := range (plot.DefaultTicks{}).Ticks(0, float64(n)) {
		if !tick.IsMinor() {
			at := max(1, int(tick.Value))
			p.ticks = append(p.ticks, plot.Tick{Value: float64(at - 1), Label: strconv.Itoa(at)})
		}
	}
	return p
}

// newPalette runs from dark for light weights to bright for heavy ones, and
// ends with the grey of an empty cell.
func newPalette() (color.Palette, error) {
	ramp, err := moreland.NewLuminance([]color.Color{
		color.NRGBA{R: 0x20, G: 0x18, B: 0x4c, A: 0xff},
		color.NRGBA{R: 0x2c, G: 0x68, B: 0x8e, A: 0xff},
		color.NRGBA{R: 0x3c, G: 0xb0, B: 0x7c, A: 0xff},
		color.NRGBA{R: 0xf8, G: 0xe6, B: 0x48, A: 0xff},
	})
	if err != nil {
		return nil, fmt.Errorf("building the palette: %w", err)
	}
	ramp.SetMin(0)
	ramp.SetMax(1)
	return append(ramp.Palette(129).Colors(), color.Gray{Y: 0xdc}), nil
}

func shade(fraction float64, colours color.Palette) uint8 {
	return uint8(math.Round(fraction * float64(len(colours)-2)))
}

// image has the full resolution of the picture, since a viewer would blur the
// cells in scaling up.
func (g grid) image(s scale, colours color.Palette) image.Image {
	const side = int(mapSide) * pixelsPerPoint
	img := image.NewPaletted(image.Rect(0, 0, side, side), colours)
	for y := range side {
		for x := range side {
			index := uint8(len(colours) - 1)
			if mean := g.means[y*g.side/side*g.side+x*g.side/side]; !math.IsNaN(mean) {
				index = shade(s.fraction(mean), colours)
			}
			img.SetColorIndex(x, y, index)
		}
	}
	return img
}

func drawTicks(c draw.Canvas, area vg.Rectangle, style text.Style, ticks []plot.Tick, n int) {
	style.XAlign, style.YAlign = text.XRight, text.YCenter
	upright := style
	upright.Rotation = math.Pi / 2
	for _, tick := range ticks {
		offset := mapSide * vg.Length((tick.Value+0.5)/float64(n))
		c.FillText(style, vg.Point{X: area.Min.X - 4, Y: area.Max.Y - offset}, tick.Label)
		c.FillText(upright, vg.Point{X: area.Min.X + offset, Y: area.Min.Y - 4}, tick.Label)
	}
}

func drawKey(c draw.Canvas, area vg.Rectangle, s scale, colours color.Palette) {
	size := area.Size().Scale(pixelsPerPoint)
	bar := image.NewPaletted(image.Rect(0, 0, int(size.X), int(size.Y)), colours)
	for at := range bar.Pix {
		bar.Pix[at] = shade(1-float64(at/bar.Stride)/float64(size.Y-1), colours)
	}
	c.DrawImage(area, bar)
	style := textStyle(9)
	style.XAlign, style.YAlign = text.XLeft, text.YCenter
	for _, fraction := range []float64{0, 0.25, 0.5, 0.75, 1} {
		place := vg.Point{X: area.Max.X + 4, Y: area.Min.Y + mapSide*vg.Length(fraction)}
		c.FillText(style, place, shortNumber(s.low*(1-fraction)+s.high*fraction))
	}
}

func shortNumber(x float64) string {
	if size := math.Abs(x); size >= 100 && size < 1e9 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}
