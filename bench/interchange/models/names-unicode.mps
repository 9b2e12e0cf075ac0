* Names of columns and rows: unicode. Each column has a cost, a row and a bound of its own.
NAME          unicode
ROWS
 N  obj
 L  x
 L  café
 L  x²
 L  a–b
 L  北京
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x         obj       -1
    x         x         1
    café      obj       -2
    café      café      2
    x²        obj       -5
    x²        x²        1
    a–b       obj       -10
    a–b       a–b       2
    北京        obj       -17
    北京        北京        1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS1      x         2.5
    RHS1      café      3.5
    RHS1      x²        4.5
    RHS1      a–b       5.5
    RHS1      北京        6.5
BOUNDS
 UP BND1      x         1
 UP BND1      café      2
 UP BND1      x²        3
 UP BND1      a–b       4
 UP BND1      北京        5
ENDATA
