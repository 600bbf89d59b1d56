"""Exact packings, covers and jams on grids, with proofs that can be checked.

>>> import dominomax as dm
>>> dm.solve(dm.diamond(23)).lower
46

Bad input raises ValueError or TypeError, with the cause.
"""

from importlib.metadata import version

from ._boards import (
    Board,
    Problem,
    cylinder,
    diamond,
    read_board,
    rectangle,
    square,
    torus,
    triangle,
)
from ._checking import Verdict, check
from ._formulas import Density, Formula, density, formula, known
from ._options import Options, Progress
from ._results import Catalogue, Count, Cover, Packing, Sheet, Solution, Table
from ._rules import Rule
from ._searches import catalogue, count, maximum, sample, solve, table
from ._stopping import stop

__version__ = version("dominomax")
__all__ = [
    "Board",
    "Catalogue",
    "Count",
    "Cover",
    "Density",
    "Formula",
    "Options",
    "Packing",
    "Problem",
    "Progress",
    "Rule",
    "Sheet",
    "Solution",
    "Table",
    "Verdict",
    "catalogue",
    "check",
    "count",
    "cylinder",
    "density",
    "diamond",
    "formula",
    "known",
    "maximum",
    "read_board",
    "rectangle",
    "sample",
    "solve",
    "square",
    "stop",
    "table",
    "torus",
    "triangle",
]
