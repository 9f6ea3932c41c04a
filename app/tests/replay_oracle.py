"""What the replay must show at each step, from its recording and the rules of the paper's §2b."""
import dataclasses
import math
import re
import types

# Presses "Next estimate" through the chosen run, and notes what is on the page at each step.
READ_FRAMES = """
const part = name => document.getElementById("replay-" + name);
const words = name => part(name).textContent.replaceAll("\\u00a0", " ");
const all = (selector, read) => [...part("plot").querySelectorAll(selector)].map(read);
const where = mark => mark.getAttribute("d").match(/^M(.*?),(.*?)m/).slice(1).map(Number);
const ticks = (anchor, axis) => all(`text[text-anchor=${anchor}]`,
                                    text => [+text.textContent, +text.getAttribute(axis)]);
part("step").value = 0;
part("step").dispatchEvent(new Event("input"));
const frames = [];
for (let last = -1; part("step").valueAsNumber > last; part("next").click()) {
  last = part("step").valueAsNumber;
  frames.push({says: words("says"), clock: words("clock"),
    plan: all(".plan", where), ring: all(".ring", where),
    arrow: all(".arrow", arrow => arrow.getAttribute("transform").match(/-?[\\d.]+(e-?\\d+)?/g)),
    marks: all(".in, .out, .undecided", mark => [mark.getAttribute("class"), where(mark)])});
}
const box = part("plot").querySelector("clipPath rect");
return JSON.stringify({frames, ticks: [ticks("middle", "x"), ticks("end", "y")],
  box: ["x", "y", "width", "height"].map(name => +box.getAttribute(name))});
"""
NUMBER = r"(−?\d+(?:\.\d+)?)"
SAME = 3e-7
CLOSE_CALL = {1: 0.15, 2: 0.08}  # by level of accuracy
VERDICTS = {"in": "Accepted", "out": "Rejected", "undecided": "Too close to call"}
OFF_THE_PLOT = " The point is off the plot, where the arrow shows."


@dataclasses.dataclass
class Figure:
    value: float
    bounds: tuple = ()  # the text must show on which side of each it lies


@dataclasses.dataclass
class Step:
    where: str
    seconds: float
    plan: list
    words: list  # all that is said, as text and figures
    probe: list = None
    tried: tuple = ()


def pair(point):
    return ["(", Figure(point[0]), ", ", Figure(point[1]), ")"]


def is_near(a, b):
    """The recording has seven decimals, and a full stride is up to 64 recorded ones."""
    return math.isclose(a, b, abs_tol=2e-5)


def probes_of(iteration, plan, data, p, margin):
    """The verdicts are from the estimates alone: the page goes by what the program did next."""
    for numbers in iteration["probes"]:
        probe = types.SimpleNamespace(**dict(zip(data["fields"], numbers)))
        probe.stage, probe.point = data["stages"][probe.stage], [probe.x, probe.y]
        probe.reach = math.dist(plan[:2], probe.point)
        probe.needed = round(p + margin, 7) if probe.stage == "far end" else p
        probe.verdict = "in" if probe.estimate >= probe.needed else "out"
        if probe.stage == "plan":
            probe.verdict = None
        elif (probe.stage != "far end" and probe.level < iteration["phase"]
              and abs(probe.estimate - p) <= CLOSE_CALL[probe.level]):
            probe.verdict = "undecided"
        yield probe


