"""The installed package works outside the checkout."""
import os
import shutil
import subprocess
import unittest

from support import ROOT, CommandTest


class Package(CommandTest):
    def call(self, *command):
        done = subprocess.run(list(map(str, command)), cwd=self.folder, text=True,
                              capture_output=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_find_package_and_the_installed_program(self):
        prefix = self.folder / "prefix"
        self.call("cmake", "--install", os.environ["DEAK72_BUILD"], "--prefix", prefix)
        shutil.copytree(ROOT / "examples" / "api", self.folder / "user")
        self.call("cmake", "-S", "user", "-B", "built", "-GNinja", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "built")
        self.assertIn("2.946", self.call(self.folder / "built" / "linear_example"))
        model = prefix / "share" / "doc" / "deak72" / "examples" / "transport.toml"
        self.assertIn("optimal", self.call(prefix / "bin" / "deak72", "solve", model))


if __name__ == "__main__":
    unittest.main()
