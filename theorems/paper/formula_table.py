"""Prints the rows of the second paper's table, from the published certificates."""

import json
from fractions import Fraction
from pathlib import Path

FORMULAS = Path(__file__).resolve().parents[2] / "results/formulas"
ROWS = {
    "square-I1-cover-side-hexagons": r"$\gamma(R_n)$",
    "diamond-I1-cover-side": r"$\gamma(D_n)$",
    "diamond-I1-apart-side-cover-side": "$i(D_n)$",
    "diamond-X5-freely": "X in $D_n$",
    "diamond-X5-block": "Block X in $D_n$",
    "diamond-L3-freely": "L in $D_n$",
}


def row_of(folder: str, title: str) -> str:
    [path] = FORMULAS.glob(f"formula-{folder}*/formula.json")
    formula = json.loads(path.read_text())
    classes = [[Fraction(c) for c in each] for each in formula["classes"]]
    divisor = classes[0][2].denominator
    assert formula["status"] == "proven" and len(classes) == divisor
    assert all(each[1:] == classes[n % 2][1:] for n, each in enumerate(classes))
    slopes = [each[1] * divisor for each in classes[:2]]
    constants = ", ".join(str(each[0] * divisor) for each in classes)
    return " & ".join([title, *(f"${x}$" for x in (formula["from"], divisor, *slopes, constants))])


print(r"\newcommand{\formularows}{%")
for row in ROWS.items():
    print(row_of(*row), r"\\")
print("}")
