"""alone.py BUILD: compiles on its own each source and header that BUILD has not.

BUILD has no unity sources. A header that its own source includes first has stood alone there.
"""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

FLAGS = ["-std=c++20", "-fsyntax-only", "-Werror", "-I.", "-Iapi", "-xc++"]
DEFINES = ['-DTEST_DATA=""', "-DRANDOM_BOARDS=1", "-DOMPI_SKIP_MPICXX"]


def words_of(*command: str) -> list[str]:
    return subprocess.check_output(command, text=True).split()


def has_stood_alone(file: Path, built: set[Path]) -> bool:
    source = file.with_suffix(".cpp")
    if source.resolve() not in built:
        return False
    includes = [line for line in source.read_text().splitlines() if line.startswith("#include")]
    return file == source or includes[0].endswith(f'{file.name}"')


def compiles(file: Path) -> bool:
    words = ["clang++-16", *FLAGS, *DEFINES, *words_of("mpicxx", "--showme:compile"), "-"]
    return subprocess.run(words, input=f'#include "{file}"\n', text=True).returncode == 0


def main(build: Path) -> int:
    commands = json.loads((build / "compile_commands.json").read_text())
    built = {Path(command["file"]).resolve() for command in commands}
    files = map(Path, words_of("git", "ls-files", "*.cpp", "*.hpp"))
    rest = [file for file in files if not has_stood_alone(file, built)]
    with ThreadPoolExecutor(2) as pool:
        failures = list(pool.map(compiles, rest)).count(False)
    print(f"{len(rest)} further files were compiled alone, and {failures} failed.")
    return min(failures, 1)


sys.exit(main(Path(sys.argv[1])))