def reason_for(probe, before, far_end):
    """Each sentence comes from the record, and is asserted of the points themselves."""
    if probe.stage == "plan":
        assert before is None and probe.reach <= SAME
        return ["To choose a line, the program first estimates G at its present plan, "]
    if probe.stage == "far end":
        x, y = probe.point
        assert is_near(min(x, y, x + 4 * y - 4, 3 * x + y - 3), 0)
        return ["It tries the far end of the line, where a fixed constraint stops it, at "]
    if before.verdict == "undecided":
        assert probe.point == before.point and probe.level == before.level + 1
        return ["It estimates the same point more finely, at "]
    stride = Figure(probe.stride, (0,))
    share = [stride, f", which is 1/{probe.divided} of a full one, and tries "]
    if probe.stage != before.stage:
        assert is_near(probe.reach, probe.stride)
        walk = f"It now walks the line from its plan, with {probe.stage} strides. "
        if before.stage == "long":
            assert is_near(40 * probe.stride * probe.divided / 64,
                           before.stride * before.divided / 64)  # 8 against 0.2
            walk = ("The walk with long strides is over, and gained too little, so it starts the "
                    "line again with short ones. ")
        if probe.divided == 1:
            return [walk, "A full stride is ", stride, ", and ends at "]
        assert 2 * probe.stride > far_end.reach - 1e-6
        return [walk, "A full stride would pass the far end, so it takes ", *share]
    assert is_near(probe.stride * probe.divided, before.stride * before.divided)
    if probe.divided == before.divided:
        assert before.verdict == "in" and is_near(probe.reach, before.reach + probe.stride)
        return ["It goes one stride of ", stride, " further, to "]
    if before.verdict == "in":
        assert before.reach + before.stride > far_end.reach - 1e-6
        return ["One more stride would pass the far end, so it cuts the stride to ", *share]
    assert probe.reach < before.reach
    return ["After that rejection it goes back, cuts the stride to ", *share]


def estimate_of(probe, run, p):
    words = [*pair(probe.point),
             f". From {probe.points} random points" if probe.points
             else ". With no need for random points",
             " it puts G at ", Figure(probe.estimate, (p, probe.needed)),
             ". The truth is ", Figure(probe.truth, (p,)), "."]
    if probe.verdict:
        needs = f": the far end needs {probe.needed}" * (probe.stage == "far end")
        words.append(f" {VERDICTS[probe.verdict]}{needs}.")
    if (probe.estimate >= p) != (probe.truth >= p):
        words.append(" The estimate is on the wrong side of p.")
        if ("alarms" in run and probe.level == 1 and probe.estimate < p
                and math.dist(probe.point, run["start"][:2]) <= SAME):
            words.append(" So few points give a rough estimate: of {tries} that we made here "
                         "with other random numbers, {below} fell below p too."
                         .format(**run["alarms"]))
    return words


def ending_of(iteration, probes, plan, run, p):
    move, last = iteration["move"], probes[-1]
    if move == "optimal":
        return "The program finds nothing to improve."
    if move == "hyperplane":
        assert (last.stage, last.verdict) == ("far end", "in")
        return "The far end of the line is accepted, so no walk is needed."
    if move == "recovery":
        assert last.stage == "plan" and last.estimate < p
        is_at_start = math.dist(plan[:2], run["start"][:2]) <= SAME
        assert not is_at_start or math.dist(plan[:2], iteration["end"][:2]) <= SAME
        return ("The program knows only its estimate, which is below p. It finds no line that "
                "mends that and lowers the cost, so it takes its plan to be unsafe."
                + " It has no other plan to go back to, and will estimate again." * is_at_start)
    # The last strides leave no probe if each would pass the far end.
    assert last.divided == 64 or last.verdict == "in"
    return f"The {last.stage} stride is down to 1/64 of a full one, which ends the search."


def farewell(run, row):
    return [" The program stops here." if run["stopped"]
            else " The recording ends here, before the program has stopped.",
            " Deák published a cost of ", Figure(row["cost"]),
            ". Today's solver reaches the optimum, ", Figure(row["optimum"]),
            f", in {len(row['modern']) - 1} steps."]


def steps_of(run, row, data):
    plan, p = run["start"], row["p"]
    yield Step("Start", 0, plan, [
        "The run starts at ", *pair(plan), ", where G is really ", Figure(plan[2], (p,)),
        f", and must keep G at {p} or more. The program never sees the true G. It has only "
        "estimates from random points, and a rough one can be far off."])
    for number, iteration in enumerate(run["iterations"], 1):
        where = f"Iteration {number}, phase {iteration['phase']}"
        probes = list(probes_of(iteration, plan, data, p, run["margin"]))
        far_end = next((probe for probe in probes if probe.stage == "far end"), None)
        tried = ()
        for before, probe in zip([None, *probes], probes):
            tried += ((probe.verdict, probe.point),) * bool(probe.verdict)
            words = reason_for(probe, before, far_end) + estimate_of(probe, run, p)
            yield Step(where, probe.seconds, plan, words, probe.point, tried)
        words = [ending_of(iteration, probes, plan, run, p), " The plan "]
        moved, plan = math.dist(plan[:2], iteration["end"][:2]), iteration["end"]
        back = "back " * (iteration["move"] == "recovery")
        words += ["stays at "] if moved <= SAME else [
            f"moves {back}by ", Figure(moved, (0,)), ", to "]
        words += [*pair(plan), ". Its cost is ", Figure(sum(plan[:2])),
                  ", and G is really ", Figure(plan[2], (p,)), "."]
        if number == len(run["iterations"]):
            words += farewell(run, row)
        yield Step(where, iteration["seconds"], plan, words)


