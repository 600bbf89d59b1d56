"""Formulas, densities, tables, and what a result turns into."""

import inspect
import subprocess
from fractions import Fraction

import dominomax as dm
import pytest


def test_a_formula_can_be_called():
    formula = dm.formula(dm.square, "X5", "freely")
    assert formula.proven and formula.first == 8 and dm.check(formula.directory / "formula.json")
    assert [formula(n) for n in (3, 7, 30)] == [
        dm.solve(dm.square(n), "X5", "freely").lower for n in (3, 7, 30)
    ]
    assert formula(10**20) == (10**40 - 4 * 10**20 + 5) // 5
    assert "band that repeats" in formula.pump._repr_svg_() and "proven" in formula._repr_latex_()


def test_strips_by_name_or_by_function():
    assert (
        dm.formula("5xN", "L3").text
        == dm.formula(lambda n: dm.rectangle(5, n), "L3").text
        == "⌈2n/3⌉"
    )
    cylinders = dm.formula(lambda n: dm.cylinder(2, n), "I1", cover="side")
    assert cylinders(22) == dm.solve(dm.cylinder(2, 22), "I1", cover="side").upper
    with pytest.raises(ValueError, match="family"):
        dm.formula(lambda n: dm.rectangle(n, n + 1))


def test_a_stopped_formula_is_no_theorem():
    formula = dm.formula(dm.square, touch="corners", time_limit=0)
    assert formula.status == "open"
    with pytest.raises(ValueError, match="says nothing"):
        formula(100)


def test_an_installed_formula_is_quoted():
    assert dm.known(dm.triangle, "I1", cover="side")(1000) == (10**6 + 7000 - 23) // 14
    with pytest.raises(LookupError):
        dm.known(dm.square, "F5")


def test_a_density():
    found = dm.density("I1", cover="side")
    assert (found.lower, found.upper, found.status) == (Fraction(1, 5), Fraction(1, 5), "proven")
    assert "one period" in found._repr_svg_()


def test_a_table_is_smallest_first():
    table = dm.table([dm.square(6), dm.rectangle(2, 3), dm.square(3)], "L3", "freely")
    rows = [
        (row["n"], row["rows"], row["cols"], row["lower"], row["status"]) for row in table.records()
    ]
    assert rows == [(None, 2, 3, 2, "proven"), (3, 3, 3, 2, "proven"), (6, 6, 6, 12, "proven")]
    assert "<td>12</td>" in table._repr_html_()


def test_a_result_as_an_array_and_as_files(tmp_path):
    best = dm.solve(dm.diamond(6))
    numbers = best.to_array()
    assert [(numbers == n).sum() for n in range(-1, 7)] == [12, 14, 2, 2, 2, 2, 2, 0]
    for name, start in (
        ("a.pdf", b"%PDF"),
        ("a.png", b"\x89PNG"),
        ("a.svg", b"<svg"),
        ("a.csv", b"-1,-1"),
    ):
        best.save(tmp_path / name)
        assert (tmp_path / name).read_bytes().startswith(start)
    assert (tmp_path / "a.csv").read_text().split() == [",".join(map(str, row)) for row in numbers]
    with pytest.raises(ValueError, match="must end in"):
        best.save(tmp_path / "a.doc")


def test_a_catalogue_is_a_sequence():
    every = dm.catalogue(dm.diamond(9))
    assert len(every) == every.size and every[-1] == every[every.size - 1]
    assert every[1:6:2] == [every[1], every[3], every[5]]
    with pytest.raises(IndexError):
        every[-every.size - 1]


def test_help_explains_every_argument():
    keywords = [*dm.Rule.__annotations__, *dm.Options.__annotations__]
    for search in dm.solve, dm.count, dm.sample, dm.catalogue, dm.table, dm.formula, dm.density:
        for name in {*inspect.signature(search).parameters, *keywords} - {"options"}:
            assert f"\n    {name}: " in search.__doc__, (search, name)


def test_pip_gives_both_commands(tmp_path):
    def run(*words):
        return subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)

    assert "A251419(20) = 36" in run("dominomax", "solve", "20", "--oeis", "A251419").stdout
    assert ": proven: " in run("dominomax-check", "dominomax-runs").stdout
    assert "| 250 | 5272 |" in run("dominomax", "report", "--known", "--sizes", "250").stdout
    refusal = run("dominomax", "submit", "20")
    assert refusal.returncode == 2 and "./run build" in refusal.stderr
