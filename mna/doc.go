// Package mna turns a circuit into the matrices of modified nodal analysis.
//
// A [System] holds them, or those of a state-space model from elsewhere.
// Package response evaluates one, and package reduce makes it smaller.
package mna
