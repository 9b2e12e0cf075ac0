\ Which of four depots should a dairy open, and which towns should each supply?
\ A depot has a weekly rent and a number of loading bays. A pallet costs more the further it goes,
\ and leaves its depot on a truck that holds eight and is hired by the week.

Minimize
 cost: 900 open_north + 700 open_east + 1100 open_south + 500 open_west
     + 120 trucks_north + 140 trucks_east + 110 trucks_south + 150 trucks_west
     + 12 north_ash + 20 north_birch + 41 north_cedar + 55 north_elm + 33 north_fir
     + 38 east_ash  + 14 east_birch  + 17 east_cedar  + 44 east_elm  + 52 east_fir
     + 49 south_ash + 39 south_birch + 19 south_cedar + 11 south_elm + 27 south_fir
     + 26 west_ash  + 47 west_birch  + 50 west_cedar  + 29 west_elm  + 10 west_fir

Subject To
 \ Every town gets its pallets.
 ash:   north_ash   + east_ash   + south_ash   + west_ash   = 19
 birch: north_birch + east_birch + south_birch + west_birch = 23
 cedar: north_cedar + east_cedar + south_cedar + west_cedar = 14
 elm:   north_elm   + east_elm   + south_elm   + west_elm   = 27
 fir:   north_fir   + east_fir   + south_fir   + west_fir   = 17

 \ They travel on trucks.
 load_north: north_ash + north_birch + north_cedar + north_elm + north_fir - 8 trucks_north <= 0
 load_east:  east_ash  + east_birch  + east_cedar  + east_elm  + east_fir  - 8 trucks_east  <= 0
 load_south: south_ash + south_birch + south_cedar + south_elm + south_fir - 8 trucks_south <= 0
 load_west:  west_ash  + west_birch  + west_cedar  + west_elm  + west_fir  - 8 trucks_west  <= 0

 \ Trucks need the bays of an open depot.
 bays_north: trucks_north - 6 open_north <= 0
 bays_east:  trucks_east  - 5 open_east  <= 0
 bays_south: trucks_south - 8 open_south <= 0
 bays_west:  trucks_west  - 4 open_west  <= 0

Generals
 trucks_north trucks_east trucks_south trucks_west

Binaries
 open_north open_east open_south open_west
End
