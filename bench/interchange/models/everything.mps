* A maximization with a constant, ranges, a free row, an empty row, lazy rows, sets and indicators.
NAME          everything
OBJSENSE
    MAX
ROWS
 N  gain
 L  cap
 G  band
 L  loose
 L  empty
 E  when_on
 G  when_off
LAZYCONS
 L  lazy
COLUMNS
    x         gain      2              cap       1
    x         band      1              loose     1
    x         when_on   1
    y         gain      3              cap       1
    y         lazy      1              when_off  -1
    z         gain      -1             band      -1
    p         gain      4              cap       1
    q         gain      1              cap       1
    r         gain      5              cap       1
    unused    gain      0
    MARKER    'MARKER'                 'INTORG'
    on        gain      -6
    MARKER    'MARKER'                 'INTEND'
RHS
    rhs       gain      -7             cap       21.5
    rhs       band      1              loose     1e+30
    rhs       empty     3              when_on   6
    rhs       when_off  -1             lazy      8
RANGES
    rng       band      3
BOUNDS
 UP bnd       x         10
 FR bnd       z
 UP bnd       p         3
 UP bnd       q         3
 UP bnd       r         3
 BV bnd       on
SOS
 S2 curve
    p         -1
    q         0
    r         2.5
 S1 choice
    q         1
    x         2
INDICATORS
 IF when_on   on        1
 IF when_off  on        0
ENDATA
