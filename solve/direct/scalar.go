package direct

import (
	"math"
	"unsafe"
)

// A scalar is the type of a matrix entry.
type scalar interface{ float64 | complex128 }

// isComplex is a constant in each instantiation, unlike a type switch.
func isComplex[T scalar]() bool {
	var x T
	return unsafe.Sizeof(x) == 16
}

// magnitude returns |Re x| + |Im x|.
func magnitude[T scalar](x T) float64 {
	if unsafe.Sizeof(x) == 16 {
		z := (*[2]float64)(unsafe.Pointer(&x))
		return math.Abs(z[0]) + math.Abs(z[1])
	}
	return math.Abs(*(*float64)(unsafe.Pointer(&x)))
}

// fromReal converts v to T.
func fromReal[T scalar](v float64) (x T) {
	*(*float64)(unsafe.Pointer(&x)) = v
	return x
}

// A block is a row-major matrix.
type block[T scalar] struct {
	data               []T
	rows, cols, stride int
}

func newBlock[T scalar](rows, cols int) block[T] {
	return block[T]{make([]T, rows*cols), rows, cols, cols}
}

func (b block[T]) row(i int32) []T { return b.data[int(i)*b.stride:][:b.cols] }
