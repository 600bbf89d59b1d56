"""Formulas, rings and densities, against searches that use none of them."""

import copy
import json
import os
import random
import shutil
import unittest
from fractions import Fraction

from harness import CHECKER, DATA, ROOT, SOLVER, Case, mpirun, objects, wait_until
from seeded import any_rule_file

FIRST, _, LAST = os.environ.get("DOMINOMAX_SEEDS", "0..40").partition("..")
SEEDS = range(int(FIRST), int(LAST))
PLAIN = ["--without", "ring", "--no-save"]
INSTALLED = ROOT / "results/formulas"
TILINGS = """goal = "most"
[sites]
cell = "exactly once"
[[piece]]
cells = [[0, 0], [0, 1]]
cell = [[0, 0], [0, 1]]
worth = 3
[[piece]]
cells = [[0, 0], [1, 0]]
cell = [[0, 0], [1, 0]]
"""


def value(formula, n):
    own = formula["classes"][n % formula["period"]]
    return None if own is None else sum(Fraction(c) * n**i for i, c in enumerate(own))


def any_strip(chance):
    """A family, and the flags of a rule."""
    pieces = chance.sample(["#", "##", "###", "#./##", "#./.#", "##/##"], chance.choice([1, 1, 2]))
    flags = ["--piece", ",".join(pieces)]
    aim = chance.choice(
        [[], [], ["--cover", chance.choice(["side", "king"])], ["--jam"], ["--block"]]
    )
    flags += aim + (["--total"] if "--cover" in aim and chance.random() < 0.3 else [])
    if aim != ["--block"]:
        flags += ["--touch", chance.choice(["never", "corners", "freely"])]
        flags += ["--worth", "cells"] if chance.random() < 0.3 else []
    more = [
        ["--wrap", "columns"],
        ["--wrap", "both"],
        ["--turns", "none"],
        ["--lattice", "hexagons"],
    ]
    more += [["--symmetry", name] for name in ("mirror", "half-turn", "two-mirrors")]
    extra = chance.choice([[], [], *more])
    across = chance.randint(1, 2 if extra[:1] == ["--wrap"] else 3)
    return chance.choice([f"{across}xN", f"Nx{across}"]), flags + extra


class Proofs(Case):
    def formula(self, *words, code=0):
        return objects(self.dominomax("formula", *words, "--json", code=code).stdout)[0]

    def file(self, name="formula.json"):
        [path] = self.runs.glob(f"*/{name}")
        return path

    def assert_like_search(self, formula, family, flags, sizes):
        for n in sizes:
            [found] = self.solve("--rect", family.replace("N", str(n)), *flags, *PLAIN)
            self.assertEqual((found["lower"], found["upper"]), (value(formula, n),) * 2, n)

    def assert_refused(self, path, forgeries):
        true = json.loads(path.read_text())
        self.assertIn(": proven: ", self.call(CHECKER, path).stdout)
        for forge, cause in forgeries:
            forged = copy.deepcopy(true)
            forge(forged)
            path.write_text(json.dumps(forged))
            with self.subTest(forge.__name__, cause=cause):
                self.assertRegex(self.call(CHECKER, path, code=1).stdout, f"FAILED: .*{cause}")


