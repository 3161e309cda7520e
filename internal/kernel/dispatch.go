package kernel

// MatrixRow sets dst[v] to the scaled row[v], less price[v].
func MatrixRow(dst, row, price []float64, s *Scaling) {
	done := 0
	if Accelerated() && len(dst) >= 4 {
		done = len(dst) &^ 3
		matrixRowAVX2(dst[:done], row[:done], price[:done], s)
	}
	matrixRowGo(dst[done:], row[done:], price[done:], s)
}

// PointRow sets dst[v] to the rounded distance from point to v, less price[v].
// The coordinates of v are columns[v], columns[stride+v] and so on.
func PointRow(dst, columns []float64, stride int, point, price []float64, r *Rounding) {
	done := 0
	if Accelerated() && len(dst) >= 4 {
		done = len(dst) &^ 3
		pointRowAVX2(dst[:done], columns[:(len(point)-1)*stride+done], stride, point, price[:done], r)
	}
	if done < len(dst) {
		pointRowGo(dst[done:], columns[done:], stride, point, price[done:], r)
	}
}

// HideGroup sets dst[v] to −Inf wherever groups[v] is group.
func HideGroup(dst []float64, groups []int32, group int32) {
	done := 0
	if Accelerated() && len(dst) >= 4 {
		done = len(dst) &^ 3
		hideGroupAVX2(dst[:done], groups[:done], group)
	}
	hideGroupGo(dst[done:], groups[done:], group)
}

// LaneMax sets maxima[i] to the largest of values[i], values[i+Lanes] and so
// on. There is at least one word of values, and none is NaN.
func LaneMax(maxima *[Lanes]float64, values []float64) {
	if Accelerated() {
		laneMaxAVX2(maxima, values[:max(Word, len(values)/Word*Word)])
		return
	}
	laneMaxGo(maxima, values)
}

// MaskAbove sets the bit of each value above the threshold, and clears the rest.
func MaskAbove(mask []uint64, values []float64, threshold float64) {
	if Accelerated() && len(mask) > 0 {
		maskAboveAVX2(mask, values[:len(mask)*Word], threshold)
		return
	}
	maskAboveGo(mask, values, threshold)
}

// Mirrored walks the four rows of a square matrix from row on, four columns at
// a time between from and to. It returns the first column of the first 4×4
// tile that differs from its mirror image or leaves the interval, or that of
// the columns left over.
func Mirrored(rows [][]float64, row, from, to int, within *Interval) int {
	band, below := rows[row:row+4], rows[from:to]
	if Accelerated() {
		return from + mirroredAVX2(band, below, row, from, within)
	}
	return from + mirroredGo(band, below, row, from, within)
}
