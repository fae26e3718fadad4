package report

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/color"
	"image/png"
	"iter"
	"math"
	"slices"
)

// A pattern counts the entries of a matrix in a grid of cells.
type pattern struct {
	rows, cols, entries int
	cellRows, cellCols  int // whole numbers, or the cells would beat against the entries
	height, width       int
	counts              []int
}

const mostCells = 200 // on a side

// newPattern takes the ascending rows of each column in turn.
func newPattern(rows, cols int, columns iter.Seq[[]int32]) *pattern {
	over := func(a, b int) int { return max((a+b-1)/b, 1) }
	p := &pattern{rows: rows, cols: cols, cellRows: over(rows, mostCells), cellCols: over(cols, mostCells)}
	p.height, p.width = over(rows, p.cellRows), over(cols, p.cellCols)
	p.counts = make([]int, p.height*p.width)
	j := 0
	for column := range columns {
		p.entries += len(column)
		for len(column) > 0 {
			y := int(column[0]) / p.cellRows
			inCell, _ := slices.BinarySearch(column, int32(min((y+1)*p.cellRows, rows)))
			p.counts[y*p.width+j/p.cellCols] += inCell
			column = column[inCell:]
		}
		j++
	}
	return p
}

// shades is the size of the palette, with the clear colour of an empty cell.
const shades = 8

// dataURL returns a PNG with a pixel for each cell, which is the more solid the
// more entries it has. It suits a light page and a dark one.
func (p *pattern) dataURL() markup {
	const faintest = 90 // a lone entry must still show
	palette := color.Palette{color.NRGBA{}}
	for k := range shades - 1 {
		palette = append(palette, color.NRGBA{R: 0x2b, G: 0x6c, B: 0xd9, A: uint8(faintest + (255-faintest)*k/(shades-2))})
	}
	picture := image.NewPaletted(image.Rect(0, 0, p.width, p.height), palette)
	fullest := math.Log(float64(slices.Max(p.counts)))
	for k, n := range p.counts {
		if n > 0 && fullest == 0 {
			picture.Pix[k] = shades - 1
		} else if n > 0 {
			picture.Pix[k] = 1 + uint8(math.Round((shades-2)*math.Log(float64(n))/fullest))
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, picture) // the picture is not empty, and a buffer takes everything
	return markup("data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes()))
}
