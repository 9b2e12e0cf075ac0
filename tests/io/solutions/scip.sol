objective value:                             3765.375
x(1,2)                                              1 	(obj:4)
chairs                                           1250 	(obj:3)
tables                                              2 	(obj:5)
glue                                             2.75 	(obj:0.5)
