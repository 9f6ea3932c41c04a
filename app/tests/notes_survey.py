"""Seeded models for the 1972 programs, and the two measurements that docs/legacy.md reports.

    python3 app/tests/notes_survey.py build/deak72 notes       # which runs are off, and what helps
    python3 app/tests/notes_survey.py build/deak72 estimators  # each estimator's error by size
"""
import json
import pathlib
import random
import re
import statistics
import subprocess
import sys
import tempfile

FAR, NEAR = 0.15, 0.03


def model_text(seed):
    """A feasible model of 2 to 15 rows. Of every 10 or so, one has a slack chance constraint."""
    dice = random.Random(seed)
    rows, variables = 2 + seed % 14, dice.randint(2, 6)
    unit = dice.choice([1, 1, 10, 100])
    price = dice.choice([0.01, 0.1, 1, 1, 10, 100])
    maximise, slack = dice.random() < 0.35, dice.random() < 0.1

    def terms(scale):
        return " + ".join(f"{scale * dice.uniform(0.2, 2):.4g} x{j}" for j in range(variables))

    # The objective pushes against the rows: up against upper limits, or down against lower ones.
    texts, deviations = [], []
    for i in range(rows):
        mean = unit * variables * dice.uniform(4, 6)
        deviations.append(round(mean * dice.uniform(0.04, 0.15), 4))
        if i > 0 and dice.random() < 0.15:  # a row on the other side, which leaves room
            limit = f">= {-mean:.4g}" if maximise else f"<= {8 * mean:.4g}"
        else:
            limit = f"{'<=' if maximise else '>='} {mean:.4g}"
        texts.append(f"{terms(1)} {limit}")
    low = 8 * unit if slack and not maximise else 0
    high = 2 * unit if slack and maximise else 30 * unit
    r, fading = dice.choice([0, 0.2, 0.5, 0.8]), dice.random() < 0.5
    correlation = [[r ** (abs(i - j) if fading else int(i != j)) for j in range(rows)]
                   for i in range(rows)]
    return "\n".join([
        f'{"maximize" if maximise else "minimize"} = "{terms(price)}"',
        "bounds = " + json.dumps([f"{low} <= x{j} <= {high}" for j in range(variables)]),
        "[chance]", f"probability = {dice.choice([0.6, 0.7, 0.8, 0.8, 0.9, 0.9, 0.95, 0.99])}",
        f"rows = {json.dumps(texts)}", f"sd = {deviations}", f"correlation = {correlation}", ""])


def answer_of(program, *arguments):
    done = subprocess.run([program, *map(str, arguments), "--json"], capture_output=True,
                          text=True, timeout=120)
    return json.loads(done.stdout)


def runs_of(program, seeds, cdc_hours, engines=("algol", "fortran"), flags=()):
    """One run of each program on each model."""
    with tempfile.TemporaryDirectory() as folder:
        model = pathlib.Path(folder) / "model.toml"
        for seed in seeds:
            model.write_text(model_text(seed))
            for engine in engines:
                answer = answer_of(program, "solve", model, "--engine", engine, "--seed", seed,
                                   "--cdc-hours", cdc_hours, "--threads", 1, *flags)
                yield {**answer, "model": seed, "engine": engine}


def far_and_near(runs):
    """The runs that end more than 0.15 from p, and those that end within 0.03."""
    misses = [(abs(run["true_probability"] - run["p"]), run) for run in runs]
    return ([run for miss, run in misses if miss > FAR],
            [run for miss, run in misses if miss <= NEAR])


def flags_in(text):
    """Those that a diagnosis says to try."""
    found = re.search(r"try((\s+--\w+\s+[\w.,+-]*\w)+)", text)
    return found[1].split() if found else []


def share_of_saving(run):
    start, best = run["context"]["start_objective"], run["context"]["optimal_objective"]
    return (start - run["objective"]) / (start - best)


def survey_notes(program):
    runs = list(runs_of(program, range(1000, 1200), cdc_hours=2))
    far, near = far_and_near(runs)
    for name, group in (("all", runs), ("far from p", far), ("near p", near)):
        print(f"{name}: {len(group)} runs, {sum(bool(run['notes']) for run in group)} with a note,",
              f"{sum(run['status'] == 'limit' for run in group)} cut short")
    advised = [(run, flags) for run in runs if (flags := flags_in(" ".join(run["notes"])))]
    print(f"{len(advised)} runs were given flags. Every eleventh, before and with them:")
    for run, flags in advised[::11]:
        for again in runs_of(program, [run["model"]], 100, [run["engine"]], flags):
            print(*(f"{share_of_saving(one):.0%} {one['true_probability'] - one['p']:+.3f}"
                    for one in (run, again)), f"{again['cdc_seconds'] / 3600:.1f} h",
                  *flags, *again["notes"], flush=True)


def survey_estimators(program):
    """The median error of 21 estimates from 4000 points, of a probability of 0.9."""
    for rows in (2, 3, 4, 5, 6, 7, 8, 10, 15):
        def cdf(limit, *flags):
            return answer_of(program, "cdf", "--upper", ",".join([str(limit)] * rows),
                             "--correlation", 0.5, *flags)["probability"]
        low, high = 1, 3
        for _ in range(12):
            limit = (low + high) / 2
            low, high = (limit, high) if cdf(limit) < 0.9 else (low, limit)
        print(rows, *("{}: {:.3f}".format(method, statistics.median(
            abs(cdf(limit, "--method", method, "--points", 4000, "--seed", seed) - 0.9)
            for seed in range(1, 22))) for method in ("frequency", "mean", "complement")))


if __name__ == "__main__":
    {"notes": survey_notes, "estimators": survey_estimators}[sys.argv[2]](sys.argv[1])
