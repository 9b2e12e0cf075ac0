* Names of columns and rows: signs. Each column has a cost, a row and a bound of its own.
NAME          signs
ROWS
 N  obj
 L  x
 L  a-b
 L  a+b
 L  a*b
 L  x/2
 L  a->b
 L  x[1,2]
 L  x(-1)
 L  t[8:00]
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x         obj       -1
    x         x         1
    a-b       obj       -2
    a-b       a-b       2
    a+b       obj       -5
    a+b       a+b       1
    a*b       obj       -10
    a*b       a*b       2
    x/2       obj       -17
    x/2       x/2       1
    a->b      obj       -26
    a->b      a->b      2
    x[1,2]    obj       -37
    x[1,2]    x[1,2]    1
    x(-1)     obj       -50
    x(-1)     x(-1)     2
    t[8:00]   obj       -65
    t[8:00]   t[8:00]   1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS1      x         2.5
    RHS1      a-b       3.5
    RHS1      a+b       4.5
    RHS1      a*b       5.5
    RHS1      x/2       6.5
    RHS1      a->b      7.5
    RHS1      x[1,2]    8.5
    RHS1      x(-1)     9.5
    RHS1      t[8:00]   10.5
BOUNDS
 UP BND1      x         1
 UP BND1      a-b       2
 UP BND1      a+b       3
 UP BND1      a*b       4
 UP BND1      x/2       5
 UP BND1      a->b      6
 UP BND1      x[1,2]    7
 UP BND1      x(-1)     8
 UP BND1      t[8:00]   9
ENDATA
