begin
  comment A double sum by Jensen's device, with 1000000 terms;
  real procedure sum(i, last, term); value last; integer i, last; real term;
  begin
    real total;
    total := 0;
    for i := 1 step 1 until last do total := total + term;
    sum := total
  end sum;
  integer i, j;
  outreal(1, sum(i, 1000, sum(j, 1000, 1 / (i + j))))
end
