package mps_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/readtest"
	"github.com/symcone/symcone/model/mps"
)

const (
	rows    = "NAME|ROWS| N c| G r|COLUMNS|" // five lines
	columns = rows + " x c 2 r 3|"
	parsed  = "min 0; x 2[0,+Inf](0)3; rows [0,+Inf]"
)

func withBounds(bounds string) string { return strings.Replace(parsed, "[0,+Inf]", bounds, 1) }

func TestForms(t *testing.T) {
	const rhs = "min 0; x 2[0,+Inf](0)3; rows [4,+Inf]"
	readtest.Check(t, mps.Read, []readtest.Case{
		{File: columns + "ENDATA", Problem: parsed},
		{File: "rows|n c|g RHS|columns|RHS c 2|RHS RHS 3d0|rhs|RHS RHS 4|endata|", Problem: rhs},
		{File: "  NAME x|  ROWS|   N c|   G r|  COLUMNS|   x\tc\t2\tr\t3|  * c 5|  RHS|   r 4|  ENDATA", Problem: rhs},
		{File: rows + "    *x c 2 r 3|ENDATA", Problem: parsed},
		{File: rows + " x c 2 $ a comment| x r 3 $ costs $5|ENDATA", Problem: parsed},
		{File: rows + " x c 2| y r 1| x r 3|ENDATA", Problem: "min 0; x 2[0,+Inf](0)3 0[0,+Inf](0)1; rows [0,+Inf]"},
		// Fixed lines with blanks in names: of five words, counted in characters, and counted in bytes.
		{File: rows + "    x c 7     r                    3|    x c 7     c                    2|RHS|    my set    r                    4|ENDATA", Problem: rhs},
		{File: "ROWS| N  c| G  ré ré ré|COLUMNS|    ééé éééé  ré ré ré             3   c                    2|ENDATA", Problem: parsed},
		{File: "ROWS| N  c| G  ré ré|COLUMNS|    éé é   ré ré              3   c                    2|ENDATA", Problem: parsed},
		{File: "OBJSENSE MAXIMIZE|" + columns + "RHS| c 5|ENDATA", Problem: "max -5" + parsed[5:]},
		{File: "NAME|OBJSENSE|MAX|ROWS|ENDATA", Problem: "max 0"},
		{File: "OBJNAME| d|ROWS| N c| N d|COLUMNS| x c 1 d 2|ENDATA", Problem: "min 0; x 2[0,+Inf]", Says: `line 4: only one N row and the first set of each section count; ignored: N row "c"`},
		{File: columns + "RHS| a r 4| b r 5|BOUNDS| LO a x 0| UP b x 1|ENDATA", Problem: rhs,
			Says: `line 9: only one N row and the first set of each section count; ignored: RHS set "b", BOUNDS set "b"`},
		{File: columns + "ENDATA|* c|NAME|ROWS|", Problem: parsed, Says: "line 9: the text after ENDATA is ignored"},
		{File: rows + " m 'MARKER' 'INTORG'| x c 2 r 3| m 'MARKER' 'INTEND'|BOUNDS| BV b x|ENDATA", Relax: true,
			Problem: withBounds("[0,1]"), Says: "line 6: the marker INTORG: integrality is ignored"},
	})
}

func TestRangesAndBounds(t *testing.T) {
	cases := []readtest.Case{
		{File: "ROWS| E a| E b| L c| G d| L e| G f|COLUMNS|RANGES| a -4 b 2| c -3 d -7| f 1e30|RHS| a 10 b 3| c 8 d 1| e 1e20|ENDATA",
			Problem: "min 0; rows [6,10] [3,5] [5,8] [1,8] [-Inf,+Inf] [0,+Inf]"},
		{File: columns + "RANGES| c 1|ENDATA", Problem: parsed, Says: "line 8: the range of the objective row is ignored"},
		{File: columns + "BOUNDS| UP x -1|ENDATA", Problem: withBounds("[-Inf,-1]"), Says: `line 8: column "x" has a negative upper bound`},
		{File: columns + "BOUNDS| FX x 1| UP x 2|ENDATA", Problem: withBounds("[1,2]"), Says: `line 9: this bound of column "x" replaces the earlier one, 1`},
	}
	for cards, bounds := range map[string]string{
		"UP b x -1| LO b x 0": "[0,-1]", "UP x 0": "[0,0]", "UP b x 5| MI b x": "[-Inf,5]", "MI x 0": "[-Inf,+Inf]", "FR x| UP x 3": "[-Inf,3]",
		"fx b x -2": "[-2,-2]", "LO x 1| PL x": "[1,+Inf]", "LO x -1e20| UP x 9e19": "[-Inf,9e+19]", "LO x -Infinity| UP x 1e400": "[-Inf,+Inf]",
	} {
		cases = append(cases, readtest.Case{File: columns + "BOUNDS| " + cards + "|ENDATA", Problem: withBounds(bounds)})
	}
	readtest.Check(t, mps.Read, cases)
}

