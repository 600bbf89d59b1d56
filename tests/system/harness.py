"""What the system tests share: they run the built programs in a scratch directory."""

import csv
import json
import os
import resource
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests/data"
BUILD = Path(os.environ.get("DOMINOMAX_BUILD", ROOT / "build"))
SOLVER = BUILD / "dominomax"
CHECKER = BUILD / "dominomax-check"
SAMPLE = DATA / "diamond-23-with-46.txt"
with open(DATA / "maxima.csv") as table:
    MAXIMA = {int(row["n"]): int(row["maximum"]) for row in csv.DictReader(table)}


def mpirun(ranks):
    return ["mpirun", "--oversubscribe", "--bind-to", "none", "-np", ranks]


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

    def start(self, *words, env=None):
        process = subprocess.Popen(
            [str(word) for word in words],
            cwd=self.here,
            env={**os.environ, **(env or {})},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.terminate)
        return process

    def status(self, directory=None):
        return objects(
            self.dominomax("status", directory or self.runs, "--json", "--probe", 0).stdout
        )

    def assert_proven(self, count, directory=None):
        lines = self.call(CHECKER, directory or self.runs).stdout.splitlines()
        self.assertEqual([": proven: " in line for line in lines], [True] * count, lines)
