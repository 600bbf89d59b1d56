"""estimates.py KIND N:SECONDS...: checks the estimates of `status`.

KIND is peeling, sweep, count, or a model such as diamond-T4-never. It stops the work on size N
after SECONDS, asks what is left, and resumes until the upper bound falls or the count is done.
"""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from measure import ROOT, SOLVER, refutation, run, status

MEGABYTE = 2**20


def words_for(kind: str, n: str) -> list[str]:
    if kind == "sweep":
        return ["solve", *refutation(n)]
    if kind in ("peeling", "count"):
        return ["solve" if kind == "peeling" else kind, n]
    shape, piece, touch = kind.split("-")
    # With the best packing in hand, no finder can end the sweep early.
    starts = [*(ROOT / "results/pieces" / kind / n).glob("*.*")]
    given = ["--start", str(starts[0]), "--finders", "off"] if starts else []
    return ["solve", n, "--shape", shape, "--piece", piece, "--touch", touch, *given]


def bytes_in(directory: str) -> int:
    total = 0
    for file in Path(directory).rglob("*"):
        with suppress(FileNotFoundError):
            total += file.stat().st_size
    return total


def go_on(directory: str, words: list[str], upper: int, every: float) -> tuple[float, float, float]:
    """Until the upper bound falls. Returns the peaks of the memory and of the disk, in bytes, and
    the seconds of its checkpoints."""
    # A long run has checkpoints in its largest layers, so this one must too.
    command = [SOLVER, *words, "--dir", directory, "--checkpoint-every", f"{every}s"]
    disk = 0
    with tempfile.NamedTemporaryFile("w") as log:
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=log)
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            disk = max(disk, bytes_in(directory))
            shown = re.findall(r"at most (\d+)$", Path(log.name).read_text(), re.MULTILINE)
            if words[0] == "solve" and any(int(bound) < upper for bound in shown):
                os.kill(process.pid, signal.SIGUSR1)
            time.sleep(0.1)
        saving = re.findall(r"checkpoints took (\S+) s", Path(log.name).read_text())
    return ended[2].ru_maxrss * 1024, disk, sum(map(float, saving))


def compare(directory: str, words: list[str], seconds: str) -> str:
    run(SOLVER, *words, "--dir", directory, "--json", "--time-limit", f"{seconds}s")
    then = status(directory, probe="4s")
    memory, disk, saving = go_on(directory, words, then["upper"], float(seconds) / 2)
    rest = status(directory)["core_hours"] - then["core_hours"] - saving / 3600

    def pair(field: str, true: float, unit: float) -> str:
        return "" if then[field] is None else f"{then[field] / unit:.1f} / {true / unit:.1f}"

    hours = "core_hours_left" if then["core_hours_left"] is not None else "core_hours_left_low"
    cells = [
        ("" if hours == "core_hours_left" else "at least ") + pair(hours, rest, 1 / 3600),
        pair("memory_needed", memory, MEGABYTE),
        pair("disk_needed", disk, MEGABYTE),
    ]
    return " | ".join(cells)


def main(kind: str, *cases: str) -> None:
    print("| estimate / true | core-seconds | memory (MB) | disk (MB) |\n|---|--:|--:|--:|")
    for case in cases:
        n, seconds = case.split(":")
        words = [*words_for(kind, n), "--threads", "1"]
        with tempfile.TemporaryDirectory() as directory:
            print(f"| {kind}, {n} | {compare(directory, words, seconds)} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
