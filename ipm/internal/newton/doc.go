// Package newton is the Newton engine's linear algebra: scale, factor once,
// then solve
//
//	A dx - b dtau = eta r_p
//	A'dy + ds - c dtau = eta r_d
//	b'dy - <c,dx> - dkappa = eta r_g
//	dx + H ds = target,  dkappa + (kappa/tau) dtau = kappaTarget
//
// for any eta and targets. H is the cones' scaling, W'W for Nesterov and Todd's.
// Without the self-dual embedding, dtau = dkappa = 0 and their rows drop out.
//
// There are three layers. [System.Solve] removes the embedding (direction.go)
// and refines the answer against the equations above (refine.go). Under it the
// reduced system (reduced.go) eliminates dx and ds, which leaves the Schur
// complement A H A', and factors that with a little regularisation. The cones
// (cone.go) supply H and their share of the Schur complement.
package newton
