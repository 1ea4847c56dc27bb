// Package reduce makes a large linear model small, and measures what that costs.
//
// [Circuit] takes a flat circuit and [System] a matrix model. The caller gives a band
// and a tolerance, and gets the smallest model that meets them. With the default
// method the result is exact at DC, passive if the circuit is, and never larger.
//
// Each independent part goes through the same passes:
//
//	reference   an accurate mid-size model, which can be evaluated anywhere at no cost
//	reduce      the least order at which the method agrees with the reference
//	synthesize  that model as a circuit
//	verify      that circuit, written out and read back, against the full one
//
// If the last pass finds the reference wanting, they run again with a better one.
package reduce
