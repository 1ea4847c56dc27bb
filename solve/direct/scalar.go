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
		z := *(*complex128)(unsafe.Pointer(&x))
		return math.Abs(real(z)) + math.Abs(imag(z))
	}
	return math.Abs(*(*float64)(unsafe.Pointer(&x)))
}

// fromReal converts v to T.
func fromReal[T scalar](v float64) T { return join[T](v, 0) }

// parts is the number of float64 values in a T.
func parts[T scalar]() int {
	var x T
	return int(unsafe.Sizeof(x) / 8)
}

// split returns the real and imaginary parts of x.
func split[T scalar](x T) (re, im float64) {
	if unsafe.Sizeof(x) == 16 {
		z := *(*complex128)(unsafe.Pointer(&x))
		return real(z), imag(z)
	}
	return *(*float64)(unsafe.Pointer(&x)), 0
}

// join returns re + i·im, or re if T is real.
func join[T scalar](re, im float64) T {
	var x T
	if unsafe.Sizeof(x) == 16 {
		z := complex(re, im)
		return *(*T)(unsafe.Pointer(&z))
	}
	return *(*T)(unsafe.Pointer(&re))
}

// reciprocal is 1/x without the care for overflow that makes complex division slow.
func reciprocal[T scalar](x T) T {
	if unsafe.Sizeof(x) == 16 {
		z := *(*complex128)(unsafe.Pointer(&x))
		scale := 1 / (real(z)*real(z) + imag(z)*imag(z))
		z = complex(real(z)*scale, -imag(z)*scale)
		return *(*T)(unsafe.Pointer(&z))
	}
	return 1 / x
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

// columns returns a view of columns [lo, hi).
func (b block[T]) columns(lo, hi int) block[T] {
	return block[T]{b.data[lo:], b.rows, hi - lo, b.stride}
}

func (b block[T]) copyFrom(from block[T]) {
	for i := range int32(b.rows) {
		copy(b.row(i), from.row(i))
	}
}
