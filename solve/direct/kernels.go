package direct

// The inner loops of LDLᵀ, in portable form. The assembly files have their vector forms.

// An extension adds rows [lo, hi) of a child's update matrix to the parent.
// It may add to entries below the diagonal too.
type extension struct {
	from, to []float64
	relative []int32 // the parent's index of each row and column
	spans    []span
	lo, hi   int
	width    int // of a row's real or imaginary part in to
	origin   int // the parent's index of the first row and column of to
	parts    int
}

func (e *extension) addPortably() {
	size := len(e.relative)
	for i := e.lo; i < e.hi; i++ {
		relative := e.relative[i:]
		for part := range e.parts {
			from := e.from[(i*e.parts+part)*size+i:][:len(relative)]
			start := ((int(relative[0])-e.origin)*e.parts+part)*e.width - e.origin
			for j, at := range relative {
				e.to[start+int(at)] += from[j]
			}
		}
	}
}

// An elimination applies a factored diagonal block of up to four pivots to their
// rows, over len(growth) columns. Complex numbers are pairs.
type elimination struct {
	rows, scaled, growth []float64
	count, width         int
	multiplier           [4][4][2]float64 // L
	inverse              [4][2]float64    // D⁻¹
	weight               [4]float64       // |D⁻¹|
}

func (e *elimination) runReal() {
	for i := range e.count {
		row, scaled := e.rows[i*e.width:][:len(e.growth)], e.scaled[i*e.width:][:len(e.growth)]
		for k := range i {
			subtractMultiple(row, e.multiplier[i][k][0], e.scaled[k*e.width:][:len(row)])
		}
		for j, v := range row {
			scaled[j], row[j] = v, v*e.inverse[i][0]
			e.growth[j] += v * v * e.weight[i]
		}
	}
}

func (e *elimination) runComplex() {
	for j := range e.growth {
		var column [4]complex128
		for i := range e.count {
			row, scaled := e.rows[2*i*e.width+j:], e.scaled[4*i*e.width+j:]
			v := complex(row[0], row[e.width])
			for k, u := range column[:i] {
				v -= complex(e.multiplier[i][k][0], e.multiplier[i][k][1]) * u
			}
			column[i] = v
			l, re, im := v*complex(e.inverse[i][0], e.inverse[i][1]), real(v), imag(v)
			row[0], row[e.width] = real(l), imag(l)
			scaled[0], scaled[e.width], scaled[2*e.width], scaled[3*e.width] = re, im, -im, re
			e.growth[j] += (re*re + im*im) * e.weight[i]
		}
	}
}

// lanes holds one row of a solve: eight real right-hand sides, or the real and
// then the imaginary parts of four complex ones.
type lanes [8]float64

// A sweep is the part of a triangular solve that one panel does.
type sweep struct {
	x             []lanes
	rows          []int32 // the front's rows of x
	panel         []float64
	pivots, width int
	parts         int
}

// addMultiple adds to y the product of x and sign times entry (k, j) of the panel.
func (s *sweep) addMultiple(y, x *lanes, sign float64, k, j int) {
	at := k*s.parts*s.width + j
	re := sign * s.panel[at]
	for c := range y {
		y[c] += re * x[c]
	}
	if s.parts == 2 {
		im := sign * s.panel[at+s.width]
		for c := range 4 {
			y[c] -= im * x[c+4]
			y[c+4] += im * x[c]
		}
	}
}

// forwardPortably applies L⁻¹.
func (s *sweep) forwardPortably() {
	for k, row := range s.rows[:s.pivots] {
		for j := k + 1; j < len(s.rows); j++ {
			s.addMultiple(&s.x[s.rows[j]], &s.x[row], -1, k, j)
		}
	}
}

// backwardPortably applies L⁻ᵀ D⁻¹.
func (s *sweep) backwardPortably() {
	for k := s.pivots - 1; k >= 0; k-- {
		var sum lanes
		s.addMultiple(&sum, &s.x[s.rows[k]], 1, k, k)
		for j := k + 1; j < len(s.rows); j++ {
			s.addMultiple(&sum, &s.x[s.rows[j]], -1, k, j)
		}
		s.x[s.rows[k]] = sum
	}
}

func (e *elimination) runPortably(parts int) {
	if parts == 1 {
		e.runReal()
	} else {
		e.runComplex()
	}
}
