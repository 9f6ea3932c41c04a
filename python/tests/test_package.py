"""The Python package, as someone who knows SciPy would use it."""
import _thread
import doctest
import json
import multiprocessing
import os
import pathlib
import pickle
import subprocess
import sys
import threading
import time
import unittest

import deak72
import numpy as np

try:
    from scipy import sparse, stats
except ImportError:
    stats = None
try:
    import pandas as pd
except ImportError:
    pd = None

ROOT = pathlib.Path(__file__).resolve().parents[2]
PAIR = [[1, 0.5], [0.5, 1]]
PAPER = dict(c=[1, 1], T=[[3, 1], [1, 8]], mean=[6, 8], cov=PAIR, p=0.8)
DAEMONS = """
import threading, time, numpy, deak72
def work(n, error):
    while True:
        deak72.cdf(numpy.ones((11, n)), cov=numpy.eye(n) * 1.01 - 0.01, abs_error=error)
for job in ((2, 1e-4), (8, 1e-4), (40, 1e-9)):
    threading.Thread(target=work, args=job, daemon=True).start()
time.sleep(0.3)
"""
FORKS = """
import os, signal, sys, threading, numpy, deak72
def work():
    for threads, n in ((0, 3), (2, 5), (0, 51)):
        normal = deak72.MultivariateNormal(cov=numpy.eye(n) * 1.01 - 0.01, threads=threads)
        normal.cdf(numpy.ones((2, n)), abs_error=0.1)
def work_on():
    while True:
        work()
threading.Thread(target=work_on, daemon=True).start()
for _ in range(int(sys.argv[1])):
    if os.fork() == 0:
        signal.alarm(20)
        work()
        os._exit(0)
    assert os.wait()[1] == 0
"""
needs_scipy = unittest.skipIf(stats is None, "SciPy is not installed")


def load_tests(loader, tests, pattern):
    os.chdir(ROOT)
    for module in (deak72, deak72._normal, deak72._solve):
        tests.addTests(doctest.DocTestSuite(module))
    tests.addTests(doctest.DocFileSuite(str(ROOT / "docs/python.md"), str(ROOT / "README.md"),
                                        module_relative=False, parser=FencedParser()))
    return tests


class FencedParser(doctest.DocTestParser):
    def parse(self, string, name="<string>"):
        return super().parse(string.replace("```", "\n"), name)


def covariance(generator, n):
    return np.atleast_2d(np.cov(generator.normal(size=(n, 2 * n + 2))))


