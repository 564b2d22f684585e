package sdpa_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/symcone/symcone/ipm"
	"github.com/symcone/symcone/model"
	"github.com/symcone/symcone/model/internal/readtest"
	"github.com/symcone/symcone/model/sdpa"
)

const (
	header = "2|2|2 -1|4 9|"
	parsed = "min 0; x 4[-Inf,+Inf] 9[-Inf,+Inf]; LMI 2/3 [-1(1,0)=-2 0(0,0)=1]; LMI 1/1 [1(0,0)=0.5]"
)

func TestAccepted(t *testing.T) {
	readtest.Check(t, sdpa.Read, []readtest.Case{
		{File: header + "0 1 1 2 2|1 1 1 1 1|2 2 1 1 .5|", Problem: parsed},
		{File: header + "2 2 1 1 5D-1|0 1 2 1 2|1 1 1 1 1|1 1 2 2 0", Problem: parsed},
		{File: `"a|* b|2=m|2 blocks|(2, -1) = sizes|{4,+9.} = c|{0,1,1,2,2}|* c|1 1 (1,1) 1 * d|}|2.0 2 1 1 .5|`, Problem: parsed},
		{File: "2|2|2|-1|4|9|0 1 1 2 2|1 1 1 1 1|2 2 1 1 .5|", Problem: parsed},
		{File: "2|2|2 -1 7|4 9|0 1 1 2 2|1 1 1 1 1|2 2 1 1 .5|", Problem: parsed, Says: "line 3: the file declares 2 blocks"},
		{File: header + "0 1 1 2 2|1 1 1 1 1|2 2 1 1 .5|*INTEGER|*1|", Relax: true, Problem: parsed, Says: "line 8: the section *INTEGER: integrality is ignored"},
		{File: "0|1|1||0 1 1 1 -1|", Problem: "min 0; LMI 1/1 [-1(0,0)=1]"},
		{File: "1|0||0|", Problem: "min 0; x 0[-Inf,+Inf]"},
		{File: "1|1|1|3|0 1 1 1 1|", Problem: "min 0; x 3[-Inf,+Inf]; LMI 1/1 [-1(0,0)=-1]", Says: "line 5: matrix 1 has a cost, but neither"},
	})
}

func TestRefused(t *testing.T) {
	readtest.Check(t, sdpa.Read, []readtest.Case{
		{File: "", Says: "line 1: the file ends before the number of variables"},
		{File: "* c|2|2|2 -1|", Says: "line 4: the file ends before the end of its 2 costs"},
		{File: "two|", Says: `line 1: the number of variables must be a whole number, but "two" is not a number`},
		{File: "-2|", Says: `line 1: the number of variables "-2" is out of the range`},
		{File: "2|1.5|", Says: `line 2: the number of blocks must be a whole number, not "1.5"`},
		{File: "2|2|2 0|", Says: `line 3: the size "0" is out of the range from 1`},
		{File: "2|2|2|4 9|", Says: "line 3: the file declares 2 block sizes, but gives only 1"},
		{File: "1|1|2000000000|1|", Says: "line 3: a matrix of order 2000000000 needs about"},
		{File: "1|1|-1e12|1|", Says: "line 3: a diagonal block of order 1e12 needs about"},
		{File: "2000000000|1|2|4 9|0 1 1 2 2|", Says: "line 4: the file declares 2000000000 costs, but gives only 2"},
		{File: "7|1|2|4 9|0 1 1 2 2|1 1 1 1 1|", Says: "line 4: the file declares 7 costs, but gives only 2"},
		{File: "2|2|2 -1|4,5 9|", Says: "line 4: the file declares 2 variables, but gives 3 costs: a comma separates"},
		{File: "2|2|2 -1|4 NaN|", Says: `line 4: expected 2 costs, but "NaN" is not a finite number`},
		{File: "2|2|2 -1|4 9x|", Says: `line 4: "9x" is not a number`},
		{File: header + "0 1 1 2 2,5|", Says: "line 5: an entry has 5 numbers, but this one has 6: a comma separates"},
		{File: header + "1 1 1 1 1|0 1 1", Says: `line 6: expected an entry: matrix, block, row, column and value, but the line is "0 1 1": the file may be cut off`},
		{File: header + "0 1 1 2 1e999|", Says: `line 5: "1e999" is not a finite number`},
		{File: header + "0 1 1 2 \u22121|", Says: "line 5: \"\u22121\" has a typographic minus sign"},
		{File: header + "3 1 1 2 2|", Says: `line 5: the matrix number "3" is out of the range from 0 to 2`},
		{File: header + "1 0 1 2 2|", Says: `line 5: the block number "0" is out of the range from 1 to 2`},
		{File: header + "1 1 0 2 2|", Says: `line 5: the row "0" is out of the range from 1 to 2`},
		{File: header + "1 1 1 3 2|", Says: `line 5: the column "3" is out of the range from 1 to 2`},
		{File: "1|1|-2|1|1 1 1 2 2|", Says: "line 5: entry (1, 2) is off the diagonal, but block 1 is declared diagonal"},
		{File: header + "2 1 1 2 0||1 1 1 1 1|2 1 2 1 5|", Says: "line 8: entry (1, 2) or its mirror image, in block 1 of matrix 2, is given twice, first on line 5"},
		{File: "1|1|2|{1}|{ {-11, 0}, {0, 23} }|", Says: "line 5: this looks like the dense SDPA format"},
		{File: "1|1|2|1|-11 0|0 23|", Says: "line 5: this looks like the dense SDPA format"},
		{File: "1|1|5|1|1 0 0 0 0|", Says: "line 5: this looks like the dense SDPA format"},
		{File: header + "*INTEGER|*1|", Says: "line 5: the section *INTEGER: integer variables are not supported"},
		{File: header + "*RANK1|*1|", Says: "line 5: the section *RANK1"},
	})
}

// The largest eigenvalue of a matrix A is the least t with t I - A positive semidefinite.
func ExampleRead() {
	const file = `1 = variables
1 = blocks
2 = order
1.0
0 1 1 1 1.0
0 1 1 2 2.0
0 1 2 2 1.0
1 1 1 1 1.0
1 1 2 2 1.0
`
	m, _, err := sdpa.Read(strings.NewReader(file), model.ReadOptions{})
	if err != nil {
		fmt.Println(err)
		return
	}
	solution, _ := m.Solve(context.Background(), ipm.Options{})
	fmt.Printf("%s %.4f\n", solution.Status, solution.Objective)
	// Output: optimal 3.0000
}
