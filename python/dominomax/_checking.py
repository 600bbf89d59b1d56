"""Checks certificates with dominomax-check, the separate program that comes with this package."""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _core
from ._boards import Problem
from ._results import Count, Packing, Solution
from ._values import FilePath, kind_of, path_of, pieces_of, to_digits

CHECKER = Path(_core.__file__).with_name("dominomax-check")
EXIT_BAD_INPUT = 2
# How the checker's line for an open result ends.
NOT_SETTLED = "is not settled"


@dataclass(frozen=True)
class Verdict:
    """It is true if all was verified, and settles its question. `text` says what holds, or what
    does not. The bounds of an open result can hold, and then only `holds` is true.
    """

    ok: bool
    text: str
    holds: bool = False

    def __bool__(self) -> bool:
        return self.ok


def _check_files(path: str) -> Verdict:
    if not os.path.exists(path):
        raise ValueError(f"there is no certificate at {path}")
    done = subprocess.run([CHECKER, path], capture_output=True, text=True, errors="replace")
    if done.returncode == EXIT_BAD_INPUT:
        raise ValueError(done.stderr.strip())
    holds = done.returncode == 0
    is_open = any(line.endswith(NOT_SETTLED) for line in done.stdout.splitlines())
    return Verdict(holds and not is_open, (done.stdout or done.stderr).strip(), holds)


def _check_packing(packing: Packing) -> Verdict:
    pieces = packing._marked(pieces_of("pieces", packing.pieces))
    try:
        packing.problem._core.verify(pieces)
    except ValueError as error:
        return Verdict(False, str(error))
    return Verdict(True, f"these {len(pieces)} pieces are a packing of {packing.problem}", True)


def _is_about(saved: Any, problem: Problem) -> bool:
    rows = ["".join(". "[not cell] for cell in row).rstrip() for row in problem.board.cells]
    if [row.rstrip() for row in saved["cells"]] != rows:
        return False
    if "rule" in saved:
        return bool(saved["rule"] == json.loads(problem._core.rule_text()))
    piece = {tuple(cell) for cell in saved.get("piece_cells", [(0, 0), (0, 1)])}
    theirs = Problem(problem.board, piece, saved.get("touch", "never"), saved.get("turns", "all"))
    return repr(theirs) == repr(problem)


def _says_as_much(saved: Any, solution: Solution) -> bool:
    if solution.impossible or saved["status"] == "impossible":
        return solution.impossible and saved["status"] == "impossible" and not solution.proven
    if "rule" not in saved and solution.lower != len(solution.pieces):
        return False
    lower, upper = solution.lower, solution.upper
    return (
        (lower is None or (saved["lower"] is not None and saved["lower"] >= lower))
        and (upper is None or (saved["upper"] is not None and saved["upper"] <= upper))
        and solution.proven == (lower is not None and lower == upper)
    )


def _check_solution(solution: Solution, count: Count | None) -> Verdict:
    """The files are verified, and must say at least what the object does."""
    attained = solution.upper if solution.goal == "fewest" else solution.lower
    if attained is not None and not (verdict := _check_packing(solution)):
        return verdict
    directory = Path(solution.directory)
    verdict = _check_files(str(directory if count else directory / "result.json"))
    if not verdict.holds:
        return verdict
    saved = json.loads((directory / "result.json").read_bytes())
    if not (_is_about(saved, solution.problem) and _says_as_much(saved, solution)):
        return Verdict(False, f"the certificate in {directory} is not of this result")
    if count and count.packings is not None and count.up_to_symmetry is not None:
        file = directory / "count.json"
        counted = json.loads(file.read_bytes()) if file.exists() else {}
        numbers = to_digits(count.packings), to_digits(count.up_to_symmetry)
        if (counted.get("packings"), counted.get("up_to_symmetry")) != numbers:
            return Verdict(False, f"the certificate in {directory} is not of this count")
    elif count or not (solution.proven or solution.impossible):
        return Verdict(False, f"{count or solution!r} is not settled. {verdict.text}", True)
    return verdict


def check(what: Solution | Count | Packing | FilePath) -> Verdict:
    """Verifies the certificate of a result, or all those under a path.

    Of any other Packing, it verifies only that it keeps the rules.
    """
    if isinstance(what, Count):
        return _check_solution(what.best, what)
    if isinstance(what, Solution):
        return _check_solution(what, None)
    if isinstance(what, Packing):
        return _check_packing(what)
    if not isinstance(what, str | os.PathLike):
        raise TypeError(f"check takes a result, a packing or a path, not {kind_of(what)}")
    return _check_files(path_of("path", what))
