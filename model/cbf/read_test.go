package cbf_test

import (
	"fmt"
	"os"
	"testing"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/cbf"
	"github.com/symcone/symcone/model/internal/readtest"
)

const (
	start = "VER|3|OBJSENSE|MIN|"
	small = start + "VAR|2 1|F 2|CON|1 1|L+ 1|" // ten lines
)

func TestAccepted(t *testing.T) {
	readtest.Check(t, cbf.Read, []readtest.Case{
		{File: start, Problem: "min 0"},
		{File: "# c|ver|1|objsense|max|var|8 6|f 1|l+ 1|l- 1|l= 1|q 2|qr 2|objbcoord # c|-2.5|objacoord|1|1 3 # c",
			Problem: "max -2.5; x 0[-Inf,+Inf] 3[0,+Inf] 0[-Inf,0] 0[0,0] 0[-Inf,+Inf] 0[-Inf,+Inf] 0[-Inf,+Inf] 0[-Inf,+Inf]; x in {4 2 false} {6 2 true}"},
		{File: start + "VAR|1 1|F 1|CON|6 5|F 1|L+ 1|L- 1|L= 1|Q 2|ACOORD|3|5 0 2|# c|1 0 7|2 0 0|BCOORD|5|0 1|1 2|2 3|3 4|4 5|",
			Problem: "min 0; x 0[-Inf,+Inf](1)7(5)2; rows [-Inf,+Inf] [-2,+Inf] [-Inf,-3] [-4,-4] [-5,+Inf] [0,+Inf]; rows in {4 2 false}"},
		{File: small + "PSDVAR|2|1|3|PSDCON|1|2|OBJFCOORD|1|1 2 1 5|FCOORD|1|0 1 0 2 6|HCOORD|1|0 1 1 0 7|DCOORD|1|0 1 1 8|",
			Problem: "min 0; x 0[-Inf,+Inf] 0[-Inf,+Inf]; rows [0,+Inf]; X 1/1 []; X 3/6 [-1(2,1)=5 0(2,0)=6]; LMI 2/3 [-1(1,1)=8 1(1,0)=7]"},
		{File: small + "INT|2|0|1|", Relax: true, Problem: "min 0; x 0[-Inf,+Inf] 0[-Inf,+Inf]; rows [0,+Inf]", Says: "line 13: the section INT: integrality is ignored"},
	})
}

func TestRefused(t *testing.T) {
	readtest.Check(t, cbf.Read, []readtest.Case{
		{File: "", Says: "line 1: the file has no VER section"},
		{File: "OBJSENSE|MIN|", Says: `line 1: a CBF file begins with VER, not "OBJSENSE"`},
		{File: "VER|5|", Says: `line 2: the version "5" is out of the range from 1 to 4`},
		{File: "VER|1|VAR|1 1|F 1|", Says: "line 5: the file has no OBJSENSE section"},
		{File: "VER|1|OBJSENSE|BEST|", Says: "line 4: expected MIN or MAX"},
		{File: "VER|1|OBJSENSE MIN|", Says: "line 3: expected a keyword alone on its line"},
		{File: start + "VAR|", Says: "line 5: the file ends within VAR"},
		{File: start + "VAR|3 1|F 2|", Says: "line 6: VAR declares a size of 3, but its cones add up to 2"},
		{File: start + "VAR|3 2|F 2|Q 2|", Says: "line 8: the sizes of the cones add up to more than the 3"},
		{File: start + "VAR|2 1|F 2|Q 2|", Says: "line 8: VAR has more lines than it declares"},
		{File: start + "VAR|1 1|QR 1|", Says: `line 7: the size of the cone "1" is out of the range from 2`},
		{File: start + "VAR|3 1|EXP 3|", Says: "line 7: the cone EXP: exponential cones are not supported"},
		{File: start + "CON|3 1|@0:POW 3|", Says: `line 7: the cone "@0:POW": power cones are not supported`},
		{File: start + "CON|3 1|ONENORM 3|", Says: `line 7: the cone "ONENORM" is not supported`},
		{File: start + "POWCONES|1 2|", Says: "line 5: the section POWCONES: power cones"},
		{File: start + "VAR|2000000000 1|F 2000000000|", Says: "line 6: a problem with 2000000000 variables needs about"},
		{File: start + "PSDCON|1|2000000000|", Says: "line 7: a matrix of order 2000000000 needs about"},
		{File: small + "CHANGE|", Says: "line 11: the section CHANGE"},
		{File: small + "QCOORD|", Says: `line 11: the section "QCOORD" is unknown`},
		{File: small + "VAR|", Says: "line 11: the section VAR is given twice, first on line 5"},
		{File: small + "INT|1|0|", Says: "line 13: the section INT: integer variables are not supported"},
		{File: small + "ACOORD|2000000000|0 0 1|", Says: "line 13: ACOORD declares 2000000000 lines, but the file ends after 1"},
		{File: small + "ACOORD|2|0 0 1|BCOORD|", Says: "line 14: ACOORD declares 2 lines, but has only 1"},
		{File: small + "ACOORD|1|0 0 1|0 1 1|", Says: "line 14: ACOORD has more lines than it declares"},
		{File: small + "ACOORD|1|0 1|", Says: "line 13: expected a CON index, a VAR index, and a value"},
		{File: small + "ACOORD|1|1 0 1|", Says: `line 13: the CON index "1" is out of the range from 0 to 0`},
		{File: small + "ACOORD|1|0 -1 1|", Says: `line 13: the VAR index "-1" is out of the range from 0 to 1`},
		{File: small + "ACOORD|1|0 0 1,5|", Says: `line 13: "1,5" has a decimal comma`},
		{File: small + "BCOORD|1|0 inf|", Says: `line 13: "inf" is not a finite number`},
		{File: small + "FCOORD|1|0 0 0 0 1|", Says: `line 13: the PSDVAR index "0" refers to nothing`},
		{File: small + "PSDCON|1|2|DCOORD|1|0 2 0 1|", Says: `line 16: the matrix row "2" is out of the range from 0 to 1`},
		{File: small + "ACOORD|3|0 1 1|0 0 1|0 1 2|", Says: "line 15: the coefficient of variable 1 in row 0 is given twice, first on line 13"},
		{File: small + "OBJACOORD|2|1 1|1 1|", Says: "line 14: the cost of variable 1 is given twice, first on line 13"},
		{File: small + "BCOORD|2|0 0|0 1|", Says: "line 14: the constant of row 0 is given twice, first on line 13"},
		{File: small + "PSDCON|1|2|DCOORD|2|0 1 0 1|0 0 1 1|", Says: "line 17: entry (1, 0), or its mirror image, of this matrix is given twice, first on line 16"},
	})
}

func ExampleWrite() {
	m := model.New()
	m.Minimize(m.Scalar("", 0, 4))
	warnings, err := cbf.Write(os.Stdout, m)
	fmt.Println(warnings, err)
	// Output:
	// VER
	// 1
	//
	// OBJSENSE
	// MIN
	//
	// VAR
	// 1 1
	// L+ 1
	//
	// CON
	// 1 1
	// L- 1
	//
	// OBJACOORD
	// 1
	// 0 1
	//
	// ACOORD
	// 1
	// 0 0 1
	//
	// BCOORD
	// 1
	// 0 -4
	// [bounds other than zero, and the upper sides of ranges, are written as further rows] <nil>
}
