#!/usr/bin/env python3
"""Checks that ARM64 makes the regenerated tables bit for bit: check_arm64.py PATH/TO/deak72.

It needs Debian's g++-aarch64-linux-gnu and qemu-user.
"""
import json
import pathlib
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parent.parent
# The flags that bear on arithmetic are those of cmake/targets.cmake.
COMPILE = ["aarch64-linux-gnu-g++", "-std=c++20", "-O2", "-ffp-contract=off", "-static",
           "-DFMT_HEADER_ONLY", "-Iemulation/include", "-Ilegacy/include", "-Ilegacy/src"]


def run_on_arm64(cases: str) -> list[list[float]]:
    sources = [*ROOT.glob("emulation/src/*.cpp"), *ROOT.glob("legacy/src/*.cpp"),
               ROOT / "legacy/tools/table_runs.cpp"]
    with tempfile.TemporaryDirectory() as folder:
        program = f"{folder}/table_runs"
        subprocess.run([*COMPILE, "-x", "c++", "-", "-o", program], cwd=ROOT, text=True, check=True,
                       input="".join(f'#include "{source}"\n' for source in sources))
        printed = subprocess.check_output(["qemu-aarch64", program], input=cases, text=True)
    return [[float.fromhex(word) for word in line.split()] for line in printed.splitlines()]


def main() -> None:
    tables = json.loads(subprocess.check_output([sys.argv[1], "reproduce", "--tables", "--json"]))
    cases, here = [], []
    for row in tables["tables"]:
        for program, runs in row["legacy"].items():
            run = runs["first_run"]
            cases.append(f"{program} {row['p']} {row['r']} {run['seed']}")
            here.append([*run["x"], run["cdc_minutes"]])
    for case, ours, theirs in zip(cases, here, run_on_arm64("\n".join(cases)), strict=True):
        if ours != theirs:
            sys.exit(f"{case}: {ours} here, but {theirs} on ARM64")
    print(f"All {len(cases)} runs have the same plan and the same time on ARM64.")


if __name__ == "__main__":
    main()
