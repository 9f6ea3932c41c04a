* Two plants ship to three markets. The figures are invented.
NAME          SHIPPING
ROWS
 N  COST
 L  NORTH
 L  SOUTH
 G  CITY
 G  PORT
 G  VALLEY
COLUMNS
    N_CITY    COST                 4   NORTH                1
    N_CITY    CITY                 1
    N_PORT    COST                 9   NORTH                1
    N_PORT    PORT                 1
    N_VALLEY  COST                 5   NORTH                1
    N_VALLEY  VALLEY               1
    S_CITY    COST                 7   SOUTH                1
    S_CITY    CITY                 1
    S_PORT    COST                 3   SOUTH                1
    S_PORT    PORT                 1
    S_VALLEY  COST                 6   SOUTH                1
    S_VALLEY  VALLEY               1
RHS
    RHS       NORTH              300   SOUTH              280
    RHS       CITY               220   PORT               150
    RHS       VALLEY              90
ENDATA
