Maximize
 gain: 3 chairs + 5 tables + 0.5 glue - 2 idle + 4 x(1,2)
Subject To
 wood: 2 chairs + 7 tables + glue + idle <= 2523.25
 time: chairs + tables + x(1,2) <= 1300
Bounds
 chairs <= 1250
 glue <= 2.75
 tables <= 2
Generals
 chairs tables
Binaries
 x(1,2) idle
End
