package tsplib

import "math"

// Distance is an EDGE_WEIGHT_TYPE.
type Distance string

// The supported distance types.
const (
	Explicit Distance = "EXPLICIT"
	Euc2D    Distance = "EUC_2D"
	Euc3D    Distance = "EUC_3D"
	Ceil2D   Distance = "CEIL_2D"
	Man2D    Distance = "MAN_2D"
	Man3D    Distance = "MAN_3D"
	Max2D    Distance = "MAX_2D"
	Max3D    Distance = "MAX_3D"
	Att      Distance = "ATT"
	Geo      Distance = "GEO"
)

// axes is the number of coordinates of a point, and 0 if d takes no points.
func (d Distance) axes() int {
	switch d {
	case Euc2D, Ceil2D, Man2D, Max2D, Att, Geo:
		return 2
	case Euc3D, Man3D, Max3D:
		return 3
	default:
		return 0
	}
}

// Weight returns the weight between the vertices i and j, counted from 0. It
// is safe for concurrent use.
//
// Every product is wrapped in float64(), which keeps the compiler from fusing
// it with a sum and so changing the rounding on some processors.
func (p *Problem) Weight(i, j int) float64 {
	switch p.Distance {
	case Explicit:
		return p.Matrix[i][j]
	case Geo:
		return geoDistance(p.radians[i], p.radians[j])
	}
	var sum, squares, largest float64
	for axis, x := range p.Points[i] {
		delta := math.Abs(x - p.Points[j][axis])
		sum += delta
		squares += float64(delta * delta)
		largest = max(largest, delta)
	}
	switch p.Distance {
	case Man2D, Man3D:
		return nearest(sum)
	case Max2D, Max3D:
		return nearest(largest)
	case Ceil2D:
		return math.Ceil(math.Sqrt(squares))
	case Att:
		return math.Ceil(math.Sqrt(squares / 10))
	default:
		return nearest(math.Sqrt(squares))
	}
}

func nearest(x float64) float64 {
	return math.Floor(x + 0.5)
}

// geoRadians converts DDD.MM. The manual rounds the degrees, but the published
// tour lengths come from truncating them, and from this short value of pi.
func geoRadians(x float64) float64 {
	const pi = 3.141592
	degrees := math.Trunc(x)
	return pi * (degrees + 5*(x-degrees)/3) / 180
}

func geoDistance(a, b [2]float64) float64 {
	const earthRadius = 6378.388
	q1 := math.Cos(a[1] - b[1])
	q2 := math.Cos(a[0] - b[0])
	q3 := math.Cos(a[0] + b[0])
	cosine := 0.5 * (float64((1+q1)*q2) - float64((1-q1)*q3))
	return math.Floor(float64(earthRadius*math.Acos(max(-1, min(1, cosine)))) + 1)
}
