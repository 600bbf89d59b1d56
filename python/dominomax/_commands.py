"""The two commands, which lie beside the module."""

import os
import signal
import sys
from pathlib import Path

from . import _core


def _become(name: str) -> None:
    program = Path(_core.__file__).with_name(name)
    # Python ignores these two, and a program would inherit that.
    for number in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(number, signal.SIG_DFL)
    os.execv(program, [name, *sys.argv[1:]])


def solver() -> None:
    _become("dominomax")


def checker() -> None:
    _become("dominomax-check")
