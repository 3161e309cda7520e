//go:build !amd64 || purego

package kernel

// Accelerated reports whether the AVX2 forms are in use.
func Accelerated() bool { return false }

// These names let the dispatch compile. It never calls them.
var (
	matrixRowAVX2 = matrixRowGo
	packAVX2      = packGo
	packedRowAVX2 = packedRowGo
	pointRowAVX2  = pointRowGo
	hideGroupAVX2 = hideGroupGo
	levelsAVX2    = levelsGo
	maskAboveAVX2 = maskAboveGo
	mirroredAVX2  = mirroredGo
)
