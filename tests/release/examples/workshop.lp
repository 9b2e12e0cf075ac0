\ How many tables and chairs should a workshop make in a day? docs/tutorial.md works through it.
Maximize
 profit: 90 tables + 30 chairs
Subject To
 wood:      tables + 9 chairs <= 40
 labour:  8 tables +   chairs <= 56
 varnish: 4 tables + 7 chairs <= 35
Generals
 tables chairs
End
