* A linear program. A workshop makes chairs, tables and shelves from 400 units
* of wood in 450 hours, and has orders for 10 shelves. The best profit is 2150.
NAME          WORKSHOP
OBJSENSE
    MAX
ROWS
 N  profit
 L  wood
 L  hours
COLUMNS
    chairs    profit              45   wood                 5
    chairs    hours               10
    tables    profit              80   wood                20
    tables    hours               15
    shelves   profit              20   wood                 5
    shelves   hours                5
RHS
    RHS       wood               400   hours              450
BOUNDS
 LO BOUND     shelves             10
ENDATA