class Cdf(unittest.TestCase):
    @needs_scipy
    def test_it_agrees_with_scipy(self):
        generator = np.random.default_rng(1)
        for n in (1, 2, 3, 4, 6, 9):
            mean, cov = generator.normal(size=n), covariance(generator, n)
            x = mean + generator.uniform(0, 2, (3, n))
            for lower in (None, x - 3):
                np.testing.assert_allclose(
                    deak72.cdf(x, mean, cov, lower_limit=lower),
                    stats.multivariate_normal.cdf(x, mean, cov, lower_limit=lower, abseps=3e-5),
                    atol=2e-4)

    @needs_scipy
    def test_it_takes_and_gives_the_shapes_that_scipy_does(self):
        for arguments in ((0.5,), ([0, 1, 2],), ([0, 1], 1, 4), ([1, 2], [0, 1], 2),
                          ([1, 2], [0, 1], [2, 3]), (np.ones((3, 1, 4, 2)), None, PAIR),
                          ([[1, 2]], None, PAIR)):
            theirs = stats.multivariate_normal.logcdf(*arguments)
            ours = deak72.logcdf(*arguments)
            self.assertEqual(np.shape(ours), np.shape(theirs))
            np.testing.assert_allclose(ours, theirs, atol=1e-6)

    def test_any_dtype_and_strides_and_any_number_of_points_give_one_result(self):
        cov = covariance(np.random.default_rng(2), 5)
        x = np.arange(60).reshape(6, 10)[::-1, ::2] % 4
        alone = [deak72.cdf(point.tolist(), cov=cov) for point in x]
        for dtype in (np.int8, np.float32, ">f8", np.longdouble, object):
            self.assertEqual(deak72.cdf(np.asfortranarray(x.astype(dtype)), cov=cov.T).tolist(),
                             alone)
        normal = pickle.loads(pickle.dumps(deak72.MultivariateNormal(cov=cov, threads=1)))
        self.assertEqual(normal.cdf(x).tolist(), alone)

    def test_a_relative_error_alone_replaces_the_absolute_one(self):
        normal = deak72.MultivariateNormal(cov=0.5 + 0.5 * np.eye(40), method="sampled")
        result = normal.evaluate(np.full(40, -1), rel_error=1e-3)
        self.assertLessEqual(result.error, 1e-3 * result.probability)

    def test_bad_input_is_a_value_error_that_names_the_cause(self):
        for cause, x, options in (
                ("last axis", [1, 2, 3], {}), ("last axis", [], {}), ("NaN", [1, np.nan], {}),
                ("point 2", [[1, 1], [None, 1]], {}), ("real numbers", [1j, 0], {}),
                ("real numbers", ["a", "b"], {}), ("real numbers", None, {}),
                ("indefinite", [1, 1], {"cov": [[1, 2], [2, 1]]}),
                ("shape", [1, 1], {"cov": [[1, 0, 0], [0, 1, 0]]}), ("empty", [], {"cov": []}),
                ("shape", [1, 1], {"mean": [0, 0, 0]}), ("above", [1, 1], {"lower_limit": 2}),
                ("masked", np.ma.array([1, 2], mask=[0, 1]), {}),
                ("negative", [1, 1], {"abs_error": -1})):
            with self.subTest(cause), self.assertRaisesRegex(ValueError, cause):
                deak72.cdf(x, **{"cov": PAIR, **options})

    def test_no_points_give_no_values(self):
        self.assertEqual(deak72.cdf([]).shape, (0,))
        self.assertEqual(deak72.MultivariateNormal(cov=PAIR).gradient(np.empty((0, 2))).shape,
                         (0, 2))

    def test_notes_and_shortfalls_are_warnings_at_the_callers_line(self):
        root = np.random.default_rng(3).normal(size=(6, 2)).astype(np.float32)
        with self.assertWarnsRegex(deak72.InputWarning, "singular") as caught:
            deak72.cdf(np.ones(6), cov=root @ root.T)
        self.assertEqual(caught.filename, __file__)
        normal = deak72.MultivariateNormal(cov=covariance(np.random.default_rng(4), 20), max_work=0)
        with self.assertWarns(deak72.AccuracyWarning):
            normal.cdf(np.ones(20), abs_error=1e-9)

    def test_another_thread_can_run_and_interrupt_a_long_call(self):
        cov = covariance(np.random.default_rng(5), 30)
        model = dict(c=np.ones(30), T=np.eye(30), mean=0, cov=cov, p=0.9, gap=1e-12)
        for call in (lambda: deak72.cdf(np.ones((500, 30)), cov=cov, abs_error=1e-10),
                     lambda: deak72.quantile(0.9, cov, abs_error=1e-9),
                     lambda: deak72.solve(**model),
                     # With such costs the 1972 search creeps for all of its hundred hours.
                     lambda: deak72.solve([1e5, 1e5], T=np.eye(2), mean=0, cov=cov[:2, :2],
                                          p=0.9, engine="fortran")):
            start = time.monotonic()
            with self.assertRaises(KeyboardInterrupt):
                threading.Timer(0.1, _thread.interrupt_main).start()
                call()
            self.assertLess(time.monotonic() - start, 4)  # left alone, it takes far longer


