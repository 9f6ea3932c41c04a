"""The installed package works outside the checkout."""
import concurrent.futures
import ctypes
import math
import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest

from support import ROOT, CommandTest


def call(*command):
    done = subprocess.run(list(map(str, command)), text=True, capture_output=True)
    if done.returncode != 0:
        raise AssertionError(done.stdout + done.stderr)
    return done.stdout


class Package(CommandTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.prefix, cls.built, user = (pathlib.Path(folder.name, name)
                                       for name in ("prefix", "built", "user"))
        cls.model = cls.prefix / "share/doc/deak72/examples/transport.toml"
        call("cmake", "--install", os.environ["DEAK72_BUILD"], "--prefix", cls.prefix)
        shutil.copytree(ROOT / "examples" / "api", user)
        call("cmake", "-S", user, "-B", cls.built, "-GNinja", f"-DCMAKE_PREFIX_PATH={cls.prefix}")
        call("cmake", "--build", cls.built)

    def plugin_function(self, name, *argument_types):
        function = ctypes.CDLL(str(self.built / "libplugin_example.so"))[name]
        function.argtypes, function.restype = argument_types, ctypes.c_double
        return function

    def test_the_installed_program(self):
        self.assertIn("optimal", call(self.prefix / "bin" / "deak72", "solve", self.model))

    def test_the_installed_deck(self):
        port = self.answer("solve", ROOT / "examples/paper.toml", "--engine", "algol",
                           "--punch", "cards")
        listing = self.run_program("fortran", *sorted(self.prefix.glob("share/deak72/deck/*.f")),
                                   stdin=(self.folder / "cards").read_text()).stdout
        self.assertAlmostEqual(float(listing.split()[-1]), port["objective"], places=9)
        self.assertEqual(call(self.prefix / "bin" / "deak72", "deck", ROOT / "examples/paper.toml"),
                         listing)

    def test_find_package(self):
        self.assertIn("2.946", call(self.built / "linear_example"))

    def test_a_project_that_asks_for_the_first_version_gets_this_one(self):
        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.22)\nproject(old CXX)\n"
                   "find_package(deak72 0.1 REQUIRED)\nmessage(STATUS found=${deak72_VERSION})\n")
        self.assertIn("found=" + self.run_program("--version").stdout.split()[-1],
                      call("cmake", "-S", self.folder, "-B", self.folder / "built",
                           f"-DCMAKE_PREFIX_PATH={self.prefix}"))

    def test_the_emulator_is_found_without_the_solvers_libraries(self):
        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.22)\nproject(alone CXX)\n"
                   "find_package(deak72 REQUIRED COMPONENTS emulation)\n"
                   f"add_executable(machine {ROOT}/examples/api/machine.cpp)\n"
                   "target_link_libraries(machine deak72::emulation)\n")
        absent = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON"
                  for name in ("TBB", "hwy", "tomlplusplus", "ZLIB", "PkgConfig")]
        call("cmake", "-S", self.folder, "-B", self.folder / "built", "-GNinja",
             f"-DCMAKE_PREFIX_PATH={self.prefix}", *absent)
        call("cmake", "--build", self.folder / "built")
        self.assertIn("7.485470862244", call(self.folder / "built/machine"))

    def test_the_emulator_is_right_or_refuses_to_compile(self):
        source = self.write("e.cpp", """
            #include <deak72/emulation/host_exp.hpp>
            using namespace deak72::emulation;
            template <class Unit> double e(double x) { return to_double(exp(Real<Unit>(x))); }
            int main(int one, char**) {
              for (double x = -30 * one; x < 30; x += 1.0 / 512)
                if (e<CdcOnHost<Rounding::cdc>>(x) != e<Cdc<Rounding::cdc>>(x)) return 1;
            }""")
        command = ["c++", "-std=gnu++20", f"-I{self.prefix}/include", source]
        for flag in ("-ffast-math", "-Ofast", "-funsafe-math-optimizations", "-ffinite-math-only"):
            with self.assertRaisesRegex(AssertionError, "-fno-fast-math", msg=flag):
                call(*command, flag, "-fsyntax-only")
        # Here the compiler may fuse a multiplication with an addition, which must change no word.
        call(*command, "-O2", "-march=native", "-Ofast", "-fno-fast-math", "-o", self.folder / "e",
             *self.prefix.glob("lib*/**/libdeak72_emulation.a"), "-lfmt")
        call(self.folder / "e")

    def test_a_shared_object_solves_as_the_program_does(self):
        optimum_of = self.plugin_function("optimum_of", ctypes.c_char_p)
        self.assertEqual(optimum_of(bytes(self.model)),
                         self.answer("solve", self.model)["objective"])
        self.assertTrue(math.isnan(optimum_of(bytes(self.folder / "absent.toml"))))

    def test_a_shared_object_has_a_clock_for_each_thread(self):
        seconds = self.plugin_function("seconds_in_1972", ctypes.c_double, ctypes.c_double)
        alone = self.answer("cdf", "--upper", "1,1", "--correlation", 0.5, "--method", "mean")
        with concurrent.futures.ThreadPoolExecutor(4) as threads:
            times = set(threads.map(seconds, [1] * 100, [0.5] * 100))
        self.assertEqual(times, {alone["cdc_seconds"]})


if __name__ == "__main__":
    unittest.main()
