Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0         1250         1250               Integer     chairs
        1                   0            2            2               Integer     tables
        2                   0         2.75         2.75               Continuous  glue
        3                   0            1           -0               Integer     idle
        4                   0            1            1               Integer     x(1,2)
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                -inf      2523.25      2516.75               wood
        1                -inf         1300         1253               time

Model status: Optimal

Objective value: 3765.375
Objective bound: 3765.375
MIP rel gap: 0%
