NAME          
 UL at_upper  _dummy_
 XU pressed_down  tight
 XL café     ranged
ENDATA
