package reduce

import (
	"context"
	"errors"
)

var errNoInput = errors.New("the inputs reach no state of the model")

// newPRIMA projects on the block Krylov space at a real shift. With n vectors and m
// inputs it matches ⌊n/m⌋ moments there, and it keeps passivity but not reciprocity.
func newPRIMA(ctx context.Context, eq *plain) (family, error) {
	return newArnoldi(ctx, eq, eq.problem.realShifts(), false)
}
