// Package response measures a model: its frequency response, its distance from
// another, its poles and its passivity.
//
// With Z the impedance matrix at a circuit's ports and Y its inverse, the error
// of a reduced model is, in the spectral norm,
//
//	e(f) = max( ‖Z − Ẑ‖ / ‖Z‖ , ‖Y − Ŷ‖ / ‖Y‖ )
//
// Z alone would hide the resistance of a floating net, and Y alone its capacitance.
package response
