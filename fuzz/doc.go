// Package fuzz generates cone programs whose answers are known, and checks any
// solver's answers to them.
//
// A [Source] turns a seed, or a fuzzer's bytes, into cones, points and problems.
// Every input gives a valid [Case], so a fuzzer spends no time on rejects:
//
//	c := fuzz.FromBytes(data).Case(8)
//	if err := c.Judge(mySolver(c.Problem), 1e-7); err != nil {
//		t.Fatalf("%v\n%v", err, c) // the case prints as a CBF file
//	}
//
// [Verify] recomputes a verdict on any problem from its data, and shares no
// code with the solver's termination test. [VerifyStep] does the same for
// one Newton step.
//
// The package's own tests are the fuzz targets of this module: the linear
// algebra, the Jordan algebras, the papers' lemmas, the solver and the readers.
package fuzz
