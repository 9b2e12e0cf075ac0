Model status
Optimal

# Primal solution values
Feasible
Objective 3765.375
# Columns 5
chairs 1250
tables 2
glue 2.75
idle 0
x(1,2) 1
# Rows 2
wood 2516.75
time 1253

# Dual solution values
Feasible
# Columns 5
chairs 3
tables 5
glue 0.5
idle -2
x(1,2) 4
# Rows 2
wood 0
time 0

# Basis
HiGHS_basis_file v2
Valid
# Columns 5
chairs 2
tables 2
glue 2
idle 0
x(1,2) 2
# Rows 2
wood 1
time 1
