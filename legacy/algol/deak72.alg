begin
  comment A reconstruction. We know no listing of the program of 1972.

    This is the procedure of I. Deak (1972), sections 1 and 2, for

        minimise c x   so that   G(x) = P(t x + d >= beta) >= p
                       and       a x >= b,

    where beta is standard normal with the correlations r. There are n random
    rows, m fixed rows and nv variables. The numbers in brackets are those of
    the formulas in the paper, and docs/deck.md describes the data cards.

    The machine rounds before it normalises, so even a product with 1 can
    change a word. Another order of the operations gives other last digits;

  integer reader, printer, method, n, m, nv, limit, i, j;
  integer array points[1:3], seed[1:5];
  real root2pi, noise;

  real procedure sum(i, n, term);
    value n; integer i, n; real term;
    comment The term is called by name, and so is found anew for each i;
    begin
      real total;
      total := 0;
      for i := 1 step 1 until n do total := total + term;
      sum := total
    end sum;

  integer procedure skip(i, j);
    value i, j; integer i, j;
    comment Number j of the numbers that are left when i is struck out;
    skip := if j < i then j else j + 1;

  real procedure determinant(n, e);
    value n, e; integer n; array e;
    comment By elimination, with the largest pivot of each column;
    begin
      integer i, j, k, best;
      real product, q;
      product := 1;
      for k := 1 step 1 until n do
        begin
          best := k;
          for i := k + 1 step 1 until n do
            if abs(e[i, k]) > abs(e[best, k]) then best := i;
          if best != k then
            begin
              product := -product;
              for j := k step 1 until n do
                begin q := e[k, j]; e[k, j] := e[best, j]; e[best, j] := q end
            end;
          product := product * e[k, k];
          if product != 0 then
            for i := k + 1 step 1 until n do
              begin
                q := e[i, k] / e[k, k];
                for j := k + 1 step 1 until n do
                  e[i, j] := e[i, j] - q * e[k, j]
              end
        end;
      determinant := product
    end determinant;

  procedure cofactors(n, r) result: (cofactor);
    value n; integer n; array r, cofactor;
    begin
      integer j, k, u, v;
      array minor[1:n, 1:n];
      for k := 1 step 1 until n do
        for j := 1 step 1 until n do
          begin
            for u := 1 step 1 until n - 1 do
              for v := 1 step 1 until n - 1 do
                minor[u, v] := r[skip(k, u), skip(j, v)];
            cofactor[k, j] := determinant(n - 1, minor);
            if (k + j) div 2 * 2 != k + j then cofactor[k, j] := -cofactor[k, j]
          end
    end cofactors;

  comment A number of order 1 is taken for rounding error if it is below noise;
  noise := 1 / 16777216.0;
  root2pi := 2.5066282746310002;
  reader := 60;
  printer := 61;

  ininteger(reader, method);
  if method != 1 then
    begin
      outstring(printer, "NOT SOLVED. THIS PROGRAM HAS ONLY THE DIRECT ");
      outstring(printer, "METHOD, WITH THE DEFAULT CHOICES\n");
      go to exit
    end;
  ininteger(reader, n);
  ininteger(reader, m);
  ininteger(reader, nv);
  ininteger(reader, limit);
  for i := 1, 2, 3 do ininteger(reader, points[i]);
  for i := 1 step 1 until 5 do ininteger(reader, seed[i]);
  ranset(seed);

  begin
    comment The problem. Column 0 of t holds d, and column 0 of a holds b;
    array c[1:nv], t[1:n, 0:nv], r[1:n, 1:n], a[0:m, 0:nv];
    Boolean array free[1:nv];
    real p, theta, margin, cut, sense, constant;

    comment The search stands at x, which is point k of its path, and looks
      along s. The last point that proved to be outside is kept as stray;
    array x, s, gradient, stray[1:nv], path[1:limit + 1, 1:nv];
    integer k, iteration, phase, move, tries, parts;
    real estimate, y, lambda;


    comment Section 2a. The normal distribution function;

    real procedure phi(n, r, h, level);
      value n, level; integer n, level; array r, h;
      comment The probability that beta <= h, by the direct method (2.6): the
        volume of the domain, times the mean of the density at random points
        in it. The levels 1, 2 and 3 stand for the errors of 10, 5 and 2.5 per
        cent of section 2b;
      begin
        array side, v[1:n], cofactor[1:n, 1:n];
        real volume, det, factor, divisor, scale, total;
        integer i, size;

        real procedure density;
          comment At a random point of the domain, and without its divisor;
          begin
            integer j, k;
            real form;
            for j := 1 step 1 until n do v[j] := random * side[j] - cut;
            form := 0;
            for k := 1 step 1 until n do
              for j := 1 step 1 until n do
                form := form + cofactor[k, j] * v[k] * v[j];
            density := exp(form * factor)
          end density;

        cofactors(n, r) result: (cofactor);
        det := determinant(n, r);
        factor := -0.5 / det;
        divisor := sqrt(det);
        volume := 1;
        for i := 1 step 1 until n do
          begin
            comment The domain is cut off at the faces of the cube K;
            side[i] := if h[i] < -cut then 0
                       else (if h[i] > cut then cut else h[i]) + cut;
            volume := volume * side[i];
            divisor := divisor * root2pi
          end;
        scale := volume / divisor;
        total := 0;
        if volume = 0 then phi := 0 else
          begin
            size := points[level];
            for i := 1 step 1 until size do total := total + density;
            phi := scale * (total / size)
          end
      end phi;


    comment Section 1. The reliability G of a plan, and its gradient;

    procedure supplies(x) result: (h);
      array x, h;
      begin
        integer i, j;
        for i := 1 step 1 until n do
          h[i] := sum(j, nv, t[i, j] * x[j]) + t[i, 0]
      end supplies;

    real procedure G(x, level);
      value level; array x; integer level;
      begin
        array h[1:n];
        supplies(x) result: (h);
        G := phi(n, r, h, level)
      end G;

    procedure differentiate;
      comment The paper gives no method. The derivative of phi by h[i] is the
        density at h[i], times the probability that the other rows hold when
        beta[i] = h[i];
      begin
        array h, slope[1:n];
        integer i, j;

        real procedure others(i);
          value i; integer i;
          begin
            array deviation[1:n], hgiven[1:n - 1], rgiven[1:n - 1, 1:n - 1];
            integer j, k, u, v;
            for j := 1 step 1 until n do
              deviation[j] := sqrt(abs(1 - r[i, j] * r[i, j]));
            for u := 1 step 1 until n - 1 do
              begin
                j := skip(i, u);
                hgiven[u] := (h[j] - r[i, j] * h[i]) / deviation[j];
                for v := 1 step 1 until n - 1 do
                  begin
                    k := skip(i, v);
                    rgiven[u, v] := (r[j, k] - r[i, j] * r[i, k])
                                    / (deviation[j] * deviation[k])
                  end
              end;
            others := phi(n - 1, rgiven, hgiven, phase)
          end others;

        supplies(x) result: (h);
        for i := 1 step 1 until n do
          slope[i] := exp(-0.5 * h[i] * h[i]) / root2pi
                      * (if n = 1 then 1 else others(i));
        for j := 1 step 1 until nv do
          gradient[j] := sum(i, n, slope[i] * t[i, j])
      end differentiate;


    comment Section 1. The direction;

    procedure direction;
      comment Solves the linear problem (1.4) by the simplex method:

          minimise y   so that   G(x) + gradient (z - x) + theta y >= p,
                                 c (z - x) <= y   and   a z >= b.

        Then s is z - x. The variables are numbered z first, then y, then the
        slacks. Row i of the tableau e gives the variable basic[i] in terms of
        the nonbasic ones, with its constant in column 0;
      begin
        array e[1:m + 2, 0:nv + 1];
        integer array basic[1:m + 2], nonbasic[1:nv + 1];
        Boolean array signless[1:nv + m + 3];
        integer rows, ny, i, j, column;

        integer procedure place(variable, list, size);
          value variable, size; integer variable, size; integer array list;
          comment Zero if the variable is not in the list;
          begin
            integer i;
            place := 0;
            for i := 1 step 1 until size do
              if list[i] = variable then place := i
          end place;

        real procedure solution(variable);
          value variable; integer variable;
          begin
            integer i;
            i := place(variable, basic, rows);
            solution := if i = 0 then 0 else e[i, 0]
          end solution;

        procedure exchange(row, column);
          value row, column; integer row, column;
          begin
            integer i, j;
            real q;
            q := -1 / e[row, column];
            e[row, column] := -1;
            for j := 0 step 1 until ny do e[row, j] := e[row, j] * q;
            for i := 1 step 1 until rows do
              if i != row and e[i, column] != 0 then
                begin
                  q := e[i, column];
                  e[i, column] := 0;
                  for j := 0 step 1 until ny do
                    e[i, j] := e[i, j] + q * e[row, j]
                end;
            i := basic[row];
            basic[row] := nonbasic[column];
            nonbasic[column] := i
          end exchange;

        procedure minimise;
          comment Lowers y as far as it goes;
          begin
            integer goal, row, column;
            Boolean stuck;

            integer procedure entering;
              comment The steepest column. After a step of length zero it is
                the lowest variable, so that the method cannot cycle;
              begin
                integer j, best;
                real gain, most;
                best := 0;
                for j := 1 step 1 until ny do
                  begin
                    gain := if signless[nonbasic[j]] then abs(e[goal, j])
                            else -e[goal, j];
                    if gain > noise and
                       (if best = 0 then true
                        else if stuck then nonbasic[j] < nonbasic[best]
                        else gain > most)
                    then begin best := j; most := gain end
                  end;
                entering := best
              end entering;

            integer procedure leaving;
              comment The row that first falls to zero. Of several, it is the
                one with the lowest variable;
              begin
                integer i, best;
                real fall, ratio, least;
                best := 0;
                for i := 1 step 1 until rows do
                  begin
                    fall := e[i, column] * sign(e[goal, column]);
                    if fall > noise and not signless[basic[i]] then
                      begin
                        ratio := if e[i, 0] > noise then e[i, 0] / fall else 0;
                        if (if best = 0 then true
                            else if ratio = least then basic[i] < basic[best]
                            else ratio < least)
                        then begin best := i; least := ratio end
                      end
                  end;
                if best = 0 then fail("THE SIMPLEX METHOD FOUND NO END");
                leaving := best
              end leaving;

            stuck := false;
            for goal := place(ny, basic, rows) while goal != 0 do
              begin
                column := entering;
                if column = 0 then go to lowest;
                row := leaving;
                stuck := e[row, 0] <= noise;
                exchange(row, column)
              end;
          lowest:
          end minimise;

        procedure vertex;
          comment Finds a corner of a z >= b, with y as the artificial variable;
          begin
            integer i, j, worst, best;
            real shortfall;
            shortfall := 0;
            for i := 1 step 1 until m do
              begin
                for j := 1 step 1 until nv do e[i, j] := a[i, j];
                e[i, 0] := -a[i, 0];
                if a[i, 0] > 0 then e[i, ny] := 1;
                if a[i, 0] > shortfall then
                  begin worst := i; shortfall := a[i, 0] end
              end;
            if shortfall > 0 then begin exchange(worst, ny); minimise end;
            if solution(ny) > (1 + shortfall) * noise then
              fail("NO POINT SATISFIES THE FIXED ROWS");
            i := place(ny, basic, rows);
            if i != 0 then
              begin
                best := 1;
                for j := 2 step 1 until ny do
                  if abs(e[i, j]) > abs(e[i, best]) then best := j;
                exchange(i, best)
              end
          end vertex;

        procedure enter(row, sense, w, constant);
          value row, sense, constant;
          integer row, sense; array w; real constant;
          comment Writes sense w z + constant into an empty row of the tableau;
          begin
            integer variable, i, j;
            real q;
            e[row, 0] := constant;
            for variable := 1 step 1 until nv do
              begin
                q := sense * w[variable];
                i := place(variable, basic, rows);
                if i = 0 then
                  begin
                    j := place(variable, nonbasic, ny);
                    e[row, j] := e[row, j] + q
                  end
                else
                  for j := 0 step 1 until ny do
                    e[row, j] := e[row, j] + q * e[i, j]
              end
          end enter;

        rows := m + 2;
        ny := nv + 1;
        for j := 1 step 1 until ny do nonbasic[j] := j;
        for j := 1 step 1 until ny + rows do
          signless[j] := if j <= nv then free[j] else false;
        for i := 1 step 1 until rows do
          begin
            basic[i] := ny + i;
            for j := 0 step 1 until ny do e[i, j] := 0
          end;
        vertex;

        comment Now y takes its true part, and may be negative;
        column := place(ny, nonbasic, ny);
        for i := 1 step 1 until m do e[i, column] := 0;
        signless[ny] := true;
        enter(m + 1, 1, gradient,
              estimate - p - sum(j, nv, gradient[j] * x[j]));
        enter(m + 2, -1, c, cost(k));
        e[m + 1, column] := theta;
        e[m + 2, column] := 1;

        comment A large enough y satisfies both of the new rows;
        exchange(if e[m + 1, 0] / theta < e[m + 2, 0] then m + 1 else m + 2,
                 column);
        minimise;
        y := solution(ny);
        for j := 1 step 1 until nv do s[j] := solution(j) - x[j]
      end direction;


    comment Section 2b. The length of the step;

    procedure search;
      comment Finds the lambda at which the half-line x + lambda s, (2.11),
        leaves the feasible region (2.12);
      begin
        real lambdamin;
        Boolean bounded;

        real procedure along(lambda, level);
          value lambda, level; real lambda; integer level;
          comment G at a point of the half-line;
          begin
            array point[1:nv];
            integer j;
            for j := 1 step 1 until nv do point[j] := x[j] + lambda * s[j];
            along := G(point, level)
          end along;

        procedure hyperplanes;
          comment Finds lambdamin, where the half-line meets the first of them;
          begin
            array reach[1:nv];
            integer i, j;

            procedure meet(room, rate, size);
              value room, rate, size; real room, rate, size;
              comment A rate of approach that is small beside the size of its
                terms is rounding error. No row is broken before lambda = 1;
              if rate > (1 + size) * noise then
                begin
                  real lambda;
                  lambda := room / rate;
                  if lambda < 1 then lambda := 1;
                  if (if bounded then lambda < lambdamin else true) then
                    lambdamin := lambda;
                  bounded := true
                end meet;

            bounded := false;
            for j := 1 step 1 until nv do
              begin
                reach[j] := abs(x[j]) + abs(s[j]);
                if not free[j] then meet(x[j], -s[j], reach[j])
              end;
            for i := 1 step 1 until m do
              meet(sum(j, nv, a[i, j] * x[j]) - a[i, 0],
                   -sum(j, nv, a[i, j] * s[j]),
                   sum(j, nv, abs(a[i, j]) * reach[j]))
          end hyperplanes;

        Boolean procedure inside(lambda);
          value lambda; real lambda;
          comment The sequential test. G is found more exactly only where it is
            near p, and only as far as the phase allows;
          if (if bounded then lambda > lambdamin else false) then
            inside := false
          else
            begin
              real guess;
              guess := along(lambda, 1);
              if phase > 1 and abs(guess - p) <= 0.15 then
                begin
                  guess := along(lambda, 2);
                  if phase > 2 and abs(guess - p) <= 0.08 then
                    guess := along(lambda, 3)
                end;
              inside := guess >= p
            end inside;

        procedure walk(delta);
          value delta; real delta;
          comment Strides on until a point is outside, goes back, and halves
            the stride, down to a 64th of the first;
          begin
            integer round, j;
            lambda := 0;
            for round := 0 step 1 until 6 do
              begin
                for j := 1 step 1 until 100000 do
                  if not inside(lambda + j * delta) then go to outside;
                fail("THE WALK FOUND NO END");
              outside:
                lambda := lambda + (j - 2) * delta;
                if lambda < 0 then lambda := 0;
                delta := delta / 2
              end
          end walk;

        hyperplanes;
        comment (2.13) is tested at the finest level, and with a margin;
        if (if bounded then along(lambdamin, 3) >= p + margin else false) then
          begin move := 1; lambda := lambdamin end
        else
          begin
            move := 2;
            walk(8);
            if lambda < 0.5 then begin move := 3; walk(0.2) end
          end
      end search;

    procedure retreat;
      comment The end of section 2b. Point k is outside, so it moves toward the
        point before it, by q min = 1 / parts of the way at each try. If that
        point fails too, it is the next to move;
      begin
        integer j;
        move := 4;
        if tries = parts then begin k := k - 1; tries := 0 end;
        if k > 1 then
          begin
            array way[1:nv];
            for j := 1 step 1 until nv do
              begin
                if tries = 0 then stray[j] := path[k, j];
                way[j] := path[k - 1, j] - stray[j]
              end;
            parts := if sqrt(sum(j, nv, way[j] * way[j])) < 0.2 then 5 else 20;
            tries := tries + 1;
            for j := 1 step 1 until nv do
              path[k, j] := stray[j] + tries / parts * way[j]
          end
      end retreat;


    comment Section 2c. The stopping rule;

    real procedure cost(k);
      value k; integer k;
      begin
        integer j;
        cost := sum(j, nv, c[j] * path[k, j])
      end cost;

    Boolean procedure settled;
      comment A phase ends when the last two costs and the last three points
        agree to 2, 1 or 0.5 per cent;
      if k < 3 then settled := false else
        begin
          integer i, j;
          real share, allowed;
          share := if phase = 1 then 0.02
                   else if phase = 2 then 0.01 else 0.005;
          settled := abs(cost(k) - cost(k - 1)) <= share * abs(cost(k));
          allowed := share * sqrt(sum(j, nv, path[k, j] * path[k, j]));
          for i := k - 1, k do
            for j := 1 step 1 until nv do
              if abs(path[i, j] - path[i - 1, j]) > allowed then
                settled := false
        end settled;


    comment The cards and the listing;

    procedure read;
      begin
        integer i, j, flag;
        real unused;

        procedure row(w, i);
          value i; array w; integer i;
          for j := 1 step 1 until nv, 0 do inreal(reader, w[i, j]);

        inreal(reader, p);
        inreal(reader, theta);
        inreal(reader, margin);
        inreal(reader, cut);
        comment The next number serves only the complement method;
        inreal(reader, unused);
        inreal(reader, sense);
        inreal(reader, constant);
        for j := 1 step 1 until nv do
          begin ininteger(reader, flag); free[j] := flag = 1 end;
        for j := 1 step 1 until nv do inreal(reader, c[j]);
        for j := 1 step 1 until nv do inreal(reader, path[1, j]);
        for i := 1 step 1 until n do row(t, i);
        for i := 1 step 1 until n do
          for j := 1 step 1 until n do inreal(reader, r[i, j]);
        for i := 1 step 1 until m do row(a, i)
      end read;

    real procedure objective;
      objective := (if sense < 0 then -cost(k) else cost(k)) + constant;

    procedure report;
      begin
        integer j;
        real number;
        for j := iteration, phase, move do outinteger(printer, j);
        for number := estimate, y, lambda, objective do
          outreal(printer, number);
        outstring(printer, "\n  X ");
        for j := 1 step 1 until nv do outreal(printer, path[k, j]);
        outstring(printer, "\n")
      end report;

    procedure fail(cause);
      string cause;
      begin
        outstring(printer, "\nNOT SOLVED. ");
        outstring(printer, cause);
        go to finish
      end fail;


    comment Section 1. The method of feasible directions, in the three phases
      of section 2b;

    read;
    outstring(printer, "STOCHASTIC PROGRAMMING AFTER DEAK, RECONSTRUCTED\n");
    outstring(printer, "DISTRIBUTION FUNCTION BY (2.6)\n\n");
    outstring(printer, "ITER PHASE MOVE, G, Y, LAMBDA, OBJECTIVE\n");
    k := phase := 1;
    tries := 0;
    parts := 20;
    for iteration := 1 step 1 until limit do
      begin
        for j := 1 step 1 until nv do x[j] := path[k, j];
        estimate := G(x, phase);
        differentiate;
        direction;
        lambda := 0;
        if abs(y) <= noise then begin move := 5; report; go to solved end;
        comment A positive y or a rising cost shows that x is outside;
        if y > 0 or sum(j, nv, c[j] * s[j]) > 0 then
          begin retreat; report end
        else
          begin
            search;
            k := k + 1;
            for j := 1 step 1 until nv do path[k, j] := x[j] + lambda * s[j];
            tries := 0;
            report;
            if settled then phase := phase + 1;
            if phase > 3 then go to solved
          end
      end;
    fail("THE LIMIT ON ITERATIONS WAS REACHED");
  solved:
    outstring(printer, "\nTHE STOPPING RULE IS MET");
  finish:
    outstring(printer, "\nOBJECTIVE ");
    outreal(printer, objective);
    outstring(printer, "\n")
  end;
exit:
end
