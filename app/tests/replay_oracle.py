"""What the replay must show at each step, from its recording and the rules of the paper's §2b."""
import dataclasses
import math
import re

# Presses "Next estimate" through the chosen run, and notes what is on the page at each step.
READ_FRAMES = """
const part = name => document.getElementById("replay-" + name);
const all = (selector, read) => [...part("plot").querySelectorAll(selector)].map(read);
const where = mark => mark.getAttribute("d").match(/^M(.*?),(.*?)m/).slice(1).map(Number);
const ticks = (anchor, axis) => all(`text[text-anchor=${anchor}]`,
                                    text => [+text.textContent, +text.getAttribute(axis)]);
part("step").value = 0;
part("step").dispatchEvent(new Event("input"));
const frames = [];
for (let last = -1; part("step").valueAsNumber > last; part("next").click()) {
  last = part("step").valueAsNumber;
  frames.push({says: part("says").textContent, clock: part("clock").textContent,
    plan: all(".plan", where), ring: all(".ring", where),
    arrow: all(".arrow", arrow => arrow.getAttribute("transform").match(/-?[\\d.]+(e-?\\d+)?/g)),
    marks: all(".in, .out, .undecided", mark => [mark.getAttribute("class"), where(mark)])});
}
const box = part("plot").querySelector("clipPath rect");
return JSON.stringify({frames, ticks: [ticks("middle", "x"), ticks("end", "y")],
  box: ["x", "y", "width", "height"].map(name => +box.getAttribute(name))});
"""
NUMBER = r"(−?\d+\.\d+)"
SAME = 3e-7
CLOSE_CALL = {1: 0.15, 2: 0.08}  # by level of accuracy
VERDICTS = {"in": "Accepted", "out": "Rejected", "undecided": "Too close to call"}
ERRORS = {1: "10 %", 2: "5 %", 3: "2.5 %"}


@dataclasses.dataclass
class Step:
    where: str
    seconds: float
    plan: list
    phrases: dict  # whether each must be said, or must not
    probe: list = None
    tried: tuple = ()
    moved: float = None


def verdicts_of(iteration, p, margin):
    """From the estimates alone: the page goes by what the program did next."""
    verdicts = []
    for k, (_, _, _, estimate, level, _) in enumerate(iteration["probes"][1:]):
        if k == 0:
            verdicts.append("in" if estimate >= p + margin else "out")
        elif level >= iteration["phase"] or abs(estimate - p) > CLOSE_CALL[level]:
            verdicts.append("in" if estimate >= p else "out")
        else:
            verdicts.append("undecided")
    return [None, *verdicts]


def steps_of(run, p):
    plan = run["start"]
    yield Step("Start", 0, plan, {"starts at": True})
    for number, iteration in enumerate(run["iterations"], 1):
        where = f"Iteration {number}, phase {iteration['phase']}"
        probes, verdicts = iteration["probes"], verdicts_of(iteration, p, run["margin"])
        reach = [math.dist(plan[:2], probe[:2]) for probe in probes]
        for k, probe in enumerate(probes):
            gain, before = (reach[k] - reach[k - 1], verdicts[k - 1]) if k > 1 else (0, None)
            phrases = {words: verdicts[k] == verdict for verdict, words in VERDICTS.items()}
            phrases |= {
                f"error of {ERRORS[probe[4]]}": True,
                "present plan": k == 0,
                "tries the far end": k == 1,
                "first stride": k == 2,
                "far end again": k == 2 and abs(gain) <= SAME,
                "same point more finely": before == "undecided",
                "further along": before == "in" and gain > SAME,
                "would break a fixed": before == "in" and gain <= SAME,
                "goes back": k > 2 and before == "out" and gain < -SAME,
                "starts the line again": k > 2 and before == "out" and gain >= -SAME,
                "wrong side of p": (probe[2] >= p) != (probe[3] >= p)}
            assert before != "undecided" or probe[:2] == probes[k - 1][:2]
            assert not phrases["starts the line again"] or iteration["move"] == "fine"
            yield Step(where, probe[5], plan, phrases, probe,
                       tuple(zip(verdicts[1:k + 1], probes[1:])))
        moved, plan = math.dist(plan[:2], iteration["end"][:2]), iteration["end"]
        move, is_last = iteration["move"], number == len(run["iterations"])
        yield Step(where, iteration["seconds"], plan, moved=moved, phrases={
            "stays at": moved <= SAME,
            "moves back": moved > SAME and move == "recovery",
            "moves by": moved > SAME and move != "recovery",
            "far end of the line is safe": move == "hyperplane",
            "64th": move == "surface",
            "gained too little": move == "fine",
            "to be unsafe": move == "recovery",
            "nothing to improve": move == "optimal",
            "stops here": is_last and run["stopped"],
            "recording ends": is_last and not run["stopped"]})


def faults_in_words(step, says, p):
    for words, is_due in step.phrases.items():
        if (words in says) != is_due:
            yield f"'{words}' is {'missing' if is_due else 'untrue'}"
    figures = [(rf"\({NUMBER}, ", (step.probe or step.plan)[0], None),
               (rf", {NUMBER}\)", (step.probe or step.plan)[1], None)]
    if step.probe:
        figures += [(f"puts G at {NUMBER}", step.probe[3], p),
                    (f"truth is {NUMBER}", step.probe[2], p)]
    elif step.moved is not None:
        figures += [(f"cost is {NUMBER}", sum(step.plan[:2]), None),
                    (f"really {NUMBER}", step.plan[2], p)]
        figures += [(f" by {NUMBER}", step.moved, 0)] * (step.moved > SAME)
    for pattern, value, bound in figures:
        text = re.search(pattern, says)[1].replace("−", "-")
        if abs(float(text) - value) > 0.501 * 10 ** -len(text.split(".")[1]):
            yield f"{text} is not {value}"
        if bound is not None and (float(text) > bound, float(text) < bound) != (
                value > bound, value < bound):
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


def faults_in(shown, run, p):
    """`shown` is what READ_FRAMES returned."""
    steps = list(steps_of(run, p))
    if len(steps) != len(shown["frames"]):
        yield f"{len(shown['frames'])} steps, for {len(steps)} in the recording"
    times = [step.seconds for step in steps]
    if times != sorted(times) or times[-1] <= 0:
        yield "the clock does not run"
    for number, (step, frame) in enumerate(zip(steps, shown["frames"])):
        minutes, seconds = divmod(int(step.seconds), 60)
        if frame["clock"] != f"{step.where}. Machine's clock: {minutes} min {seconds} s.":
            yield f"step {number}: {frame['clock']}"
        for fault in (*faults_in_words(step, frame["says"], p),
                      *faults_in_marks(step, frame, shown)):
            yield f"step {number}: {fault}: {frame['says']}"
