"""Refuses an include against the arrows of docs/architecture.md."""

import re
import sys
from pathlib import Path

# What each folder may use, beside itself and all that those folders may use.
ARROWS: dict[str, list[str]] = {
    "check/base": [],
    "check/geometry": ["check/base"],
    "check/outline": ["check/geometry"],
    "check/sweep": ["check/geometry"],
    "check/rule": ["check/geometry"],
    "check/ring": ["check/rule"],
    "check": ["check/outline", "check/ring", "check/sweep"],
    "common": [],
    "common/geometry": ["common"],
    "common/formats": ["common/geometry"],
    "search": ["common"],
    "search/team": ["search"],
    "search/prices": ["search"],
    "search/layers": ["search/team"],
    "search/stage": ["search/layers", "search/prices"],
    "search/sweep": ["search/stage"],
    "search/bounds/windows": ["search/sweep"],
    "search/bounds": ["search/bounds/windows"],
    "search/patchwork": ["search/prices", "search/team"],
    "search/finders": ["search/bounds"],
    "search/trials": ["search/finders"],
    "search/count": ["search/trials", "search/patchwork"],
    "search/chain": ["search"],
    "formulas": ["search/chain", "search/finders", "common/formats"],
    "diamond": ["diamond/outline", "diamond/paper"],
    "diamond/outline": ["search", "common/geometry"],
    "diamond/paper": ["common/formats"],
    "partition/ledger": ["search/count", "common/formats"],
    "partition/schedule": ["partition/ledger", "formulas"],
    "partition/storage": ["partition/ledger"],
    "partition/work": ["partition/storage", "formulas"],
    "partition/ranks": ["search/team"],
    "partition": ["partition/schedule", "partition/work", "partition/ranks"],
    "api/dominomax": [],
    "api": ["api/dominomax", "figures", "partition"],
    "python": ["api/dominomax"],
    "jobs/slurm": ["common"],
    "figures": ["diamond", "formulas"],
    "jobs": ["jobs/slurm", "figures", "partition"],
}
ONLY_MPI = "partition/ranks"
# Single headers that a folder, and those below it, may use against the arrows.
DOORS = {
    "partition": ["diamond/specialist.hpp"],
    "diamond": ["diamond/specialist.hpp", "diamond/domino.hpp"],
}
# These only decide. They may name no file, clock, thread or system call.
PURE = "partition/ledger", "partition/schedule"
IMPURE_HEADERS = r"filesystem|fstream|iostream|cstdio|chrono|ctime|thread|future|\w+\.h"
IMPURE = rf"<(?:{IMPURE_HEADERS})>|common/files|Stopwatch"


def reach(folder: str) -> set[str]:
    return {folder}.union(*map(reach, ARROWS[folder]))


def faults_of(file: Path) -> list[str]:
    folder = str(file.parent)
    if folder not in ARROWS:
        return [f"{file}: its folder has no arrows in tests/arrows.py"]
    text = file.read_text()
    names = re.findall(r'^#include "(.+/.+)"', text, re.MULTILINE)
    wrong = [name for name in names if str(Path(name).parent) not in reach(folder)]
    wrong = [name for name in wrong if name not in DOORS.get(file.parts[0], [])]
    if "<mpi.h>" in text and folder != ONLY_MPI:
        wrong.append("mpi.h")
    if folder in PURE:
        wrong += re.findall(IMPURE, text)
    return [f"{file}: {folder}/ may not use {name}" for name in wrong]


def twins_among(files: list[Path]) -> list[str]:
    """The linker would take two types of one name for the same, and say nothing."""
    homes: dict[tuple[str, str], list[str]] = {}
    for file in (file for file in files if file.suffix == ".hpp"):
        space = ""
        for line in file.read_text().splitlines():
            if line.startswith("namespace "):
                space = line.split()[1]
            elif found := re.match(r"(?:struct|class|enum class) ([\w:]+)[^;]*{", line):
                homes.setdefault((space, found[1]), []).append(str(file))
    return [f"{name} is defined in {where}" for (_, name), where in homes.items() if where[1:]]


tops = {folder.split("/")[0] for folder in ARROWS}
sources = [file for top in sorted(tops) for file in Path(top).rglob("*.?pp")]
faults = [fault for file in sources for fault in faults_of(file)] + twins_among(sources)
sys.exit("\n".join(faults) or None)
