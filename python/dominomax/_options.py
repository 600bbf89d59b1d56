"""How a search is run, and what it shows meanwhile."""

import math
import numbers
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import SupportsIndex, TypedDict

from . import _core
from ._stopping import watched
from ._values import MOST_SEED, FilePath, PiecesLike, bound_of, kind_of, path_of, pieces_of, whole

MOST_THREADS = 1024
MOST_MEMORY = 2**60
SECONDS_BETWEEN_LINES = 0.5


@dataclass(frozen=True)
class Progress:
    """The bounds so far, and what the search is doing."""

    lower: int | None
    upper: int | None
    activity: str
    seconds: float

    def __str__(self) -> str:
        bounds = ("at least", self.lower), ("at most", self.upper)
        words = [f"{side} {bound}" for side, bound in bounds if bound is not None]
        return f"{self.seconds:.0f} s | {', '.join([*words, self.activity])}"


class Options(TypedDict, total=False):
    """The keywords of a run. help(solve) explains each."""

    time_limit: float | None
    directory: FilePath | None
    progress: bool | Callable[[Progress], object] | None
    threads: SupportsIndex | None
    memory: SupportsIndex | None
    seed: SupportsIndex
    start: PiecesLike | None


class _Line:
    """One line of progress, written over itself."""

    def __init__(self) -> None:
        self._due = 0.0
        self._length = 0

    def __call__(self, progress: Progress) -> None:
        if progress.seconds >= self._due:
            self._due = progress.seconds + SECONDS_BETWEEN_LINES
            self._length = max(self._length, len(str(progress)))
            print(f"\r{progress!s:{self._length}}", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._length:
            print(file=sys.stderr)


def _seconds(value: float) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"time_limit must be a number of seconds, not {kind_of(value)}")
    if not value >= 0:
        raise ValueError(f"time_limit must be zero or more, not {value}")
    return math.inf if value > sys.float_info.max else float(value)


def seed_of(options: Options) -> int:
    return whole("seed", options.get("seed", 1), 0, MOST_SEED)


def _checked(options: Options) -> _core.Options:
    for name in options.keys() - Options.__annotations__.keys():
        raise TypeError(f"there is no option '{name}'; try {', '.join(Options.__annotations__)}")
    checked = _core.Options()
    checked.seed = seed_of(options)
    if (limit := options.get("time_limit")) is not None:
        checked.time_limit_seconds = _seconds(limit)
    if (directory := options.get("directory")) is not None:
        checked.directory = path_of("directory", directory)
    if (threads := options.get("threads")) is not None:
        checked.threads = whole("threads", threads, 1, MOST_THREADS)
    if (memory := options.get("memory")) is not None:
        checked.memory = whole("memory", memory, 1, MOST_MEMORY)
    if (start := options.get("start")) is not None:
        checked.start = pieces_of("start", start)
    checked.warn = lambda text: warnings.warn(text, RuntimeWarning, stacklevel=4)
    return checked


@contextmanager
def running(options: Options) -> Iterator[_core.Options]:
    checked = _checked(options)
    line = _Line()
    given = options.get("progress")
    if not (given is None or isinstance(given, bool) or callable(given)):
        raise TypeError(f"progress must be True, False or a function, not {kind_of(given)}")
    show = line if given is True else given

    with watched() as look:

        def attend(now: _core.Progress) -> None:
            look()
            if show and now.activity:
                show(Progress(bound_of(now.lower), bound_of(now.upper), now.activity, now.seconds))

        checked.attend(attend)
        try:
            yield checked
        finally:
            line.close()
