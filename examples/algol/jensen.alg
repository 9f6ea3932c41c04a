begin
  comment Jensen's device. The parameters i and term are called by name, so
    term is worked out anew for each value that sum gives to i;

  real procedure sum(i) from: (first) to: (last) of: (term);
    value first, last; integer i, first, last; real term;
  begin
    real total;
    total := 0;
    for i := first step 1 until last do total := total + term;
    sum := total
  end sum;

  procedure show(title, x); value x; string title; real x;
  begin
    outstring(1, title); outreal(1, x); outstring(1, "\n")
  end show;

  integer i, j;
  show("1 + 1/2 + ... + 1/100:          ", sum(i, 1, 100, 1 / i));
  show("The multiplication table:       ", sum(i, 1, 10, sum(j, 1, 10, i * j)));
  show("The normal density from 0 to 1: ",
       sum(i, 1, 200, exp(-((i - 0.5) / 200) ^ 2 / 2)) / 200 / sqrt(8 * arctan(1)))
end
