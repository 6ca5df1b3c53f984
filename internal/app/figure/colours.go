package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/palette/moreland"
)

// spinColour gives each total spin its hue in every figure. The first are from the
// palette of Okabe and Ito, and those that one N can have are told apart by colour-blind readers.
func spinColour(spin float64) color.RGBA {
	palette := []color.RGBA{
		{0, 114, 178, 255}, {106, 61, 154, 255}, // 0, 1/2
		{213, 94, 0, 255}, {230, 159, 0, 255},
		{0, 158, 115, 255}, {86, 180, 233, 255},
		{204, 121, 167, 255}, {17, 100, 51, 255},
		{90, 70, 40, 255}, {136, 34, 85, 255},
		{153, 153, 51, 255}, {110, 130, 150, 255},
		{30, 30, 90, 255}, {240, 110, 120, 255},
	}
	return palette[int(math.Round(2*spin))%len(palette)]
}

// neutral is for what has no spin.
func neutral() color.RGBA { return color.RGBA{40, 40, 40, 255} }

// unknown is the grey of where nothing was computed.
func unknown() color.RGBA { return color.RGBA{236, 236, 236, 255} }

// tint is the pale colour of a band. It is opaque, so it looks the same in every format.
func tint(c color.RGBA) color.RGBA {
	pale := func(channel uint8) uint8 { return 255 - (255-channel)/4 }
	return color.RGBA{pale(c.R), pale(c.G), pale(c.B), 255}
}

// gradient blends evenly spaced colours, for a part from 0 to 1.
func gradient(part float64, stops ...color.RGBA) color.RGBA {
	position := min(max(part, 0), 1) * float64(len(stops)-1)
	i := min(int(position), len(stops)-2)
	return blend(stops[i], stops[i+1], position-float64(i))
}

// seriesColour grows lighter with the value of a second key, and keeps clear of the spins' hues.
func seriesColour(index, count int) color.RGBA {
	part := float64(index) / float64(max(count-1, 2))
	return gradient(part, color.RGBA{20, 20, 30, 255}, color.RGBA{205, 35, 75, 255}, color.RGBA{175, 170, 70, 255})
}

// mapColour grows lighter from a deep violet to yellow, so it also reads in grey.
func mapColour(part float64) color.RGBA {
	return gradient(part, color.RGBA{60, 20, 100, 255}, color.RGBA{55, 85, 145, 255}, color.RGBA{35, 145, 145, 255}, color.RGBA{100, 200, 100, 255}, color.RGBA{250, 230, 50, 255})
}

// densityColours have a linearly rising lightness, or for a signed density diverge from grey at zero.
func densityColours(signed bool) func(part float64) color.RGBA {
	colours, shades := moreland.ExtendedBlackBody(), make([]color.RGBA, 255) // odd, so that zero has a shade
	if signed {
		colours = moreland.SmoothBlueRed()
	}
	colours.SetMax(float64(len(shades)))
	colours.SetMin(0)
	for i := range shades {
		shade, _ := colours.At(float64(i) + 0.5) // fails only out of range
		shades[i] = color.RGBAModel.Convert(shade).(color.RGBA)
	}
	return func(part float64) color.RGBA {
		return shades[int(min(max(part*float64(len(shades)), 0), float64(len(shades)-1)))]
	}
}

// reliefColour runs from a deep blue in the wells to nearly white.
func reliefColour(part float64) color.RGBA {
	return gradient(part, color.RGBA{8, 40, 100, 255}, color.RGBA{100, 165, 210, 255}, color.RGBA{245, 249, 253, 255})
}

// shade is the colour of a value on a scale, or grey if it is not a number.
func shade(colours func(part float64) color.RGBA, scale axis, value float64) color.RGBA {
	if part := scale.part(value); !math.IsNaN(part) {
		return colours(part)
	}
	return color.RGBA{128, 128, 128, 255}
}
