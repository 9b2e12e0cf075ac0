NAME          
OBJSENSE
    MAX
ROWS
 N  obj
 L  tight
 G  ranged
 L  slack
COLUMNS
    at_upper  obj       5
    at_upper  tight     1
    at_upper  slack     1
    pressed_down  obj       -1
    pressed_down  ranged    1
    pressed_down  slack     1
    café     obj       1
    café     tight     2
    café     slack     1
    at_lower  obj       -1
    at_lower  tight     1
    at_lower  slack     1
RHS
    RHS1      obj       -1
    RHS1      tight     10
    RHS1      ranged    1
    RHS1      slack     50
RANGES
    RNG1      ranged    5
BOUNDS
 UP BND1      at_upper  4
ENDATA
