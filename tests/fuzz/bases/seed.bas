NAME          model
 XU chairs    wood
 XL glue      time
 UL tables    _dummy_
 LL idle
ENDATA
