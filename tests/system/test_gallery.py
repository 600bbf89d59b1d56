"""count --list, --sample and --map."""

import math
import signal
import unittest
from collections import Counter
from xml.etree import ElementTree

from harness import HASTY, SOLVER, Case, holes, mpirun, objects


def frozen(line):
    return frozenset(frozenset(map(tuple, piece)) for piece in line["pieces"])


def exhaustive(cells):
    """All maximum packings of dominoes that may not touch."""

    def packings(free):
        if not free:
            return [frozenset()]
        r, c = first = min(free)
        found = packings(free - {first})
        for second in free & {(r, c + 1), (r + 1, c)}:
            near = {(y + i, x + j) for y, x in (first, second) for i in STEPS for j in STEPS}
            found += [rest | {frozenset((first, second))} for rest in packings(free - near)]
        most = max(map(len, found))
        return [each for each in found if len(each) == most]

    return set(packings(frozenset(cells)))


STEPS = -1, 0, 1
RECTANGLE = ["--rect", "4x6"]
TRUTH = exhaustive((r, c) for r in range(4) for c in range(6))


class Gallery(Case):
    def shown(self, *words, launcher=()):
        done = self.call(*launcher, SOLVER, "count", *words, "--json", env=HASTY)
        *lines, last = objects(done.stdout)
        self.assertNotIn("pieces", last)
        return lines, last

    def test_a_list_is_the_whole_set(self):
        lines, last = self.shown(*RECTANGLE, "--list", 10**9)
        self.assertEqual(set(map(frozen, lines)), TRUTH)
        self.assertEqual(len(lines), int(last["packings"]))
        self.assertEqual(self.shown(*RECTANGLE, "--list", 3)[0], lines[:3])

    def test_samples_are_uniform(self):
        each = 60
        hits = Counter(map(frozen, self.shown(*RECTANGLE, "--sample", each * len(TRUTH))[0]))
        self.assertEqual(set(hits), TRUTH)
        pearson = sum((count - each) ** 2 / each for count in hits.values())
        self.assertLess(abs(pearson - len(TRUTH)), 4 * math.sqrt(2 * len(TRUTH)))

    def test_the_map_counts_the_packings_on_each_cell(self):
        (line,), _ = self.shown(*RECTANGLE, "--map")
        covered = Counter(cell for packing in TRUTH for piece in packing for cell in piece)
        self.assertEqual(
            line["covered"], [[str(covered[r, c]) for c in range(6)] for r in range(4)]
        )
        self.assertIn("\n##.##\n", self.dominomax("count", "--rect", "1x5", "--map").stdout)

    def test_a_seed_gives_the_same_samples_however_the_count_is_made(self):
        (self.here / "holes.txt").write_text(holes(22, 15, 1))
        piece = ["--shape", "square", "--piece", "L3", "--touch", "corners"]
        for problem in [23], ["--board", "holes.txt"], [9, *piece]:
            words = *problem, "--sample", 4, "--no-save"
            first = self.shown(*words, "--threads", 1)
            self.assertEqual(self.shown(*words, "--threads", 3, "--order", "rows"), first)
            self.assertNotEqual(self.shown(*words, "--seed", 2), first)
        self.assertEqual(self.shown(*words, launcher=mpirun(2)), first)

    def test_each_count_follows_its_packings_and_text_reads_back(self):
        lines = objects(self.dominomax("count", "0,5", "--list", 2, "--json").stdout)
        self.assertEqual(
            [(line["n"], "pieces" in line) for line in lines],
            [(0, True), (0, False), (5, True), (5, True), (5, False)],
        )
        drawing = self.dominomax("count", 12, "--sample", 1).stdout.split("\n\n")[0]
        self.dominomax("inspect", "-", input=drawing)

    def test_a_sheet_has_every_packing(self):
        self.dominomax("count", 12, "--sample", 7, "--map", "-o", "sheet.svg")
        texts = list(ElementTree.parse(self.here / "sheet.svg").getroot().itertext())
        self.assertLessEqual({*"1234567", "always"}, set(texts))
        self.dominomax("count", 6, "--piece", "T4", "--list", 3, "-o", "sheet.pdf")
        self.assertEqual((self.here / "sheet.pdf").read_bytes()[:5], b"%PDF-")

    def test_bad_flags_are_refused_before_any_work(self):
        for words, cause in [
            (["--list", 1, "--sample", 1], "not both"),
            (["--list", "many"], "not a whole number"),
            (["-o", "x.svg"], "say what to draw"),
            (["--list", 0, "-o", "x.svg"], "say what to draw"),
            (["--map", "-o", "x.gif"], "must end in"),
            (["--map", "-o", "nowhere/x.svg"], "does not exist"),
            (["--sample", 10**5, "-o", "x.svg"], "at most"),
        ]:
            self.assertIn(cause, self.dominomax("count", 12, *words, code=2).stderr)
        self.assertFalse(self.runs.exists())

    def test_a_list_that_is_too_long_for_a_sheet_names_the_count(self):
        done = self.dominomax("count", 23, "--list", 10**9, "-o", "x.svg", code=2)
        self.assertIn("171396 maximum packings", done.stderr)
        self.dominomax("count", 12, "--list", 10**9, "-o", "x.svg")

    def test_a_signal_ends_an_endless_list_and_the_count_is_still_given(self):
        process = self.start(SOLVER, "count", 12, "--sample", 10**15, "--json")
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        self.assertIn("up_to_symmetry", process.stdout.read().splitlines()[-1])
        self.assertEqual(process.wait(), 75)


unittest.main()
