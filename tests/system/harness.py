"""What the system tests share: they run the built programs in a scratch directory."""

import csv
import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
import unittest
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests/data"
BUILD = Path(os.environ.get("DOMINOMAX_BUILD", ROOT / "build"))
SOLVER = BUILD / "dominomax"
CHECKER = BUILD / "dominomax-check"
BAD_DISK = str(BUILD / "tests/libbad_disk.so")
SAMPLE = DATA / "diamond-23-with-46.txt"
with open(DATA / "maxima.csv") as table:
    MAXIMA = {int(row["n"]): int(row["maximum"]) for row in csv.DictReader(table)}
# The outline settles every diamond at once, so a test of the sweep must leave it out.
SWEEP = ["--without", "outline"]
# Without this, mpirun takes two seconds to wind up a job that did not exit 0.
HASTY = {"OMPI_MCA_odls_base_sigkill_timeout": "0"}
RANK_VARIABLES = b"OMPI_COMM_WORLD_RANK=", b"PMI_RANK=", b"PMIX_RANK="


def formula(n):
    constants = [12, -2, 2, -12, 8, -6, 6, -8, 8, -6, 14, 0]
    return (n * n + (n if n % 2 else 3 * n) + constants[n % 12]) // 12


def holes(side, percent, seed):
    chance = random.Random(seed)
    weights = [100 - percent, percent]
    return "\n".join("".join(chance.choices(". ", weights, k=side)) for _ in range(side))


def diamond(n):
    def inside(r, c):
        return abs(2 * r - n + 1) + abs(2 * c - n + 1) <= n - n % 2

    return ["".join("." if inside(r, c) else " " for c in range(n)) for r in range(n)]


def mpirun(ranks):
    if os.environ.get("DOMINOMAX_MPI") == "mpich":
        return ["mpirun", "-np", ranks]
    raw = ["--output", ":raw"] if os.environ.get("DOMINOMAX_MPI") == "openmpi=5" else []
    return ["mpirun", *raw, "--oversubscribe", "--bind-to", "none", "-np", ranks]


def descendants(pid):
    with suppress(OSError):
        for task in Path(f"/proc/{pid}/task").iterdir():
            for child in (task / "children").read_text().split():
                yield int(child)
                yield from descendants(child)


def ranks_among(pids):
    """Process ids by rank."""
    found = {}
    for pid in pids:
        with suppress(OSError):
            for variable in Path(f"/proc/{pid}/environ").read_bytes().split(b"\0"):
                if variable.startswith(RANK_VARIABLES):
                    found[int(variable.split(b"=")[1])] = pid
    return found


def ranks_of(launcher):
    return ranks_among(descendants(launcher.pid))


def skip(what, reason, needed_by):
    """Ends a script whose tests cannot run here. If that variable is set, they must."""
    print(f"Skipped {what}: {reason}.")
    sys.exit(1 if os.environ.get(needed_by) else 77)


def objects(text):
    return [json.loads(line) for line in text.splitlines()]


def values(text):
    return [(x["n"], x["lower"], x["upper"], x["status"]) for x in objects(text)]


def limit(kind, amount):
    """For preexec_fn."""
    return lambda: resource.setrlimit(kind, (amount, amount))


def wait_until(condition, seconds=120, pause=0.01):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError("what the test waited for did not happen")
        time.sleep(pause)
    return result


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.here = Path(scratch.name)
        self.runs = self.here / "dominomax-runs"
        # The checker remembers there what has passed.
        os.environ["XDG_CACHE_HOME"] = str(self.here / "cache")

    def call(self, *words, code=0, env=None, **options):
        done = subprocess.run(
            [str(word) for word in words],
            cwd=self.here,
            env={**os.environ, **(env or {})},
            capture_output=True,
            encoding="utf-8",
            timeout=300,
            check=False,
            **options,
        )
        if code is not None:
            self.assertEqual(done.returncode, code, f"{words}\n{done.stdout}{done.stderr}")
        return done

    def dominomax(self, *words, **options):
        return self.call(SOLVER, *words, **options)

    def solve(self, *words, **options):
        return objects(self.dominomax("solve", *words, "--json", **options).stdout)

    def refusal(self, *words):
        return self.dominomax(*words, code=2).stderr

    def start(self, *words, env=None, **options):
        process = subprocess.Popen(
            [str(word) for word in words],
            cwd=self.here,
            env={**os.environ, **(env or {})},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            **options,
        )
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.terminate)
        return process

    def checkpoints(self):
        """The whole ones, oldest first. One that is still being written has a longer name."""
        return sorted(self.runs.glob("*/checkpoint-??????"))

    def status(self, directory=None):
        return objects(
            self.dominomax("status", directory or self.runs, "--json", "--probe", 0).stdout
        )

    def assert_proven(self, count, *directories):
        lines = self.call(CHECKER, *directories or [self.runs]).stdout.splitlines()
        self.assertEqual([": proven: " in line for line in lines], [True] * count, lines)