class Solve(unittest.TestCase):
    def test_each_engine_gives_the_commands_answer(self):
        for engine in ("modern", "algol", "fortran"):
            expected = json.loads(subprocess.check_output(
                [os.environ["DEAK72"], "solve", ROOT / "examples/paper.toml", "--engine", engine,
                 "--json", "--trace"]))
            result = deak72.solve_file(ROOT / "examples/paper.toml", engine=engine, trace=True)
            self.assertEqual(dict(zip(result.names, result.x)), expected.pop("x"))
            del expected["seconds"]
            self.assertEqual({field: getattr(result, field) for field in expected}, expected)

    @needs_scipy
    def test_one_chance_row_is_a_linear_program(self):
        from scipy.optimize import linprog
        a_ub, a_eq, bounds = [[1, 1, 0]], [[0, 1, -1]], [(0, 3), (None, None), (-1, np.inf)]
        expected = linprog([1, 2, 1], [*a_ub, [-1, -1, -1]], [9, -5 - 2 * stats.norm.ppf(0.9)],
                           a_eq, [1], bounds)
        for form in (np.array, sparse.coo_matrix, sparse.csc_array):
            result = deak72.solve([1, 2, 1], T=form([[1, 1, 1]]), mean=5, cov=4, p=0.9,
                                  A_ub=form(a_ub), b_ub=[9], A_eq=form(a_eq), b_eq=1, bounds=bounds)
            np.testing.assert_allclose(result.x, expected.x, atol=1e-3)

    def test_no_answer_is_a_status_and_bad_input_a_value_error(self):
        result = deak72.solve(**PAPER, bounds=(0, 1))
        self.assertEqual((result.status, result.success), ("infeasible", False))
        for cause, change in (("T has the shape", {"T": [[1, 2, 3]]}), ("no rows", {"T": []}),
                              ("mean", {"mean": [1, 2, 3]}), ("between 0 and 1", {"p": 80}),
                              ("together", {"A_ub": [[1, 1]]}), ("engine", {"engine": "cobol"}),
                              ("not a number", {"c": [1, np.nan]}), ("nan", {"mean": [1, np.nan]}),
                              ("bounds", {"bounds": [(0, 1)] * 3}), ("seed", {"seed": -1}),
                              ("singular", {"cov": np.ones((2, 2)), "engine": "algol"})):
            with self.subTest(cause), self.assertRaisesRegex(ValueError, cause):
                deak72.solve(**{**PAPER, **change})
        with self.assertRaisesRegex(ValueError, "absent.toml"):
            deak72.solve_file("absent.toml")


class SciPyArguments(unittest.TestCase):
    # The orthant of n variables with a correlation of 1/2 has the probability 1 / (n + 1).
    # Turning it into two more variables that never bind hides that structure.
    def setUp(self):
        self.cov = 0.5 + 0.5 * np.eye(8)
        self.cov[6:, :6] = self.cov[:6, 6:] = 0.3
        self.cov[6, :3] = self.cov[:3, 6] = 0.1
        self.x = [0] * 6 + [7, 7]

    def test_by_position_and_by_name(self):
        by_position = deak72.cdf(self.x, None, self.cov, False, 10 ** 8, 1e-6, 1e-6)
        self.assertAlmostEqual(by_position, 1 / 7, delta=1e-6)
        self.assertEqual(by_position, deak72.cdf(self.x, cov=self.cov, allow_singular=True,
                                                 maxpts=1e8, abseps=1e-6, releps=1e-6))
        for tolerance in ({"abseps": 1e-7}, {"releps": 1e-6}, {"abseps": 1e-7, "releps": 0}):
            self.assertAlmostEqual(deak72.logcdf(self.x, cov=self.cov, **tolerance), np.log(1 / 7),
                                   delta=1e-6)

    def test_too_few_points_draw_a_warning(self):
        with self.assertWarns(deak72.AccuracyWarning):
            deak72.cdf(np.ones(12), cov=covariance(np.random.default_rng(1), 12), maxpts=100,
                       abseps=1e-9)

    def test_zeros_mean_what_they_mean_to_scipy(self):
        for zeros in ({"abseps": 0}, {"releps": 0}, {"maxpts": 0}, {"abseps": 0, "releps": 0}):
            with self.subTest(zeros):
                self.assertAlmostEqual(deak72.cdf([0, 0], cov=PAIR, **zeros), 1 / 3)
                self.assertAlmostEqual(deak72.logcdf([0, 0], cov=PAIR, **zeros), -np.log(3))
        self.assertAlmostEqual(deak72.cdf(self.x, cov=self.cov, abseps=0), 1 / 7, delta=3e-6)

    def test_rng_chooses_the_sample(self):
        cov = covariance(np.random.default_rng(1), 12)
        for function in (deak72.cdf, deak72.logcdf):
            for make in (int, np.random.default_rng, np.random.RandomState, np.random.SeedSequence):
                first, again, other = (function(np.ones(12), cov=cov, releps=0.01, rng=make(seed))
                                       for seed in (1, 1, 2))
                self.assertEqual(first, again)
                self.assertNotEqual(first, other)
        with self.assertRaisesRegex(ValueError, "rng"):
            deak72.cdf(0, rng="seed")

    def test_a_lower_limit_broadcasts(self):
        for x in ([1, 2], [[1, 2], [2, 1]]):
            np.testing.assert_array_equal(deak72.cdf(x, cov=PAIR, lower_limit=[[-1], [0]]),
                                          deak72.cdf(x, cov=PAIR, lower_limit=[[-1, -1], [0, 0]]))

    def test_two_names_for_one_tolerance_are_refused(self):
        with self.assertRaisesRegex(ValueError, "abseps or abs_error"):
            deak72.cdf(0, abseps=1e-5, abs_error=1e-6)