def faults_in_words(step, says):
    pattern = "".join(NUMBER if isinstance(part, Figure) else re.escape(part)
                      for part in step.words)
    match = re.fullmatch(pattern, says.removesuffix(OFF_THE_PLOT))
    if not match:
        yield f"it should be {step.words}"
        return
    figures = [part for part in step.words if isinstance(part, Figure)]
    for text, figure in zip(match.groups(), figures):
        shown, value = float(text.replace("−", "-")), figure.value
        if abs(shown - value) > 0.501 * 10 ** -len(text.partition(".")[2]):
            yield f"{text} is not {value}"
        for bound in figure.bounds:
            if (shown > bound, shown < bound) != (value > bound, value < bound):
                yield f"{text} hides on which side of {bound} it is"


def faults_in_marks(step, frame, shown):
    def pixel(point):  # as the labels of the axes have it
        return [at + (value - first) * (last_at - at) / (last - first)
                for value, ((first, at), *_, (last, last_at)) in zip(point, shown["ticks"])]

    def is_at(drawn, point):
        return math.dist(drawn, pixel(point)) < 0.1

    if [is_at(drawn, step.plan) for drawn in frame["plan"]] != [True]:
        yield "the plan's mark is wrong"
    if [is_at(drawn, step.probe) for drawn in frame["ring"]] != [True] * bool(step.probe):
        yield "the ring is wrong"
    tried = [(verdict, pixel(point)) for verdict, point in step.tried]
    for k, (kind, drawn) in enumerate(frame["marks"]):
        if not any(kind == verdict and math.dist(drawn, at) < 0.1 for verdict, at in tried):
            yield f"a mark '{kind}' has no estimate"
        if any(math.dist(drawn, other) < 5 for _, other in frame["marks"][:k]):
            yield "two marks overlap"
    if not all(any(math.dist(drawn, at) < 7 for _, drawn in frame["marks"]) for _, at in tried):
        yield "an estimate has no mark"
    if tried and [kind for kind, drawn in frame["marks"] if is_at(drawn, step.probe)] != [
            tried[-1][0]]:
        yield "the mark in the ring is not the verdict"
    left, top, width, height = shown["box"]
    x, y = pixel(step.probe or step.plan)
    edge = [min(max(x, left), left + width), min(max(y, top), top + height)]
    is_off = math.dist(edge, (x, y)) > 1e-3
    if ("off the plot" in frame["says"], len(frame["arrow"])) != (is_off, is_off):
        yield "the sign for a point off the plot is wrong"
    for *tip, degrees in (map(float, arrow) for arrow in frame["arrow"]):
        length, angle = math.dist(edge, (x, y)), math.radians(degrees)
        aim = (tip[0] + length * math.cos(angle), tip[1] + length * math.sin(angle))
        if math.dist(tip, edge) > 0.1 or math.dist(aim, (x, y)) > 0.1:
            yield "the arrow points elsewhere"


def faults_in(shown, run, row, data):
    """`shown` is what READ_FRAMES returned."""
    steps = list(steps_of(run, row, data))
    if len(steps) != len(shown["frames"]):
        yield f"{len(shown['frames'])} steps, for {len(steps)} in the recording"
    times = [step.seconds for step in steps]
    if times != sorted(times) or times[-1] <= 0:
        yield "the clock does not run"
    for number, (step, frame) in enumerate(zip(steps, shown["frames"])):
        minutes, seconds = divmod(int(step.seconds), 60)
        if frame["clock"] != f"{step.where}. Emulated clock: {minutes} min {seconds} s.":
            yield f"step {number}: {frame['clock']}"
        for fault in (*faults_in_words(step, frame["says"]),
                      *faults_in_marks(step, frame, shown)):
            yield f"step {number}: {fault}: {frame['says']}"
