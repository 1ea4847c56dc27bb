package solve

// Sequence returns a factor for one goroutine that solves one block after
// another, as a Krylov recurrence does. A recycling solver then carries what it
// learns from each call to the next. It cannot do that in f itself, whose
// results must not depend on the order of concurrent calls. Any factor without
// a Sequence method is returned as it is.
func Sequence(f RealFactor) RealFactor {
	if s, ok := f.(interface{ Sequence() RealFactor }); ok {
		return s.Sequence()
	}
	return f
}
