package kernel

// vectorPart is how many of n values the AVX2 form takes, four at a time.
func vectorPart(n int) int {
	if Accelerated() {
		return n &^ 3
	}
	return 0
}

// MatrixRow sets dst[v] to the scaled row[v], less price[v].
func MatrixRow(dst, row, price []float64, s *Scaling) {
	done := vectorPart(len(dst))
	if done > 0 {
		matrixRowAVX2(dst[:done], row[:done], price[:done], s)
	}
	matrixRowGo(dst[done:], row[done:], price[done:], s)
}

// Pack converts values that are whole and fit an int32.
func Pack(dst []int32, values []float64) {
	done := vectorPart(len(dst))
	if done > 0 {
		packAVX2(dst[:done], values[:done])
	}
	packGo(dst[done:], values[done:])
}

// PackedRow sets dst[v] to row[v] less price[v].
func PackedRow(dst []float64, row []int32, price []float64) {
	const cacheLine = 16 // values, which the AVX2 form takes at a time
	done := vectorPart(len(dst)) &^ (cacheLine - 1)
	if done > 0 {
		packedRowAVX2(dst[:done], row[:done], price[:done])
	}
	packedRowGo(dst[done:], row[done:], price[done:])
}

// PointRow sets dst[v] to the rounded distance from point to v, less price[v].
// The coordinates of v are columns[v], columns[stride+v] and so on.
func PointRow(dst, columns []float64, stride int, point, price []float64, r *Rounding) {
	done := vectorPart(len(dst))
	if done > 0 {
		pointRowAVX2(dst[:done], columns[:(len(point)-1)*stride+done], stride, point, price[:done], r)
	}
	if done < len(dst) {
		pointRowGo(dst[done:], columns[done:], stride, point, price[done:], r)
	}
}

// HideGroup sets dst[v] to −Inf wherever groups[v] is group.
func HideGroup(dst []float64, groups []int32, group int32) {
	done := vectorPart(len(dst))
	if done > 0 {
		hideGroupAVX2(dst[:done], groups[:done], group)
	}
	hideGroupGo(dst[done:], groups[done:], group)
}

// LevelsOf takes one or more whole words of values, of which none is NaN.
func LevelsOf(values []float64) (l Levels) {
	if Accelerated() {
		levelsAVX2(&l, values[:max(Word, len(values)/Word*Word)])
		return l
	}
	levelsGo(&l, values)
	return l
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