class Formulas(Proofs):
    def test_seeded_strips_hold_past_their_certificates(self):
        for seed in SEEDS:
            family, flags = any_strip(chance := random.Random(seed))
            if seed % 4 == 0:
                (self.here / "rule.toml").write_text(any_rule_file(chance))
                flags = ["--rule", "rule.toml"]
            with self.subTest(seed=seed, words=" ".join([family, *flags])):
                shutil.rmtree(self.runs, ignore_errors=True)
                formula = self.formula("--rect", family, *flags)
                saved = json.loads(self.file().read_text())
                last = max(each["from"] + each["period"] for each in saved["bounds"])
                self.assert_like_search(
                    formula, family, flags, [formula["from"] + 3, last + 3, last + 4]
                )

    def test_a_rule_that_only_even_lengths_can_keep(self):
        (self.here / "tilings.toml").write_text(TILINGS)
        flags = ["--rule", "tilings.toml"]
        formula = self.formula("--rect", "3xN", *flags)
        self.assertEqual(formula["classes"], [["0", "9/2", "0"], None])
        self.assert_like_search(formula, "3xN", flags, [40, 41])

    def test_a_long_period_is_not_taken_for_a_short_one(self):
        # Up to 48 columns, 2n/3 fits.
        formula = self.formula("--rect", "6xN", "--piece", "T4")
        self.assertEqual(formula["period"], 19)
        self.assert_like_search(formula, "6xN", ["--piece", "T4"], [200])

    def test_wagons_conjecture(self):
        formula = self.formula("--oeis", "A251419", "-o", "pump.svg")
        self.assertEqual((formula["status"], formula["from"]), ("proven", 14))
        for n in range(14, 200):
            self.assertEqual(value(formula, n), (n * n + 7 * n - 23) // 14)
        self.assertEqual(formula["terms"][12], [13, 17])
        self.assertIn("band that repeats", (self.here / "pump.svg").read_text())

    def test_an_entry_has_its_own_n(self):
        formula = self.formula("--oeis", "A085577")
        [found] = self.solve(70, "--oeis", "A085577", *PLAIN)
        self.assertEqual(found["lower"], value(formula, 70))

    def test_forged_formulas_are_refused(self):
        def moved(by):
            def forge(file):
                file["classes"][1][0] = str(Fraction(file["classes"][1][0]) + by)

            return forge

        def growing(file, field):
            return next(each for each in file[field] if each["period"])

        def raise_with_pump(file):
            pump = growing(file, "pumps")
            for own in pump["worth"], file["classes"][pump["from"] % file["period"]]:
                own[0] = str(Fraction(own[0]) + 1)

        def crowd_pump(file):
            pieces = growing(file, "pumps")["pieces"]
            pieces += [pieces[0], pieces[1] + 1, pieces[2]]

        def slow_down(file):
            growing(file, "bounds")["ring"]["gains"][0] -= 1

        def start_early(file):
            bound = growing(file, "bounds")
            bound["from"] = bound["from"] % bound["period"] + bound["period"]

        def shorten(file):
            growing(file, "pumps")["period"] -= 1

        common = [
            (moved(1), "no packing meets"),
            (moved(-1), "no packing meets"),
            (raise_with_pump, "another worth"),
            (lambda file: file.update(period=2, classes=file["classes"][:2]), "no packing meets"),
            (lambda file: file.update({"from": 1}), "at n = "),
            (lambda file: file["bounds"].remove(growing(file, "bounds")), "no bound meets"),
            (lambda file: file["pumps"].remove(growing(file, "pumps")), "no packing meets"),
            (lambda file: growing(file, "pumps")["pieces"].clear(), "another worth"),
            (crowd_pump, "too near"),
            (shorten, "pumps"),
            (slow_down, "gain more than is stated"),
            (start_early, "too small a size"),
        ]
        self.formula("--rect", "5xN", "--piece", "L3")
        self.assert_refused(self.file(), common)

        def lap_less(file):
            growing(file, "bounds")["ring"]["lap_gain"] -= 1

        def cheapen(file):
            growing(file, "bounds")["ring"]["prices"][0] = 0

        shutil.rmtree(self.runs)
        self.formula("--shape", "square", "--piece", "X5", "--touch", "freely")
        self.assert_refused(
            self.file(), [*common, (lap_less, "laps gain more"), (cheapen, "do not pay")]
        )

    def test_a_term_must_be_of_the_same_problem(self):
        shutil.copytree(INSTALLED / "formula-square-L3-freely", self.runs / "f")
        self.solve(3, "--shape", "square", "--piece", "I3", "--touch", "freely", "--dir", "other")
        other = {"from": 3, "period": 0, "worth": ["3", "0", "0"]}
        other["file"] = "../../other/square-3-I3-freely/result.json"
        self.assert_refused(
            self.file(), [(lambda file: file["terms"].append(other), "another problem")]
        )

    def test_a_conjecture_is_never_a_theorem(self):
        words = ["--shape", "square", "--touch", "corners", "--effort", 2]
        formula = self.formula(*words, code=3)
        self.assertIn(formula["status"], ("conjecture", "open"))
        self.assertEqual(formula["terms"][7], [8, 16])
        self.assertEqual(formula["lower"]["polynomial"][2], "1/4")
        self.assertIn("is not settled", self.call(CHECKER, self.file()).stdout)
        self.assertIn("No proof was found", self.dominomax("formula", *words, code=3).stdout)
        file = json.loads(self.file().read_text())
        file.update({"status": "proven", "from": 2, "period": 1, "classes": [["0", "0", "1/4"]]})
        self.file().write_text(json.dumps(file))
        self.assertIn("FAILED", self.call(CHECKER, self.file(), code=1).stdout)

    def test_a_killed_run_goes_on(self):
        words = ["formula", "--oeis", "A321684", "--set", "save_seconds=0.001"]
        run = self.start(SOLVER, *words)
        wait_until(
            lambda: any(
                json.loads(path.read_text())["attempts"] > 1
                for path in self.runs.glob("*/formula.json")
            )
        )
        run.kill()
        run.wait()
        attempts = json.loads(self.file().read_text())["attempts"]
        self.formula(*words[1:], "--time-limit", 0, code=75)
        self.assertGreaterEqual(json.loads(self.file().read_text())["attempts"], attempts)
        self.assertEqual(value(self.formula(*words[1:]), 100), 102 * 102 // 5 - 4)

    def test_bad_input_is_refused(self):
        for words, cause in [
            ("formula --rect 5x7", "not like 5xN"),
            ("formula --rect square", "5xN"),
            ("formula --rect 5xN --shape square", "one of"),
            ("formula --rect 5xN --symmetry diagonal", "diagonal"),
            ("formula --oeis A347632", "counts"),
            ("density --oeis A145802", "no symmetry"),
            ("submit formula --rect 5xN --nodes 2 --dry-run", "one rank"),
            ("solve --rect 13x251", "over the limit"),
        ]:
            self.assertIn(cause, self.refusal(*words.split()))
        self.formula("--rect", "2xN")
        self.file().write_text(self.file().read_text()[:300])
        self.assertIn("not a valid formula", self.refusal("formula", "--rect", "2xN"))

    def test_the_samples_of_version_1_open(self):
        shutil.copytree(DATA / "format-7-formulas", self.runs)
        self.assert_proven(3)
        self.assertEqual(self.formula("--rect", "5xN", "--piece", "L3")["text"], "⌈2n/3⌉")
        self.assertIn("exactly 1/6", self.dominomax("density").stdout)
        [strip] = self.solve("--rect", "4x120", "--piece", "I1", "--cover", "side")
        self.assertEqual((strip["lower"], strip["proof"]), (120, "ring"))

    def test_installed_formulas_are_quoted_and_agree_with_searches(self):
        for path in sorted(INSTALLED.glob("*/formula.json")):
            with self.subTest(path.parent.name):
                file = json.loads(path.read_text())
                rule = file["rule"]
                flags = ["--shape", file["family"], "--piece", file["piece"]]
                for name in "apart", "cover", "lattice":
                    flags += [f"--{name}", rule[name]] if rule[name] else []
                flags += (
                    ["--block"] if rule["block"] else [] if rule["apart"] else ["--touch", "freely"]
                )
                flags += ["--worth", "cells"] if rule["worth"] == "cells" else []
                flags += ["--total"] if rule["total"] else []
                [far] = objects(self.dominomax("bounds", 10**30, *flags, "--json").stdout)
                self.assertEqual((far["lower"], far["upper"]), (value(file, 10**30),) * 2)
                self.assertIn(path.parent.name, far["rests_on"])
                n = file["from"] + 1
                [near] = self.solve(n, *flags, *PLAIN, "--time-limit", "1s", code=None)
                self.assertTrue(near["lower"] <= value(file, n) <= near["upper"])
        table = self.dominomax(
            "report", "--known", "--oeis", "A251419", "--sizes", "39,1000"
        ).stdout
        self.assertRegex(table, r"(?s)126 \| confirms.*71926")


class Rings(Case):
    def test_solve_takes_a_long_strip(self):
        for flags, optimum in (
            (["--piece", "L3"], 6667),
            (["--piece", "I1", "--cover", "side"], 12001),
        ):
            [found] = self.solve("--rect", "5x10000", *flags)
            self.assertEqual(
                (found["lower"], found["upper"], found["proof"]), (optimum, optimum, "ring")
            )
        self.assert_proven(2)

    def test_solve_chooses_a_ring_by_itself(self):
        done = self.call(*mpirun(2), SOLVER, "solve", 70, "--oeis", "A251419", "--json")
        [found] = objects(done.stdout)
        self.assertEqual((found["lower"], found["proof"]), (383, "ring"))
        self.assert_proven(1)
        [path] = self.runs.glob("*/result.json")
        result = json.loads(path.read_text())
        result["ring"]["width"] = 3
        path.write_text(json.dumps(result))
        self.assertIn("FAILED", self.call(CHECKER, path, code=1).stdout)


class Colourings(Proofs):
    def test_parity_refutes_a_tiling(self):
        for n in 14, 18, 22:
            [found] = self.solve(n, "--shape", "square", "--piece", "L4", "--touch", "freely")
            self.assertEqual((found["lower"], found["proof"]), (n * n // 4 - 1, "colouring"))
        self.assert_proven(3)

        def recolour(file):
            own = file["colouring"]
            own["colours"][30] = (own["colours"][30] + 1) % own["modulus"]

        def blank(file):
            file["colouring"].update(for_worth=0, colours=[0] * 14 * 14)

        def loosen(file):
            file["prices"][0][0] += file["scale"] // 2

        forgeries = [(recolour, "do not add up"), (blank, "zero too"), (loosen, "just once")]
        self.assert_refused(self.runs / "square-14-L4-freely/result.json", forgeries)

    def test_small_rectangles_agree_with_sweeps(self):
        kinds = set()
        for piece in "L4", "T4", "S4,L4", "I3,L3":
            words = [
                "--rect",
                "2..8x2..10",
                "--piece",
                piece,
                "--touch",
                "freely",
                "--finders",
                "off",
            ]
            coloured = self.solve(*words)
            swept = self.solve(*words, "--without", "colouring", "--no-save")
            self.assertEqual([x["upper"] for x in coloured], [x["upper"] for x in swept])
            kinds |= {(piece, x["proof"]) for x in coloured}
        self.assertLessEqual({("L4", "colouring"), ("T4", "colouring")}, kinds)
        self.call(CHECKER, self.runs)


class Densities(Proofs):
    def density(self, *words):
        shutil.rmtree(self.runs, ignore_errors=True)
        return objects(self.dominomax("density", *words, "--json", "--effort", 10).stdout)[0]

    def test_known_densities(self):
        for words, density in [
            ("--piece W5", "1/12"),
            ("--piece I1 --cover side", "1/5"),
            ("--piece I1 --cover side --lattice hexagons", "1/7"),
            ("--touch corners", "1/4"),
            ("--touch freely --jam", "1/3"),
        ]:
            found = self.density(*words.split())
            self.assertEqual(
                [found[key] for key in ("lower", "upper", "status")], [density, density, "proven"]
            )

    def test_forged_densities_are_refused(self):
        def lower_gain(file):
            file["band"]["gain"] -= 1

        def lower_share(file):
            shares = file["band"]["shares"][0]
            shares[shares.index(max(shares))] -= file["band"]["scale"]

        def crowd(file):
            file["pattern"]["cols"] -= 1

        self.density("--touch", "corners")
        forgeries = [(lower_gain, "gain more"), (lower_share, "do not pay"), (crowd, "")]
        forgeries.append((lambda file: file.update(lower="1/3", upper="1/3"), "another density"))
        self.assert_refused(self.file("density.json"), forgeries)


unittest.main()
