# Solution for model workshop
# Objective value = 3765.375
chairs 1250
tables 2
glue 2.75
idle -0
x(1,2) 1
