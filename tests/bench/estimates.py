"""estimates.py sweep|peeling N:SECONDS...: checks the estimates of `status`.

It stops the work on D_N after SECONDS, asks what is left, and resumes until the upper bound falls.
"""

import signal
import subprocess
import sys
import tempfile

from measure import SOLVER, refutation, solve, status


def lower_the_bound(directory: str, words: list[str], upper: int) -> None:
    command = [SOLVER, "solve", *words, "--dir", directory]
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as process:
        for line in process.stderr or []:
            if line.endswith(f" to {upper - 1}\n"):
                process.send_signal(signal.SIGINT)


def compare(directory: str, words: list[str], seconds: str) -> str:
    solve(directory, *words, "--time-limit", f"{seconds}s")
    then = status(directory, probe="4s")
    lower_the_bound(directory, words, then["upper"])
    rest = 3600 * (status(directory)["core_hours"] - then["core_hours"])
    likely, low, high = (then[f"core_hours_left{end}"] for end in ("", "_low", "_high"))
    if likely is None:
        return f"{'unknown' if low is None else f'at least {3600 * low:.1f}'} | {rest:.1f}"
    return f"{3600 * likely:.1f} ({3600 * low:.1f} to {3600 * high:.1f}) | {rest:.1f}"


def main(kind: str, *cases: str) -> None:
    print("| board | estimate (range), core-seconds | true |\n|---|--:|--:|")
    for case in cases:
        n, seconds = case.split(":")
        words = [*(refutation(n) if kind == "sweep" else [n]), "--threads", "1"]
        with tempfile.TemporaryDirectory() as directory:
            print(f"| D_{n} | {compare(directory, words, seconds)} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
