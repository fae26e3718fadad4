package main

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strings"
)

// The picture's layout in pixels, and its reach: up to 2^octaves times the fastest time.
const (
	plotLeft, plotTop, plotWidth, plotHeight = 64, 44, 480, 300
	pictureWidth, pictureHeight              = 760, 400
	octaves                                  = 6
)

// colours can be told apart with the common kinds of colour blindness (Okabe and Ito).
var colours = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}

// slowdowns returns, in ascending order, solver k's time over the least on each model that it solved.
func (c *comparison) slowdowns(k int) (factors []float64) {
	for _, r := range c.rows {
		if o := r.outcomes[k]; o.failure == "" {
			factors = append(factors, o.seconds/fastest(r.outcomes...))
		}
	}
	slices.Sort(factors)
	return factors
}

// profile draws, as SVG, the share of the models that each solver solves within a factor of the
// fastest. See Dolan and Moré, "Benchmarking optimization software with performance profiles" (2002).
func (c *comparison) profile() string {
	var p picture
	p.addf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="13">`, pictureWidth, pictureHeight)
	p.addf(`<rect width="100%%" height="100%%" fill="white"/>`)
	p.text(plotLeft, plotTop-20, "start", fmt.Sprintf("Share of %d models solved within a factor of the fastest time", len(c.rows)))
	p.axes()
	for k, s := range c.solvers {
		style := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="2"`, colours[k%len(colours)])
		if s.recorded {
			style += ` stroke-dasharray="6 3"`
		}
		steps := fmt.Sprintf("M%.1f %.1f", plotX(1), plotY(0))
		for solved, factor := range c.slowdowns(k) {
			if factor <= 1<<octaves {
				steps += fmt.Sprintf("H%.1fV%.1f", plotX(factor), plotY(float64(solved+1)/float64(len(c.rows))))
			}
		}
		p.addf(`<path d="%sH%.1f" %s/>`, steps, plotX(1<<octaves), style)
		x, y := plotX(1<<octaves)+16, plotY(1)+22*float64(k)
		p.addf(`<path d="M%.1f %.1fh24" %s/>`, x, y, style)
		p.text(x+30, y+4, "start", s.label())
	}
	p.addf("</svg>")
	return strings.Join(p, "\n") + "\n"
}

func plotX(factor float64) float64 { return plotLeft + plotWidth*math.Log2(factor)/octaves }

func plotY(share float64) float64 { return plotTop + plotHeight*(1-share) }

// A picture is a list of SVG elements.
type picture []string

func (p *picture) addf(format string, args ...any) { *p = append(*p, fmt.Sprintf(format, args...)) }

func (p *picture) text(x, y float64, anchor, text string) {
	p.addf(`<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, x, y, anchor, html.EscapeString(text))
}

func (p *picture) axes() {
	for factor := 1.0; factor <= 1<<octaves; factor *= 2 {
		p.addf(`<path d="M%.1f %dv%d" stroke="#ddd"/>`, plotX(factor), plotTop, plotHeight)
		p.text(plotX(factor), plotY(0)+18, "middle", fmt.Sprint(factor))
	}
	for percent := 0.0; percent <= 100; percent += 25 {
		p.addf(`<path d="M%d %.1fh%d" stroke="#ddd"/>`, plotLeft, plotY(percent/100), plotWidth)
		p.text(plotLeft-8, plotY(percent/100)+4, "end", fmt.Sprint(percent, "%"))
	}
	p.text(plotLeft+plotWidth/2, plotY(0)+42, "middle", "time over the fastest solver's")
}
