"""Runs the built solver, and measures it."""

import json
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DOMINOMAX_BUILD", ROOT / "build"))
SOLVER = str(BUILD / "dominomax")


@dataclass
class Run:
    seconds: float
    peak_megabytes: float
    objects: list[dict[str, Any]]
    log: str


def run(*words: object) -> Run:
    """Runs a command that prints JSON lines, and either ends or is stopped by its time limit."""
    start = time.perf_counter()
    with subprocess.Popen(
        [str(word) for word in words], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout is not None and process.stderr is not None
        lines = process.stdout.readlines()
        log = process.stderr.read().decode()
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if os.waitstatus_to_exitcode(status) not in (0, 75):
        raise RuntimeError(f"failed: {words}")
    return Run(seconds, usage.ru_maxrss / 1024, [json.loads(line) for line in lines], log)


def published(n: str) -> str:
    """The result for D_n in results/, for --start."""
    return str(ROOT / f"results/complete/diamond-{n}")


def refutation(n: str) -> list[str]:
    """With the best packing in hand and no outline, a sweep's refutation is all that is left."""
    return [n, "--start", published(n), "--finders", "off", "--without", "outline"]


def solve(directory: object, *words: object) -> Run:
    return run(SOLVER, "solve", *words, "--dir", directory, "--json")


def status(directory: object, probe: str = "0") -> dict[str, Any]:
    return run(SOLVER, "status", directory, "--json", "--probe", probe).objects[0]
