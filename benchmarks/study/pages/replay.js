// Steps through the recorded runs of sections/replay.cpp.
(() => {
  const part = name => document.getElementById("replay-" + name);
  const {fields, stages, rows} = JSON.parse(part("data").textContent);
  const WHOLE = {x: [0, 4], y: [0, 3.5], tick: 1};
  const CLOSE = {x: [1.7, 2.5], y: [0.65, 1.35], tick: 0.1};
  const FRAME = {left: 40, right: 348, top: 10, bottom: 296};
  const FIXED_ROWS = [[0, 3], [8 / 11, 9 / 11], [4, 0]];
  const SHAPES = {in: "m-3.5,0h7m-3.5,-3.5v7", out: "m-3,-3l6,6m0,-6l-6,6", undecided: "m0,-4l3.5,6h-7z"};
  const MARK_WIDTH = 6;
  const SAME_POINT = 3e-7;  // the recording has seven decimals
  const WORD_MS = 250;  // 240 words a minute, an ordinary pace of reading
  const FAST_MS = 220;  // slow enough to see each estimate land
  const KEPT = "replay " + location.pathname;
  const fixed = number => number.toFixed(3).replace("-", "−").replace("−0.000", "0.000");
  const pair = ([x, y]) => `(${fixed(x)}, ${fixed(y)})`;
  const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const disc = r => `m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
  let row, frames, player, view;

  // With as many decimals as it takes to show on which side of each bound it lies.
  function beside(value, ...bounds) {
    let places = 3;
    while (places < 7 && bounds.some(bound => Math.abs(value.toFixed(places) - bound) < 1e-9)) ++places;
    return value.toFixed(places).replace("-", "−");
  }

  // To three decimals, or to two digits if it is shorter than that.
  const length = value => value.toFixed(Math.max(3, 1 - Math.floor(Math.log10(Math.max(value, SAME_POINT / 10)))));

  function unpacked(numbers) {
    const probe = Object.fromEntries(fields.map((name, i) => [name, numbers[i]]));
    return {...probe, stage: stages[probe.stage], point: [probe.x, probe.y]};
  }

  // Only a close call is followed by a finer estimate within the same walk.
  const refines = (probe, before) => probe?.stage === before.stage && probe.level > before.level;

  function verdictOn(probe, next, move) {
    if (probe.stage === "plan") return undefined;
    if (probe.stage === "far end") return move === "hyperplane" ? "in" : "out";
    if (refines(next, probe)) return "undecided";
    return probe.estimate >= row.p ? "in" : "out";
  }

  function reasonFor(probe, before) {
    if (probe.stage === "plan") return "To choose a line, the program first estimates G at its present plan,";
    if (probe.stage === "far end") return "It tries the far end of the line, where a fixed constraint stops it, at";
    if (refines(probe, before)) return "It estimates the same point more finely, at";
    const stride = length(probe.stride);
    const share = `1/${probe.divided} of a full one`;
    if (probe.stage !== before.stage) {
      const walk = before.stage === "long" ? "The walk with long strides is over, and gained too little, so it starts the line again with short ones"
          : `It now walks the line from its plan, with ${probe.stage} strides`;
      return probe.divided === 1 ? `${walk}. A full stride is ${stride}, and ends at`
          : `${walk}. A full stride would pass the far end, so it takes ${stride}, which is ${share}, and tries`;
    }
    if (probe.divided === before.divided) return `It goes one stride of ${stride} further, to`;
    const why = before.estimate >= row.p ? "One more stride would pass the far end, so it" : "After that rejection it goes back,";
    return `${why} cuts the stride to ${stride}, which is ${share}, and tries`;
  }

  function noteOn(probe, {start, alarms}) {
    if ((probe.estimate >= row.p) === (probe.truth >= row.p)) return undefined;
    const isLikeFirst = alarms && probe.level === 1 && probe.estimate < row.p && distance(probe.point, start) <= SAME_POINT;
    return "The estimate is on the wrong side of p." + (!isLikeFirst ? ""
        : ` So few points give a rough estimate: of ${alarms.tries} that we made here with other random numbers, ${alarms.below} fell below p too.`);
  }

  function describe(probe, before, verdict, run) {
    const needed = probe.stage === "far end" ? +(row.p + run.margin).toFixed(7) : row.p;
    const word = {in: "Accepted", out: "Rejected", undecided: "Too close to call"}[verdict];
    const basis = probe.points > 0 ? `From ${probe.points}\u00a0random points` : "With no need for random points";
    return [`${reasonFor(probe, before)} ${pair(probe.point)}.`,
            `${basis} it puts G at ${beside(probe.estimate, row.p, needed)}.`, `The truth is ${beside(probe.truth, row.p)}.`,
            word && (probe.stage === "far end" ? `${word}: the far end needs ${needed}.` : `${word}.`),
            noteOn(probe, run)].filter(Boolean).join(" ");
  }

  function outcome({move, end}, from, start) {
    const moved = distance(from, end);
    const why = {
      hyperplane: "The far end of the line is accepted, so no walk is needed.",
      surface: "The long stride is down to 1/64 of a full one, which ends the search.",
      fine: "The short stride is down to 1/64 of a full one, which ends the search.",
      recovery: "The program knows only its estimate, which is below p. It finds no line that mends that and lowers the cost, so it takes its plan to be unsafe." +
          (distance(from, start) <= SAME_POINT ? " It has no other plan to go back to, and will estimate again." : ""),
      optimal: "The program finds nothing to improve.",
    }[move];
    const where = moved <= SAME_POINT ? "stays at" : `moves ${move === "recovery" ? "back " : ""}by ${length(moved)}, to`;
    return `${why} The plan ${where} ${pair(end)}. Its cost is ${fixed(end[0] + end[1])}, and G is really ${beside(end[2], row.p)}.`;
  }

  function framesOf(run) {
    let path = [run.start];
    const all = [{path, tried: [], seconds: 0, where: "Start", isPlan: true,
                  says: `The run starts at ${pair(run.start)}, where G is really ${beside(run.start[2], row.p)}, and must keep G at ${row.p} or more. ` +
                      "The program never sees the true G. It has only estimates from random points, and a rough one can be far off."}];
    run.iterations.forEach((iteration, i) => {
      const where = `Iteration ${i + 1}, phase ${iteration.phase}`;
      const from = path.at(-1);
      let tried = [];
      const probes = iteration.probes.map(unpacked);
      probes.forEach((probe, k) => {
        const verdict = verdictOn(probe, probes[k + 1], iteration.move);
        if (verdict) tried = [{point: probe.point, verdict}, ...tried];
        all.push({path, probe: probe.point, tried, seconds: probe.seconds, where, says: describe(probe, probes[k - 1], verdict, run)});
      });
      path = [...path, iteration.end];
      all.push({path, tried: [], seconds: iteration.seconds, where, isPlan: true, says: outcome(iteration, from, run.start)});
    });
    all.at(-1).says += ` ${run.stopped ? "The program stops here" : "The recording ends here, before the program has stopped"}. ` +
        `Deák published a cost of ${row.cost.toFixed(4).replace(/0$/, "")}. ` +
        `Today's solver reaches the optimum, ${fixed(row.optimum)}, in ${row.modern.length - 1} steps.`;
    return all;
  }

  const across = x => FRAME.left + (x - view.x[0]) / (view.x[1] - view.x[0]) * (FRAME.right - FRAME.left);
  const down = y => FRAME.bottom - (y - view.y[0]) / (view.y[1] - view.y[0]) * (FRAME.bottom - FRAME.top);
  const pixel = ([x, y]) => [across(x), down(y)];
  const at = point => pixel(point).map(value => value.toFixed(1)).join();
  const line = (kind, points) => `<polyline class="${kind}" points="${points.map(at).join(" ")}"/>`;
  const mark = (kind, point, shape) => `<path class="${kind}" d="M${at(point)}${shape}"/>`;
  const isInView = point => [view.x, view.y].every(([from, to], j) => point[j] >= from - 1e-6 && point[j] <= to + 1e-6);

  function arrowToward(point) {
    const [x, y] = pixel(point);
    const tip = [Math.min(Math.max(x, FRAME.left), FRAME.right), Math.min(Math.max(y, FRAME.top), FRAME.bottom)];
    const angle = Math.atan2(y - tip[1], x - tip[0]) * 180 / Math.PI;
    return `<path class="modern solid arrow" transform="translate(${tip}) rotate(${angle})" d="M-1,0l-13,-5l3,5l-3,5z"/>`;
  }

  function drawScene() {
    view = part("close").checked ? CLOSE : WHOLE;
    const {left, right, top, bottom} = FRAME;
    const ticks = ([from, to]) => Array.from({length: 45}, (_, i) => +(i * view.tick).toFixed(1)).filter(v => v >= from && v <= to);
    part("axes").innerHTML = [
      ...ticks(view.x).map(x => line("grid", [[x, view.y[0]], [x, view.y[1]]]) +
          `<text x="${across(x)}" y="${bottom + 15}" text-anchor="middle">${x}</text>`),
      ...ticks(view.y).map(y => line("grid", [[view.x[0], y], [view.x[1], y]]) +
          `<text x="${left - 5}" y="${down(y)}" dy="4" text-anchor="end">${y}</text>`),
      `<text x="${(left + right) / 2}" y="${bottom + 29}">x₁</text><text x="1" y="${top + 14}">x₂</text>`].join("");
    part("scene").innerHTML = [
      line("region", [...row.boundary, [5, 20], [0, 20]]), line("fixed", FIXED_ROWS), line("modern", row.modern),
      ...row.modern.map(point => mark("modern solid", point, disc(1))),
      mark("published solid", row.published, "m0,-4l4,4l-4,4l-4,-4z"), mark("modern solid", row.modern.at(-1), disc(3))].join("");
  }

  function drawMarks({path, probe, tried}) {
    const plan = path.at(-1);
    const marks = [line("path", path), `<path class="path solid" d="${path.map(point => `M${at(point)}m-2,-2h4v4h-4z`).join("")}"/>`,
                   mark("path plan", plan, "m-5,-5h10v10h-10z")];
    if (tried.length > 0) marks.push(line("ray", [plan, tried.at(-1).point]));
    const taken = [];
    for (const {point, verdict} of tried) {  // the latest first
      if (taken.some(other => distance(other, pixel(point)) < MARK_WIDTH)) continue;
      taken.push(pixel(point));
      marks.push(mark(verdict, point, SHAPES[verdict]));
    }
    if (probe) marks.push(mark("modern ring", probe, disc(7)));
    if (!isInView(probe ?? plan)) marks.push(arrowToward(probe ?? plan));
    part("marks").innerHTML = marks.join("");
  }

  const step = () => part("step").valueAsNumber;

  function show(wanted) {
    part("step").value = wanted;  // the slider keeps it in range
    const frame = frames[step()];
    drawMarks(frame);
    part("clock").textContent = `${frame.where}. Emulated clock: ${Math.floor(frame.seconds / 60)}\u00a0min ${frame.seconds % 60}\u00a0s.`;
    part("says").textContent = frame.says + (isInView(frame.probe ?? frame.path.at(-1)) ? "" : " The point is off the plot, where the arrow shows.");
  }

  // Each step stays for as long as its words take to read. Fast play hides them.
  function play(isOn) {
    const isFast = isOn && part("fast").checked;
    const wait = isFast ? FAST_MS : WORD_MS * part("says").textContent.split(/\s/).length;
    part("says").style.visibility = isFast ? "hidden" : "";
    clearTimeout(player);
    player = isOn ? setTimeout(advance, wait) : undefined;
    part("play").textContent = isOn ? "Pause" : "Play";
    part("says").ariaLive = isOn ? "off" : "polite";
  }

  function advance() {
    show(step() + 1);
    play(step() + 1 < frames.length);
  }

  function choose() {
    play(false);
    part("fitted").hidden = part("program").value !== "fitted";
    row = rows[part("row").selectedIndex];
    frames = framesOf(row[part("program").value]);
    part("step").max = frames.length - 1;
    drawScene();
    show(0);
  }

  // A browser would put the menus back without telling the picture, so the page does both itself.
  const CHOICES = {row: "selectedIndex", program: "selectedIndex", fast: "checked", close: "checked"};

  function keep() {
    const choices = Object.entries(CHOICES).map(([name, property]) => [name, part(name)[property]]);
    try {
      sessionStorage[KEPT] = JSON.stringify({...Object.fromEntries(choices), step: step()});
    } catch { /* without storage, the first run is shown */ }
  }

  function kept() {
    if (performance.getEntriesByType("navigation")[0]?.type !== "back_forward") return undefined;
    try {
      return JSON.parse(sessionStorage[KEPT]);
    } catch {
      return undefined;
    }
  }

  const actions = {
    back: () => step() - 1,
    next: () => step() + 1,
    leap: () => Math.max(step(), frames.findIndex((frame, i) => i > step() && frame.isPlan)),
    end: () => frames.length - 1,
  };
  for (const [name, target] of Object.entries(actions)) {
    part(name).addEventListener("click", () => {
      play(false);
      show(target());
    });
  }
  part("play").addEventListener("click", () => {
    if (!player) show(step() + 1 < frames.length ? step() + 1 : 0);
    play(!player);
  });
  part("step").addEventListener("pointerdown", () => play(false));
  part("step").addEventListener("input", () => {
    play(false);
    show(step());
  });
  part("close").addEventListener("input", () => {
    drawScene();
    show(step());
  });
  for (const name of ["row", "program"]) part(name).addEventListener("change", choose);
  part("fast").addEventListener("input", () => play(Boolean(player)));
  addEventListener("pagehide", keep);
  for (const {p, r} of rows) part("row").add(new Option(`p = ${p}, r = ${r}`.replace("-", "−")));
  part("absent").hidden = true;
  document.getElementById("replay").hidden = false;
  const before = kept();
  if (before) for (const [name, property] of Object.entries(CHOICES)) part(name)[property] = before[name];
  choose();
  if (before) show(before.step);
})();
