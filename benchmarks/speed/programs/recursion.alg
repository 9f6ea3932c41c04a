begin
  comment Ackermann's function, which makes 2785999 calls here;
  integer procedure ackermann(m, n); value m, n; integer m, n;
    ackermann := if m = 0 then n + 1
      else if n = 0 then ackermann(m - 1, 1)
      else ackermann(m - 1, ackermann(m, n - 1));
  outinteger(1, ackermann(3, 8))
end
