* Names of columns and rows: digits. Each column has a cost, a row and a bound of its own.
NAME          digits
ROWS
 N  obj
 L  x
 L  7up
 L  2x
 L  4_b
 L  .5z
 L  3e
 L  e1
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x         obj       -1
    x         x         1
    7up       obj       -2
    7up       7up       2
    2x        obj       -5
    2x        2x        1
    4_b       obj       -10
    4_b       4_b       2
    .5z       obj       -17
    .5z       .5z       1
    3e        obj       -26
    3e        3e        2
    e1        obj       -37
    e1        e1        1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS1      x         2.5
    RHS1      7up       3.5
    RHS1      2x        4.5
    RHS1      4_b       5.5
    RHS1      .5z       6.5
    RHS1      3e        7.5
    RHS1      e1        8.5
BOUNDS
 UP BND1      x         1
 UP BND1      7up       2
 UP BND1      2x        3
 UP BND1      4_b       4
 UP BND1      .5z       5
 UP BND1      3e        6
 UP BND1      e1        7
ENDATA
