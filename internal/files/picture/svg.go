package picture

import (
	"image/color"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// These begin a text that is anchored at its end or its middle. No label has
// them, since labels are made printable.
const endMark, middleMark = "\x01", "\x02"

// anchoredText leaves the alignment of a line of text to the viewer of an SVG.
// Package vgsvg would work out where the line starts, which is right only in the
// font that it measured.
type anchoredText struct{ text.Handler }

// Draw marks the text with its anchor, for renderSVG to turn into an attribute.
func (a anchoredText) Draw(c vg.Canvas, line string, style text.Style, at vg.Point) {
	switch style.XAlign {
	case text.XRight:
		line = endMark + line
	case text.XCenter:
		line = middleMark + line
	}
	style.XAlign = text.XLeft
	a.Handler.Draw(c, line, style, at)
}

func renderSVG(width, height vg.Length, paint func(draw.Canvas)) ([]byte, error) {
	canvas := vgsvg.New(width, height)
	whole := draw.New(canvas)
	// An SVG is transparent, which would hide its text on a dark page.
	whole.SetColor(color.White)
	whole.Fill(whole.Path())
	paint(whole)
	var out strings.Builder
	_, err := canvas.WriteTo(&out)
	// Each pattern has a character that vgsvg escapes in text, so no label can match.
	amend := strings.NewReplacer(
		">"+endMark, ` text-anchor="end">`,
		">"+middleMark, ` text-anchor="middle">`,
		`"font-family:Liberation Sans;`, `"font-family:'Liberation Sans',Arial,Helvetica,sans-serif;`,
		// vgsvg embeds PNG data under the wrong media type, which strict viewers refuse.
		`href="data:image/jpg;`, `href="data:image/png;`,
	)
	return []byte(amend.Replace(out.String())), err
}
