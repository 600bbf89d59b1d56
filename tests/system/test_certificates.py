"""Forged packings, prices and sweeps, and the checker as a program."""

import json
import resource
import shutil
import unittest

from forgery import Forger
from harness import CHECKER, ROOT, SWEEP, limit, wait_until

# Windows would leave these boards one unit, with no prices of its own.
BY_PRICES = [*SWEEP, "--without", "windows"]


class Forgeries(Forger):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.make(".", "23,28,41,42", *BY_PRICES, "--max-states", 10000)

    @staticmethod
    def repricings(units):
        return [entry for unit in units for entry in unit["prices"]]

    def test_the_true_ones_hold(self):
        self.assert_proven(4, self.true)

    def test_a_long_proof_is_a_chain_of_files(self):
        self.dominomax("solve", 40, *BY_PRICES, "--effort", 3000, "--set", "most_logged=40000")
        self.assertTrue(list(self.runs.glob("*/proof/*-1.json")))
        self.assert_proven(1)

    def test_an_understated_maximum(self):
        with self.forged(23, "there is no sweep") as (result, _):
            self.understate(result)
        with self.forged(41, "another target") as (result, _):
            self.understate(result)

    def test_a_proof_moved_to_another_target(self):
        for n in 28, 41, 42:
            with self.forged(n, "states survive|larger than the proof|do not pay") as (result, _):
                self.understate(result)
                result["refutation"]["target"] -= 1

    def test_a_proof_moved_to_another_board(self):
        with self.forged(41, "wrong length|states survive|larger than the proof") as (result, _):
            shutil.copytree(self.true / "diamond-42/proof", self.runs / "proof", dirs_exist_ok=True)
            result["refutation"]["units"] = json.loads(
                (self.true / "diamond-42/result.json").read_text()
            )["refutation"]["units"]
        with self.forged(23, "not those of the named board") as (result, _):
            result.update(shape="square", board="square-23")
        with self.forged(23, "not those of the named board") as (result, _):
            result["cells"][0] = ""

    def test_lowered_and_negative_prices(self):
        with self.forged(23, "do not pay") as (result, _):
            result["prices"][12] = [price // 2 for price in result["prices"][12]]
        with self.forged(23, "a price is not") as (result, _):
            result["prices"][12][12] = -1
        with self.forged(41, "do not pay|their share") as (_, units):
            entry = self.repricings(units)[0]
            entry["values"] = [price * 99 // 100 for price in entry["values"]]

    def test_too_large_a_share_of_the_late_waste(self):
        with self.forged(41, "their share") as (result, units):
            # Even prices pay for every placement, but keep none of the waste.
            entry = self.repricings(units)[0]
            entry.update(share=16, values=[result["scale"] // 6 + 1] * len(entry["values"]))

    def test_a_missing_unit(self):
        with self.forged(41, "hole|states survive") as (result, _):
            result["refutation"]["units"].pop()
        with self.forged(41, "states survive") as (result, _):
            del result["refutation"]["units"][1:]
        with self.forged(41, "the file is missing") as (result, _):
            result["refutation"]["units"][-1]["file"] = "proof/gone.json"

    def test_a_hole_between_key_ranges(self):
        with self.forged(41, "hole") as (result, _):
            unit = next(unit for unit in result["refutation"]["units"] if unit["from"])
            unit["from"] = format(int(unit["from"], 16) + 1, "x")

    def test_the_mirror_rule_without_the_symmetry(self):
        with self.forged(41, "prices have no half-turn") as (result, _):
            result["prices"][20][18] += 1
        with self.forged(41, "placements have no half-turn") as (result, _):
            # A hole in the middle of the board takes placements away, but no site.
            row, col = next(
                (row, 20)
                for row in range(10, 19)
                if all(abs(row - r) + abs(20 - c) > 1 for (r, c), _ in result["pieces"])
            )
            line = result["cells"][row]
            result["cells"][row] = f"{line[:col]} {line[col + 1 :]}"
            result.update(shape="custom", n=None)

    def test_touching_and_stray_dominoes(self):
        with self.forged(23, "touch") as (result, _):
            result["pieces"][1] = result["pieces"][0]
        with self.forged(23, "touch") as (result, _):
            result["pieces"][:2] = [[[10, 10], [10, 11]], [[11, 12], [12, 12]]]
        with self.forged(23, "not on the board") as (result, _):
            result["pieces"][0] = [[0, 0], [0, 1]]

    def test_a_status_that_the_bounds_do_not_bear_out(self):
        with self.forged(23, "status") as (result, _):
            result["upper"] += 1

    def test_values_that_overflow(self):
        for huge in 2**31, 2**32 + 1, 2**63 - 1, 2**64 - 1, 10**40, 0.5:
            with self.subTest(huge):
                with self.forged(23, "a price is not") as (result, _):
                    result["prices"][12][12] = huge
                with self.forged(23, "scale") as (result, _):
                    result["scale"] = huge
                with self.forged(41, "stride") as (result, _):
                    result["refutation"]["down"] = huge

    def test_an_unknown_version(self):
        with self.forged(23, "version", "NO VERDICT") as (result, _):
            result["version"] = 5

    def test_garbled_files_under_a_memory_cap(self):
        text = (self.true / "diamond-23/result.json").read_bytes()
        for content in b"", text[:900], text[::-1], b"[" * 10**6, b"[" + b"0," * 10**7 + b"0]":
            (self.here / "result.json").write_bytes(content)
            done = self.call(CHECKER, ".", code=1, preexec_fn=limit(resource.RLIMIT_AS, 1 << 29))
            self.assertRegex(done.stdout, "FAILED|NO VERDICT: the file has too many values")

    def test_a_limit_gives_no_verdict(self):
        self.dominomax("solve", 53, *BY_PRICES)
        cap = limit(resource.RLIMIT_AS, 16 << 20)
        for words, options in (["--max-states", 100], {}), ([], {"preexec_fn": cap}):
            done = self.call(CHECKER, self.runs, *words, code=1, **options)
            self.assertIn("NO VERDICT", done.stdout)
            self.assertNotIn("FAILED", done.stdout)

        # With little memory the states go to disk, and a killed check goes on where it was.
        words = [CHECKER, self.runs, "--memory", "48M", "--resume", "journal"]
        first = self.start(*words)
        wait_until(lambda: list(self.here.glob("journal/*.journal")) or first.poll() is not None)
        first.kill()
        self.assertIn("exactly 238", self.call(*words).stdout)

    def test_a_resumed_check_is_about_the_files_that_are_there_now(self):
        self.dominomax("solve", 41, *BY_PRICES, "--max-states", 10000)
        words = [CHECKER, self.runs, "--resume", "journal"]
        file = max(self.runs.glob("*/proof/*"), key=lambda path: path.stat().st_size)
        whole = file.read_text()
        self.call(*words)
        file.write_text(whole.replace('"values":[', '"values":[0,'))
        for _ in range(2):
            self.assertIn("FAILED", self.call(*words, code=1).stdout)
        file.write_text(whole)
        self.call(*words)
        file.unlink()
        self.assertIn("missing", self.call(*words, code=1).stdout)

    def test_links_are_followed_once_and_a_broken_one_is_named(self):
        with self.forged(23, "touch") as (result, _):
            result["pieces"][1] = result["pieces"][0]
        both = self.here / "both"
        shutil.copytree(self.true / "diamond-28", both / "good")
        (both / "bad").symlink_to(self.runs)
        (both / "loop").symlink_to(both)
        lines = self.call(CHECKER, both, code=1).stdout.splitlines()
        self.assertEqual(["FAILED" in line for line in lines], [True, False])
        self.assertIn("touch", self.dominomax("report", both, code=2).stderr)
        shutil.rmtree(self.runs)
        self.assertIn("bad: NO VERDICT", self.call(CHECKER, both, code=1).stdout)
        self.assertIn("bad", self.dominomax("report", both, code=2).stderr)

    def test_a_result_in_utf_16(self):
        shutil.copytree(self.true / "diamond-23", self.runs)
        file = self.runs / "result.json"
        file.write_text(file.read_text(), encoding="utf-16")
        self.assert_proven(1)
        self.assertIn("23,46,46", self.dominomax("report", "--format", "csv").stdout)

    def test_shares_cover_the_whole_and_never_claim_it(self):
        shutil.copytree(self.true / "diamond-41", self.runs)

        def shares():
            return [self.call(CHECKER, self.runs, "--part", f"{i}/3", code=None) for i in (1, 2, 3)]

        for done in shares():
            self.assertEqual(done.returncode, 0)
            self.assertNotRegex(done.stdout, "proven|exactly|verified")
        for file in list(self.runs.glob("proof/*")):
            file.rename(self.here / "aside")
            self.assertIn(1, [done.returncode for done in shares()], file)
            (self.here / "aside").rename(file)

    def test_parts_that_meet_pass_or_fail_together(self):
        shutil.copytree(self.true / "diamond-41", self.runs)
        self.dominomax("count", 23, "--dir", self.runs / "counted")

        def meet(name, *of_last):
            words = [CHECKER, self.runs, "--meet", name, "--resume", f"journal-{name}"]
            words += ["--threads", 1, "--part"]
            parts = [self.start(*words, "1/3"), self.start(*words, "2/3")]
            parts.append(self.start(*words, "3/3", *of_last))
            return "".join(part.communicate()[0] for part in parts), [x.returncode for x in parts]

        text, codes = meet("first")
        self.assertEqual((text.count(": proven: "), codes), (3, [0, 0, 0]), text)
        self.assertIn("171396 packings", text)
        self.assertEqual(meet("first")[1], [1, 1, 1])

        text, codes = meet("second", "--max-states", 1)
        self.assertEqual((text.count("exactly 143"), codes), (0, [1, 1, 1]), text)

    def test_nothing_to_check_is_no_success(self):
        self.call(CHECKER, ".", code=1)
        self.call(CHECKER, "nowhere", code=2)
        self.call(CHECKER, self.true, "--part", "4/3", code=2)

    def test_it_needs_no_other_file_of_the_project(self):
        shutil.copytree(ROOT / "check", self.here / "check")
        whole = "".join(f'#include "{file}"\n' for file in self.here.glob("check/**/*.cpp"))
        self.call("c++", "-std=c++20", "-I.", "-E", "-xc++", "-", "-o", "alone.ii", input=whole)


unittest.main()
