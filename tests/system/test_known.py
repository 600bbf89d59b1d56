"""Answers for any size, with no run."""

import csv
import unittest

from harness import MAXIMA, Case, formula, objects


def psi(n):
    """The 2023 paper's formula, as it prints it."""
    p, k = divmod(n // 2, 3)
    if n % 2:
        return (n * n - (9 if k == 1 else 1)) // 12
    constant = [[24, 0, 12, 24], [4, 16, 16, 4], [24, 12, 0, 24]][k][(p + 5 - k) % 4]
    return (n * n + 2 * n + constant) // 12


class Known(Case):
    def rows(self, *words):
        done = self.dominomax("report", "--known", "--format", "csv", *words)
        return list(csv.DictReader(done.stdout.splitlines())), done.stderr

    def test_bounds_takes_a_thousand_digits(self):
        for first in 60, 46_330, 2**32 - 12, 2**64 - 12, 10**1000 - 24:
            sizes = f"{first}..{first + 23}"
            self.assertEqual(
                [
                    (x["n"], x["lower"], x["upper"], x["paper_lower"], x["rests_on"])
                    for x in objects(self.dominomax("bounds", sizes, "--json").stdout)
                ],
                [
                    (n, formula(n), formula(n), psi(n), f"theorems/class-{n % 12}")
                    for n in range(first, first + 24)
                ],
            )
        text = self.dominomax("bounds", f"0{10**40}").stdout
        self.assertIn(f"upper: {formula(10**40)}\nwhich rest on: the theorem", text)
        lines = objects(self.dominomax("bounds", "23..34", "--json").stdout)
        self.assertEqual({x["verified_by"] for x in lines}, {"Lean, with compiled code"})
        (square,) = objects(self.dominomax("bounds", f"S_{10**40}", "--json").stdout)
        self.assertEqual(square["upper"], (10**40 + 1) ** 2 // 6)
        self.assertIn("1001 digits", self.dominomax("bounds", 10**1000, code=2).stderr)
        self.assertIn("at a time", self.dominomax("bounds", f"1..{10**30}", code=2).stderr)

    def test_a_report_says_which_rows_come_from_where(self):
        rows, log = self.rows("--sizes", f"{10**30},22,250..251")
        self.assertEqual(
            [(int(row["n"]), int(row["lower"]), row["source"]) for row in rows],
            [
                (22, MAXIMA[22], "installed result"),
                (250, formula(250), "installed result"),
                (251, formula(251), "theorem"),
                (10**30, formula(10**30), "theorem"),
            ],
        )
        self.assertIn(f"251,{10**30} are quoted from the theorem", log)
        self.assertEqual(
            self.rows("--sizes", 23, "--columns", "packings")[0], [{"packings": "171396"}]
        )
        for form in "md", "latex", "html":
            text = self.dominomax(
                "report", "--known", "--sizes", "250..251", "--format", form
            ).stdout
            self.assertRegex(text, f"{formula(251)}.*theorem")
        text = self.dominomax(
            "report", "--known", "--sizes", "249..252", "--format", "bfile"
        ).stdout
        self.assertEqual(text, "".join(f"{n} {formula(n)}\n" for n in range(249, 253)))
        self.assertFalse(self.runs.exists())

    def test_the_papers_appendix_adds_up_at_any_size(self):
        sizes = f"{10**20}..{10**20 + 23}"
        for row in self.rows("--sizes", sizes, "--columns", "n,f,xi_f,W")[0]:
            n, side, core, wedge = map(int, row.values())
            self.assertEqual((core, core + 4 * wedge), ((side + 1) ** 2 // 6, psi(n)))

    def test_other_pieces_have_their_installed_tables(self):
        model = "--shape", "square", "--piece", "V5", "--touch", "freely"
        rows, log = self.rows("--sizes", "32,200", *model)
        self.assertEqual([(x["lower"], x["source"]) for x in rows], [("202", "installed table")])
        self.assertIn("200 are not known", log)
        self.assertIn("<svg", self.dominomax("plot", "--known", *model).stdout)
        done = self.dominomax("report", "--known", "--piece", "W5", code=2)
        self.assertIn("no installed table", done.stderr)

    def test_a_plot_marks_what_is_quoted(self):
        for view in "difference", "density", "maximum", "ratio", "population":
            svg = self.dominomax("plot", "--known", "--sizes", "245..260", "--view", view).stdout
            self.assertRegex(svg, "(?s)proven maximum.*by the theorem")
        done = self.dominomax("plot", "--known", "--sizes", 10**30, code=2)
        self.assertIn("report --known", done.stderr)
        self.assertIn("no directory", self.dominomax("plot", "--known", ".", code=2).stderr)


unittest.main()
