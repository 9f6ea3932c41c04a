*<meta creator='lp_solve v5.5'>
*<meta columns=2>
*<meta origsense='MAX'>
NAME
ROWS $ all of them
N gain $a week
L rhs
E $band
COLUMNS
midsection gain -2 rhs 1
Rg$band $band -1 $ a range
RHS
rhs 25
BOUNDS
UP b Rg$band 5
ENDATA
