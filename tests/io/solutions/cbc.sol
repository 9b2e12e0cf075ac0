Optimal - objective value 3765.37500000
      0 chairs              1250                       3
      1 tables                 2                       5
      2 glue                2.75                     0.5
      3 idle                   0                      -2
      4 x(1,2)                 1                       4
