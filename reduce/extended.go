package reduce

import "context"

// newExtended takes blocks in turn from the low and the high end of the spectrum, as
// the extended Krylov space of G⁻¹C and C⁻¹G does. A circuit's G and C are both
// singular as a rule, so shifts well below and above the band's top stand for 0 and ∞.
func newExtended(ctx context.Context, eq *plain) (family, error) {
	shifts := eq.problem.shifts(1, 0.01)
	return newArnoldi(ctx, eq, append(shifts, 10), true)
}