func TestRefused(t *testing.T) {
	readtest.Check(t, mps.Read, []readtest.Case{
		{File: columns, Says: "line 6: the file ends without ENDATA"},
		{File: rows + " x c", Says: `line 6: expected a column, then one or two rows, each with a value, but the line is " x c": the file may be cut off`},
		{File: "NAME| N c|", Says: "line 2: expected a section's keyword"},
		{File: "NAME|COLUMNS|", Says: "line 2: the section COLUMNS is on the wrong side of ROWS, or ROWS is missing"},
		{File: "ROWS|BOUNDS|COLUMNS|", Says: "line 3: the section COLUMNS must come before BOUNDS"},
		{File: "OBJSENSE|ROWS|", Says: "line 2: OBJSENSE has no value"},
		{File: "OBJSENSE| UP|", Says: `line 2: OBJSENSE must be MIN, MINIMIZE, MAX or MAXIMIZE, not "UP"`},
		{File: "OBJNAME d|ROWS| N c|ENDATA", Says: `line 1: OBJNAME names "d", which is no N row`},
		{File: "ROWS| X r|", Says: `line 2: a row's type is N, E, L or G, not "X"`},
		{File: "ROWS| L a long name|", Says: "line 2: expected a row's type and name"},
		{File: "ROWS| L r| N r|", Says: `line 3: the row "r" is declared twice`},
		{File: rows + " x s 1|", Says: `line 6: the row "s" is not in ROWS`},
		{File: rows + " x \xe9\x1b 1|", Says: `line 6: the row "é\x1b" is not in ROWS`},
		{File: rows + " x r 1,5|", Says: `line 6: "1,5" has a decimal comma`},
		{File: rows + "    x y       r                  1,5|", Says: `line 6: "1,5" has a decimal comma`},
		{File: rows + " x r inf|", Says: `line 6: "inf" is not a finite number`},
		{File: rows + " x r\u00a01|", Says: `line 6: expected a column, then one or two rows, each with a value, but the line is " x r\u00a01": it has a no-break space`},
		{File: columns + " y r 1| x r 4|ENDATA", Says: `line 8: the coefficient of column "x" in row "r" is given twice, first on line 6`},
		{File: rows + " x r 1 r 1|ENDATA", Says: `line 6: the coefficient of column "x" in row "r" is given twice, first on line 6`},
		{File: columns + " x c 2|", Says: `line 7: the cost of column "x" is given twice`},
		{File: columns + "COLUMNS|", Says: "line 7: the section COLUMNS is given twice, first on line 5"},
		{File: columns + "RHS| r 1| r 1|", Says: `line 9: the right side of row "r" is given twice`},
		{File: columns + "RHS| set r|", Says: `line 8: "r" has no value`},
		{File: columns + "RHS| r NaN|", Says: `line 8: "NaN" is not a finite number`},
		{File: columns + "RHS| c inf|", Says: `line 8: "inf" is not a finite number`},
		{File: columns + "RHS| r 1e30|", Says: `line 8: no number meets the G row "r"`},
		{File: columns + "BOUNDS| UP b y 1|", Says: `line 8: the column "y" is not in COLUMNS`},
		{File: columns + "BOUNDS| UP b x|", Says: `line 8: "x" has no value`},
		{File: columns + "BOUNDS| XX b x 1|", Says: `line 8: the type of bound "XX" is unknown`},
		{File: columns + "BOUNDS| UP b x 1| UP b x 2|", Says: `line 9: the bound UP of column "x" is given twice`},
		{File: columns + "BOUNDS| LO b x 1e30|", Says: `line 8: no number meets this bound of column "x"`},
		{File: columns + "BOUNDS| UI b x 1|", Says: "line 8: the bound UI: integer variables are not supported"},
		{File: columns + "BOUNDS| SC b x 1|", Relax: true, Says: "line 8: the bound SC: semicontinuous"},
		{File: rows + "    MARKER                 'MARKER'                 'INTORG'|", Says: "line 6: the marker INTORG: integer variables are not supported"},
		{File: rows + " S1 m 'MARKER' 'SOSORG'|", Relax: true, Says: `line 6: the marker "'SOSORG'" is not supported`},
		{File: columns + "quadobj|", Says: "line 7: the section QUADOBJ: quadratic terms are not supported"},
		{File: columns + "QCMATRIX r|", Says: "line 7: the section QCMATRIX: quadratic"},
		{File: columns + "ENDATA|NAME|QSECTION c|", Says: "line 9: the section QSECTION: quadratic"},
		{File: columns + "CSECTION k 0.0 QUAD|", Says: "line 7: the section CSECTION: cones in MPS files are not supported"},
		{File: columns + "SOS|", Relax: true, Says: "line 7: the section SOS"},
		{File: columns + "BOUND|", Says: `line 7: the section "BOUND" is unknown`},
	})
}

func ExampleRead() {
	const file = `NAME
ROWS
 N  cost
 G  demand
COLUMNS
    wheat     cost       2,5   demand     1
ENDATA
`
	_, _, err := mps.Read(strings.NewReader(file), model.ReadOptions{})
	fmt.Println(err)
	// Output: line 6: "2,5" has a decimal comma or a thousands separator: write numbers like 1234.5
}
