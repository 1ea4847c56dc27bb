//go:build !amd64 || purego

package direct

func (e *extension) add()            { e.addPortably() }
func (e *elimination) run(parts int) { e.runPortably(parts) }
func (s *sweep) forward()            { s.forwardPortably() }
func (s *sweep) backward()           { s.backwardPortably() }
