"""Where a search that is given no directory keeps its files."""

import fcntl
import hashlib
import json
import os
import shutil
import socket
import tempfile
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ._boards import Problem

Files = dict[str, bytes]


def _is_ours(path: Path) -> bool:
    return path.lstat().st_uid == os.geteuid() and not path.is_symlink()


def _remove(path: Path, owner: int) -> None:
    # A forked process has a copy of each result, but must leave its files.
    if os.getpid() == owner:
        shutil.rmtree(path, ignore_errors=True)


class _Home:
    """One process's folders. It is locked, so a later process can tell if this one was killed."""

    def __init__(self) -> None:
        prefix = f"dominomax-python-{socket.gethostname()}-"
        for other in Path(tempfile.gettempdir()).glob(f"{prefix}*"):
            with suppress(OSError):
                self._remove_if_abandoned(other)
        self.owner = os.getpid()
        unlocked = Path(tempfile.mkdtemp(prefix=f"new-{prefix}"))
        lock = os.open(unlocked, os.O_RDONLY)
        with suppress(OSError):
            fcntl.flock(lock, fcntl.LOCK_EX)
        self.path = unlocked.rename(unlocked.with_name(unlocked.name.removeprefix("new-")))
        weakref.finalize(self, os.close, lock)
        weakref.finalize(self, _remove, self.path, self.owner)

    @staticmethod
    def _remove_if_abandoned(path: Path) -> None:
        if not _is_ours(path):
            return
        lock = os.open(path, os.O_RDONLY | os.O_DIRECTORY)
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            shutil.rmtree(path)
        finally:
            os.close(lock)


_homes: weakref.WeakValueDictionary[int, _Home] = weakref.WeakValueDictionary()


class Folder:
    """A temporary directory, which goes when the last result that holds it does."""

    def __init__(self) -> None:
        self._home = _homes[os.getpid()] = _homes.get(os.getpid()) or _Home()
        self.path = Path(tempfile.mkdtemp(dir=self._home.path))
        weakref.finalize(self, _remove, self.path, os.getpid())


def _saved_in(path: Path) -> list[Path]:
    return [*path.glob("*/checkpoint-*"), *path.glob("*/formula.json")]


@contextmanager
def folder_for(problem: Problem) -> Iterator[Folder]:
    """If the search is interrupted, its folder waits for the next one, in any process."""
    # The digest only picks the folder. The checkpoint there is compared cell by cell.
    key = repr((problem, problem.board.cells)).encode()
    name = f"dominomax-unfinished-{os.geteuid()}-{hashlib.sha256(key).hexdigest()[:16]}"
    waiting = Path(tempfile.gettempdir(), name)
    folder = Folder()
    with suppress(OSError):
        if _is_ours(waiting):
            waiting.rename(folder.path)
    try:
        yield folder
    except BaseException as error:
        # Work that the library itself refuses would be refused again.
        if not isinstance(error, ValueError) and any(_saved_in(folder.path)):
            with suppress(OSError):
                folder.path.rename(waiting)
        raise


def _named_files(value: object) -> Iterator[str]:
    if isinstance(value, dict) and isinstance(value.get("file"), str):
        yield value["file"]
    elif isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            if isinstance(part, dict | list):
                yield from _named_files(part)


def certificate_in(directory: Path) -> Files:
    """By their names there. A file that is missing is left out, and the checker will miss it."""
    files = {}
    names = ["packing.txt", "result.json", "count.json"]
    for name in names:
        with suppress(OSError, ValueError):
            files[name] = (directory / name).read_bytes()
            if name in ("result.json", "count.json"):
                named = _named_files(json.loads(files[name]))
                names += [file for file in named if Path(file).parent == Path("proof")]
    return files


def written(files: Files, name: str) -> tuple[Path, Folder]:
    """A new directory of that name, with these files."""
    folder = Folder()
    for file, content in files.items():
        path = folder.path / name / file
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return folder.path / name, folder
