begin integer i; real x; Boolean t; array a[0:2, -1:1]; integer array k[1:5];
  switch s := one, if t then two else s[i], out;
  procedure all(v, w, f, g, l, m, u, z, y); value v, l; array v; integer array w;
    real procedure f; procedure g; label l, m; switch u; string z; real y;
  begin own integer n; own real array h[1:2];
    n := n + 1; h[1] := y := f(v[1, 0]) ^ n; g(1, z); w[n] := y;
    go to if n = 1 then l else if n = 2 then u[3] else m
  end;
  procedure via(q); procedure q; q(a, k, exp, outstring, s[1], two, s, "z\n", a[i, i]);
  one: via(all);
  two: for i := 1, 2 step -1 until 0, i + 1 while i < 3 impl t do x := i % 2 + entier(x);
  out: ranset(k); outreal(1, random); fault("end", x)
end
