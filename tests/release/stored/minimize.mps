NAME          
ROWS
 N  obj
 G  range_top_row
 G  range_bottom_row
 E  equation_row
 L  unlimited_row
 G  no_lower_row
 L  general_row
 G  free_integer_row
 L  binary_row
 L  semi_off_row
 G  semi_on_row
 G  semi_open_row
 L  semi_negative_row
 L  semi_integer_row
 L  semi_integer_off_row
 L  if_on
 E  if_off
COLUMNS
    range_top  obj       -1
    range_top  range_top_row  1
    range_bottom  obj       1
    range_bottom  range_bottom_row  1
    equation  obj       1
    equation  equation_row  1
    unlimited  obj       -1
    unlimited  unlimited_row  1
    no_lower  obj       1
    no_lower  no_lower_row  1
    negative  obj       -1
    fixed     obj       1
    unused    obj       0
    MARKER    'MARKER'                 'INTORG'
    general   obj       -1
    general   general_row  1
    free_integer  obj       1
    free_integer  free_integer_row  1
    binary    obj       -1
    binary    binary_row  1
    MARKER    'MARKER'                 'INTEND'
    semi_off  obj       -1
    semi_off  semi_off_row  1
    semi_on   obj       1
    semi_on   semi_on_row  1
    semi_open  obj       1
    semi_open  semi_open_row  1
    semi_negative  obj       -1
    semi_negative  semi_negative_row  1
    MARKER    'MARKER'                 'INTORG'
    semi_integer  obj       -1
    semi_integer  semi_integer_row  1
    semi_integer_off  obj       -1
    semi_integer_off  semi_integer_off_row  1
    MARKER    'MARKER'                 'INTEND'
    one_0     obj       -2
    one_1     obj       -5
    one_2     obj       -3
    two_0     obj       -4
    two_1     obj       -3
    two_2     obj       -1
    MARKER    'MARKER'                 'INTORG'
    on        obj       -10
    MARKER    'MARKER'                 'INTEND'
    capped    obj       -1
    capped    if_on     1
    MARKER    'MARKER'                 'INTORG'
    off       obj       10
    MARKER    'MARKER'                 'INTEND'
    raised    obj       1
    raised    if_off    2
RHS
    RHS1      obj       100.25
    RHS1      range_top_row  2
    RHS1      range_bottom_row  2
    RHS1      equation_row  -3
    RHS1      unlimited_row  1e+30
    RHS1      no_lower_row  -6
    RHS1      general_row  5.5
    RHS1      free_integer_row  -2.5
    RHS1      binary_row  0.5
    RHS1      semi_off_row  1.5
    RHS1      semi_on_row  1
    RHS1      semi_open_row  1
    RHS1      semi_negative_row  -1
    RHS1      semi_integer_row  6.5
    RHS1      semi_integer_off_row  2
    RHS1      if_on     3.5
    RHS1      if_off    2
RANGES
    RNG1      range_top_row  5
    RNG1      range_bottom_row  5
BOUNDS
 FR BND1      equation
 UP BND1      unlimited  4
 MI BND1      no_lower
 UP BND1      no_lower  5
 MI BND1      negative
 UP BND1      negative  -2
 FX BND1      fixed     1.75
 PL BND1      general
 FR BND1      free_integer
 UP BND1      binary    1
 LO BND1      semi_off  2
 SC BND1      semi_off  9
 LO BND1      semi_on   2.5
 SC BND1      semi_on   9
 LO BND1      semi_open  3
 SC BND1      semi_open  1e+30
 LO BND1      semi_negative  -8
 SC BND1      semi_negative  -4
 LO BND1      semi_integer  3
 SI BND1      semi_integer  9
 LO BND1      semi_integer_off  3
 SI BND1      semi_integer_off  9
 UP BND1      one_0     1
 UP BND1      one_1     1
 UP BND1      one_2     1
 UP BND1      two_0     1
 UP BND1      two_1     1
 UP BND1      two_2     1
 UP BND1      on        1
 UP BND1      capped    8
 UP BND1      off       1
 UP BND1      raised    8
SOS
 S1 one
    one_0     1
    one_1     2
    one_2     3
 S2 two
    two_0     1
    two_2     2
    two_1     3
INDICATORS
 IF if_on     on        1
 IF if_off    off       0
ENDATA
