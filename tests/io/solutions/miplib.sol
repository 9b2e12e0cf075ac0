=obj= 3765.375
chairs 1250
tables 2
glue 2.75
x(1,2) 1
