* Names of columns and rows: formulas. Each column has a cost, a row and a bound of its own.
NAME          formulas
ROWS
 N  obj
 L  x
 L  abs(x)
 L  (x)
 L  x,
 L  x'
 L  x;
 L  x#1
 L  a@20b
 L  {x}
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x         obj       -1
    x         x         1
    abs(x)    obj       -2
    abs(x)    abs(x)    2
    (x)       obj       -5
    (x)       (x)       1
    x,        obj       -10
    x,        x,        2
    x'        obj       -17
    x'        x'        1
    x;        obj       -26
    x;        x;        2
    x#1       obj       -37
    x#1       x#1       1
    a@20b     obj       -50
    a@20b     a@20b     2
    {x}       obj       -65
    {x}       {x}       1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS1      x         2.5
    RHS1      abs(x)    3.5
    RHS1      (x)       4.5
    RHS1      x,        5.5
    RHS1      x'        6.5
    RHS1      x;        7.5
    RHS1      x#1       8.5
    RHS1      a@20b     9.5
    RHS1      {x}       10.5
BOUNDS
 UP BND1      x         1
 UP BND1      abs(x)    2
 UP BND1      (x)       3
 UP BND1      x,        4
 UP BND1      x'        5
 UP BND1      x;        6
 UP BND1      x#1       7
 UP BND1      a@20b     8
 UP BND1      {x}       9
ENDATA
