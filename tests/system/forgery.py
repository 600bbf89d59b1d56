"""Forging certificates. There are no checksums to mend: the checker trusts no content."""

import json
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from harness import CHECKER, SOLVER, Case


class Forger(Case):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.true = Path(scratch.name)

    @classmethod
    def make(cls, name, *words, board=None, command="solve"):
        """Solves into `name`, under the directory of true results."""
        line = [str(word) for word in (SOLVER, command, *words, "--dir", cls.true / name)]
        subprocess.run(line, input=board, text=True, check=True, capture_output=True)

    @contextmanager
    def forged(self, name, cause, verdict="FAILED"):
        """Yields a result and its units to change, then expects a refusal with `cause`."""
        source = self.true / (f"diamond-{name}" if isinstance(name, int) else name)
        shutil.rmtree(self.runs, ignore_errors=True)
        shutil.copytree(next(source.rglob("result.json")).parent, self.runs)
        result = json.loads((self.runs / "result.json").read_text())
        files = {path: json.loads(path.read_text()) for path in sorted(self.runs.glob("proof/*"))}
        yield result, list(files.values())
        for path, content in {**files, self.runs / "result.json": result}.items():
            path.write_text(json.dumps(content))
        self.assertRegex(self.call(CHECKER, self.runs, code=1).stdout, f"{verdict}: .*({cause})")

    @staticmethod
    def understate(result):
        result["pieces"].pop()
        result["lower"] = result["upper"] = len(result["pieces"])
