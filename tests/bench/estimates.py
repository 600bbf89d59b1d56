"""estimates.py DIR N:SECONDS... [-- FLAGS]: checks the estimates of `status`.

It stops the sweep of D_N after SECONDS, asks what is left, and resumes until the upper bound falls.
"""

import signal
import subprocess
import sys
from pathlib import Path

from measure import SOLVER, published, solve, status


def lower_the_bound(directory: Path, words: list[str], upper: int) -> None:
    command = [SOLVER, "solve", *words, "--dir", str(directory)]
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as process:
        for line in process.stderr or []:
            if line.endswith(f" to {upper - 1}\n"):
                process.send_signal(signal.SIGINT)


def compare(directory: Path, n: str, seconds: str, flags: list[str]) -> None:
    words = [n, "--start", published(n), "--finders", "off", "--threads", "1", *flags]
    solve(directory, *words, "--time-limit", f"{seconds}s")
    then = status(directory, probe="8s")
    lower_the_bound(directory, words, then["upper"])
    rest = 3600 * (status(directory)["core_hours"] - then["core_hours"])
    if then["core_hours_left"] is None:
        print(f"| D_{n} | unknown | {rest:.1f} |", flush=True)
        return
    likely, low, high = (3600 * then[f"core_hours_left{end}"] for end in ("", "_low", "_high"))
    print(f"| D_{n} | {likely:.1f} ({low:.1f} to {high:.0f}) | {rest:.1f} |", flush=True)


def main(directory: str, *words: str) -> None:
    end = words.index("--") if "--" in words else len(words)
    print("| board | estimate (range), core-seconds | true |\n|---|--:|--:|")
    for case in words[:end]:
        n, seconds = case.split(":")
        compare(Path(directory, n), n, seconds, list(words[end + 1 :]))


if __name__ == "__main__":
    main(*sys.argv[1:])
