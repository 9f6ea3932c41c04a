#!/usr/bin/env python3
"""Compiles each source by itself, without making code: compile_alone.py BUILD_FOLDER.

The folder must be configured with DEAK72_UNITY=OFF. In a unity build, a source that lacks an
include gets it from its neighbour.
"""
import concurrent.futures
import json
import os
import pathlib
import subprocess
import sys


def compiles(entry: dict[str, str]) -> bool:
    return subprocess.run(entry["command"] + " -O0 -fsyntax-only", shell=True,
                          cwd=entry["directory"]).returncode == 0


def main() -> None:
    folder = pathlib.Path(sys.argv[1]).resolve()
    entries = json.loads((folder / "compile_commands.json").read_text())
    written = [entry for entry in entries if folder not in pathlib.Path(entry["file"]).parents]
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(compiles, written)).count(False)
    if failures:
        sys.exit(f"{failures} of {len(written)} sources do not compile alone")


if __name__ == "__main__":
    main()
