"""mutants.py [BUILD]: plants faults in the outline bound, and fails unless the tests catch each.

It needs the libraries of ./run test. The changed files are linked ahead of them, and so win.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(sys.argv[1] if sys.argv[1:] else ROOT / "build").resolve()
SOURCES = {
    "diamond": [f"diamond/outline/{file.name}" for file in ROOT.glob("diamond/outline/*.cpp")],
    "check": [
        f"check/outline/{name}.cpp" for name in ("region", "walk", "graph", "spans", "peeling")
    ],
}
MUTANTS = [
    (
        "a slit through a brick",
        "diamond/outline/border.cpp",
        "(!tile.covers(edges_[edge].inner()))",
        "(tile.width > 0)",
    ),
    (
        "a slit through a brick",
        "check/outline/walk.cpp",
        "(!tile.covers(border[edge].right()))",
        "(tile.width > 0)",
    ),
    ("a wrong sign", "diamond/outline/border.hpp", "(c - a) * (d - b)", "(c - a) * (b - d)"),
    ("a wrong sign", "check/outline/spans.cpp", "b - d : d - b", "b - d : b - d"),
    (
        "a lost start",
        "diamond/outline/coverings.cpp",
        "if (loose) visit",
        "if (loose && memory.size() > 1) visit",
    ),
    (
        "a lost start",
        "check/outline/graph.cpp",
        "if (may_pass) next",
        "if (may_pass && memories.size() > 1) next",
    ),
    (
        "a ban too many",
        "diamond/outline/peeling.cpp",
        "values[i] <= allowed",
        "values[i] < allowed",
    ),
    (
        "a ban too many",
        "check/outline/peeling.cpp",
        "lap_through(arc) > allowed",
        "lap_through(arc) >= allowed",
    ),
]


def compiled(tree: Path, files: list[str], name: str) -> Path:
    defines = [f'-DTEST_DATA="{ROOT}/tests/data"', "-DRANDOM_BOARDS=200"]
    words = ["c++", "-std=c++20", "-O1", f"-I{tree}", *defines, "-c", "-xc++", "-", "-o", name]
    whole = "".join(f'#include "{file}"\n' for file in files)
    subprocess.run(words, cwd=tree, input=whole, text=True, check=True)
    return tree / name


def failures(tree: Path, *objects: Path) -> list[str]:
    parts = [
        BUILD / f"libdominomax_{x}.a" for x in ("check", "diamond", "search", "bounds", "common")
    ]
    libraries = [
        "-lgtest_main",
        "-lgmock",
        "-lgtest",
        "-ltbb",
        "-lfmt",
        "-lhwy",
        "-licui18n",
        "-licuuc",
        "-pthread",
    ]
    link = ["c++", "-Wl,--allow-multiple-definition", *map(str, [*objects, *parts]), *libraries]
    subprocess.run([*link, "-o", "outline-tests"], cwd=tree, check=True)
    words = ["./outline-tests", "--gtest_fail_fast"]
    done = subprocess.run(words, cwd=tree, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"the tests crashed, which shows nothing:\n{done.stdout}{done.stderr}")
    return re.findall(r"FAILED +\] (\w+\.\w+)", done.stdout)


def main(tree: Path) -> int:
    for folder in "check", "common", "diamond", "search", "tests":
        shutil.copytree(ROOT / folder, tree / folder)
    suite = ["tests/diamond/peeling_test.cpp", "tests/support/oracle.cpp"]
    tests = compiled(tree, suite, "tests.o")
    if failures(tree, tests):
        sys.exit("the tests fail with no fault planted")
    missed = 0
    for fault, name, old, new in MUTANTS:
        text = (tree / name).read_text()
        if text.count(old) != 1:
            sys.exit(f"{name} no longer holds '{old}' once")
        (tree / name).write_text(text.replace(old, new))
        caught = failures(tree, compiled(tree, SOURCES[name.split("/")[0]], "mutant.o"), tests)
        (tree / name).write_text(text)
        print(f"{fault}, in {name}: {f'caught by {caught[0]}' if caught else 'MISSED'}", flush=True)
        missed += not caught
    return min(missed, 1)


with tempfile.TemporaryDirectory() as scratch:
    sys.exit(main(Path(scratch)))