@unittest.skipIf(pd is None, "pandas is not installed")
class Labels(unittest.TestCase):
    def setUp(self):
        names = ["a", "b", "c"]
        self.x = pd.Series([1.0, 3, 8], names)
        self.mean = pd.Series([0.0, 2, 5], names)
        self.cov = pd.DataFrame([[1, 0.5, 0.2], [0.5, 4, -1], [0.2, -1, 9]], names, names)
        self.plain = self.x.values, self.mean.values, self.cov.values

    def test_labels_decide_the_order(self):
        wanted = deak72.cdf(*self.plain, lower_limit=self.x.values - [2, 3, 4])
        lower = (self.x - [2, 3, 4])[["b", "a", "c"]]
        turned = self.cov.loc[["c", "a", "b"], ["c", "a", "b"]]
        for x in (self.x, self.x[::-1], self.x[::-1].to_frame().T, self.x.values):
            for cov in (turned, turned.loc[["b", "a", "c"]], turned.reset_index(drop=True)):
                self.assertAlmostEqual(deak72.cdf(x, self.mean, cov, lower_limit=lower), wanted)

    def test_each_series_in_a_list_goes_by_its_labels(self):
        wanted = deak72.cdf(*self.plain)
        back = self.x[::-1]
        for x in ([back, self.x], (back, self.x.values), [[back, self.x]] * 2, [back.to_frame().T]):
            np.testing.assert_allclose(deak72.cdf(x, self.mean, self.cov), wanted)
        named = [self.cov[name][::-1] for name in "bca"]
        unnamed = [self.cov[name][::-1].rename(None) for name in "cba"]
        for cov in (named, unnamed):
            self.assertAlmostEqual(deak72.cdf(self.x, [self.mean[::-1]], cov), wanted)
            self.assertAlmostEqual(deak72.cdf(self.x, self.mean, cov), wanted)
        np.testing.assert_allclose(deak72.cdf(self.x, self.mean, self.cov, lower_limit=[back - 2]),
                                   deak72.cdf(*self.plain, lower_limit=self.x.values - 2))
        with self.assertRaisesRegex(ValueError, "labels of x"):
            deak72.cdf([self.x, self.x.rename({"a": "z"})], self.mean, self.cov)

    def test_named_points_get_their_own_lower_limits(self):
        x = pd.DataFrame({"u": self.x, "v": self.x + 1}).T
        np.testing.assert_array_equal(deak72.cdf(x, self.mean, self.cov, lower_limit=x[::-1] - 2),
                                      deak72.cdf(x, self.mean, self.cov, lower_limit=x - 2))

    def test_bounds_and_lists_of_rows_follow_their_labels(self):
        model = dict(PAPER, c=pd.Series({"x": 1, "y": 1}))
        wanted = deak72.solve(**model, bounds=[(2.5, 9), (0, 8)])
        model["T"] = [pd.Series({"y": 1, "x": 3}), pd.Series({"x": 1, "y": 8})]
        frame = pd.DataFrame({"upper": [8, 9], "lower": [0, 2.5]}, ["y", "x"])
        for bounds in (frame, frame.T, frame.set_axis(["Max", "Min"], axis=1),
                       [frame.loc["y"], frame.loc["x"][::-1]], (frame["upper"], frame["lower"]),
                       [frame["lower"].rename(None), frame["upper"].rename(None)[::-1]]):
            np.testing.assert_array_equal(deak72.solve(**model, bounds=bounds).x, wanted.x)

    def test_a_gradient_is_in_the_order_of_x(self):
        normal = pickle.loads(pickle.dumps(deak72.MultivariateNormal(self.mean, self.cov)))
        np.testing.assert_allclose(normal.gradient(self.x[["c", "a", "b"]]),
                                   normal.gradient(self.x.values)[[2, 0, 1]])

    def test_labels_that_differ_are_refused_but_a_plain_count_is_none(self):
        for x in (self.x.rename({"a": "z"}), self.x.rename({"a": "b"})):
            with self.assertRaisesRegex(ValueError, "labels of x.*those of mean"):
                deak72.cdf(x, self.mean, self.cov)
        self.assertEqual(deak72.cdf(self.x.reset_index(drop=True), self.mean, self.cov),
                         deak72.cdf(*self.plain))
        self.assertEqual(deak72.cdf(self.x, self.mean[:1], 1).shape, (3,))

    def test_a_plan_follows_the_labels_of_rows_and_variables(self):
        wanted = deak72.solve([1, 2], T=PAPER["T"], mean=[6, 8], cov=[1, 4], p=0.8,
                              A_ub=[[1, 0], [0, 1]], b_ub=[2, 9])
        found = deak72.solve(
            pd.Series({"x": 1, "y": 2}), T=pd.DataFrame([[1, 3], [8, 1]], ["a", "b"], ["y", "x"]),
            mean=pd.Series({"b": 8, "a": 6}), cov=pd.Series({"b": 4, "a": 1}), p=0.8,
            A_ub=pd.DataFrame([[0, 1], [1, 0]], ["u", "v"], ["y", "x"]),
            b_ub=pd.Series({"v": 9, "u": 2}))
        np.testing.assert_array_equal(found.x, wanted.x)


