Minimize
 cost: 2 ship-a + 3 ship-b + x(1,-1)
Subject To
 1st-week: ship-a + ship-b - Rg1st-week = 4
 band: x-y-2 z - Rgband = 0
Bounds
 0 <= Rgband <= 3
 ship-a <= 7
End
