package report

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A chart plots curves against the iterations.
type chart struct {
	title    string
	ofErrors bool
	samples  []sample
	curves   []curve
}

type curve struct {
	name  string
	value func(sample) float64
}

// The plot's place in a picture whose text is still legible on a phone.
const (
	chartWidth, chartHeight = 420, 250
	plotTop, plotBottom     = 10, 210
	plotRight               = 402
	digitWidth              = 7
)

// A frame places samples in the picture.
type frame struct {
	across, up axis
	left       float64
}

func (f frame) x(iteration float64) float64 {
	return f.left + (plotRight-f.left)*f.across.place(iteration)
}
func (f frame) y(value float64) float64 { return plotBottom - (plotBottom-plotTop)*f.up.place(value) }

// plottable leaves room to round an axis outwards.
func plottable(v float64) bool { return math.Abs(v) < 1e150 }

// draw draws nothing if there is nothing to plot.
func (c chart) draw(p page) {
	var values []float64
	lastIteration := 0
	for _, s := range c.samples {
		lastIteration = max(lastIteration, s.iteration)
		for _, curve := range c.curves {
			if v := curve.value(s); plottable(v) {
				values = append(values, v)
			}
		}
	}
	if values == nil {
		return
	}
	f := frame{across: linearAxis(0, float64(lastIteration), 1), up: valueAxis(values)}
	if c.ofErrors {
		f.up = errorAxis(slices.Min(values), slices.Max(values))
	}
	for _, tick := range f.up.ticks {
		f.left = max(f.left, float64(digitWidth*(len(f.up.label(tick))+2)))
	}
	p.printf("<figure>\n<h3>%s</h3>", c.title)
	p.printf(`<svg viewBox="0 0 %d %d" role="img" aria-label="%s">`, chartWidth, chartHeight, c.title)
	f.drawAxes(p)
	for k, s := range c.samples {
		if k > 0 && s.attempt != c.samples[k-1].attempt {
			p.printf(`<path class="restart" d="M%.1f %dV%d"/>`, f.x(float64(s.iteration)), plotTop, plotBottom)
		}
	}
	for k, curve := range c.curves {
		p.printf(`<path class="curve c%d" d="%s"/>`, k, c.path(f, curve))
	}
	p.printf("</svg>\n<figcaption>")
	for k, curve := range c.curves {
		p.printf(`<span class="key"><i class="c%d"></i>%s</span>`, k, curve.name)
	}
	p.printf("</figcaption>\n</figure>")
}

func (f frame) drawAxes(p page) {
	for _, tick := range f.up.ticks {
		p.printf(`<path class="grid" d="M%.1f %.1fH%d"/><text class="end" x="%.1f" y="%.1f">%s</text>`,
			f.left, f.y(tick), plotRight, f.left-digitWidth, f.y(tick)+4, f.up.label(tick))
	}
	for _, tick := range f.across.ticks {
		p.printf(`<path class="grid" d="M%.1f %dv4"/><text x="%.1f" y="%d">%s</text>`,
			f.x(tick), plotBottom, f.x(tick), plotBottom+18, f.across.label(tick))
	}
	p.printf(`<text x="%.1f" y="%d">iteration</text>`, (f.left+plotRight)/2, chartHeight-4)
}

// path breaks between attempts. Each piece begins with a dot, so that one of a single sample shows.
func (c chart) path(f frame, curve curve) markup {
	var d strings.Builder
	joined := false
	for k, s := range c.samples {
		v := curve.value(s)
		if !plottable(v) {
			joined = false
			continue
		}
		if x, y := f.x(float64(s.iteration)), f.y(v); joined && s.attempt == c.samples[k-1].attempt {
			fmt.Fprintf(&d, "L%.1f %.1f", x, y)
		} else {
			fmt.Fprintf(&d, "M%.1f %.1fh0", x, y)
		}
		joined = true
	}
	return markup(d.String())
}