class Process(unittest.TestCase):
    def test_a_batch_is_its_points_in_any_layout_of_memory(self):
        points = np.linspace(-1, 2, 24).reshape(12, 2)
        alone = [deak72.cdf(list(point), cov=PAIR) for point in points]
        self.assertEqual(len(set(alone)), 12)
        for given in (points, np.asfortranarray(points), np.repeat(points, 2, axis=1)[:, ::2],
                      points[::-1].copy()[::-1], points.astype(">f8")):
            self.assertEqual(list(deak72.cdf(given, cov=np.array(PAIR).T)), alone)

    def test_the_module_does_not_reach_into_numpy(self):
        self.assertNotIn(b"_ARRAY_API", pathlib.Path(deak72._core.__file__).read_bytes())

    def test_daemon_threads_at_work_let_the_interpreter_end(self):
        done = subprocess.run([sys.executable, "-c", DAEMONS], capture_output=True, timeout=120)
        self.assertEqual((done.returncode, done.stderr), (0, b""))

    def test_a_forked_process_can_work_too(self):
        points = np.zeros((11, 2))
        expected = list(deak72.cdf(points, cov=PAIR))
        with multiprocessing.get_context("fork").Pool(1) as pool:
            job = pool.apply_async(deak72.cdf, (points, None, PAIR))
            self.assertEqual(list(job.get(timeout=60)), expected)

    def test_a_child_ends_though_other_threads_were_at_work_when_it_was_forked(self):
        done = subprocess.run([sys.executable, "-c", FORKS, "100"], capture_output=True,
                              timeout=300)
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_batches_leak_nothing(self):
        normal = deak72.MultivariateNormal(cov=PAIR)
        points = np.zeros((11, 2))

        def resident_after(calls):
            for _ in range(calls):
                normal.cdf(points)
            pages = int(pathlib.Path("/proc/self/statm").read_text().split()[1])
            return pages * os.sysconf("SC_PAGE_SIZE")

        before = resident_after(2000)
        self.assertLess(resident_after(10000) - before, 50 * 10000)


if __name__ == "__main__":
    unittest.main()
