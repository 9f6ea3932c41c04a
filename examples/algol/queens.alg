begin
  comment In how many ways can n queens stand on a board of n by n, so that
    none attacks another? The arrays have the size of each board in turn;

  integer procedure ways(n); value n; integer n;
  begin
    Boolean array column[1 : n], rising[2 : 2 * n], falling[1 - n : n - 1];
    integer k, count;

    procedure place(row); value row; integer row;
    begin
      integer c;
      if row > n then count := count + 1 else
      for c := 1 step 1 until n do
        if column[c] and rising[row + c] and falling[row - c] then
        begin
          column[c] := rising[row + c] := falling[row - c] := false;
          place(row + 1);
          column[c] := rising[row + c] := falling[row - c] := true
        end
    end place;

    for k := 1 step 1 until n do column[k] := true;
    for k := 2 step 1 until 2 * n do rising[k] := falling[k - n - 1] := true;
    count := 0;
    place(1);
    ways := count
  end ways;

  integer n;
  for n := 1 step 1 until 8 do
  begin
    outinteger(1, n); outinteger(1, ways(n)); outstring(1, "\n")
  end
end
