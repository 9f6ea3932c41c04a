/* lp_solve */
max: 5a + b;
c1: a + b <= 4; // a limit
