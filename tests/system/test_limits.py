"""Memory, the time limit and signals hold in every phase."""

import os
import re
import resource
import signal
import subprocess
import time
import unittest

from harness import BAD_DISK, CHECKER, SOLVER, SWEEP, Case, holes, limit, objects, wait_until

SQUARES = ["--shape", "square"]
SPILLING = ["solve", 40, *SWEEP, "--memory", "20M", "--threads", 2, "--checkpoint-every", "50ms"]


class Memory(Case):
    def peak_of(self, *words):
        """The exit code, the most megabytes in use, and the log."""
        with open(self.here / "log", "w+") as log:
            line = [str(word) for word in (SOLVER, *words)]
            process = subprocess.Popen(line, cwd=self.here, stdout=subprocess.DEVNULL, stderr=log)
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            log.seek(0)
            return process.returncode, usage.ru_maxrss / 1024, log.read()

    def assert_within(self, megabytes, *words):
        """It keeps the limit, or names one that it then keeps."""
        code, peak, log = self.peak_of(*words, "--memory", f"{megabytes}M")
        if code == 2:
            megabytes = int(re.search(r"--memory (\d+)M", log)[1])
            code, peak, log = self.peak_of(*words, "--memory", f"{megabytes}M")
        self.assertIn(code, (0, 75), log)
        self.assertLess(peak, 1.2 * megabytes, words)

    def test_a_long_range(self):
        for words in [*SQUARES, "--piece", "L3"], []:
            self.assert_within(32, "solve", "1..250", *words, "--time-limit", "1s", "--no-save")

    def test_boards_of_ten_times_the_usual_side(self):
        (self.here / "holes").write_text(holes(250, 10, 1))
        for words in [
            ["solve", "--rect", "140x250", "--piece", "F5"],
            ["solve", 250, *SQUARES, "--piece", "L3", "--threads", 16],
            ["solve", 180, *SQUARES, "--touch", "corners"],
            ["solve", "--board", "holes"],
            ["solve", 196],
            ["count", 250],
        ]:
            self.assert_within(32, *words, "--time-limit", "4s", "--no-save")

    def test_a_sheet_is_refused_at_the_start_or_fits(self):
        words = ["count", "--rect", "6x250", "--piece", "L3", "--sample"]
        done = self.dominomax(*words, 5000, "-o", "x.pdf", "--memory", "256M", code=2)
        self.assertIn("--memory", done.stderr)
        self.assertFalse(self.runs.exists())
        for name in "x.pdf", "x.svg":
            self.assert_within(32, "count", 20, "--sample", 1500, "-o", name)

    def test_a_count_is_printed_though_its_map_does_not_fit(self):
        done = self.dominomax("count", 28, "--map", "--memory", "20M", code=1)
        self.assertIn("38188363856 maximum packings", done.stdout)
        self.assertIn("--memory", done.stderr)

    def test_a_cap_on_address_space_gives_fewer_threads(self):
        cap = limit(resource.RLIMIT_AS, 1000000 << 10)
        done = self.dominomax("count", 26, "--threads", 64, "--json", preexec_fn=cap)
        self.assertEqual(done.stdout, self.dominomax("count", 26, "--json", "--no-save").stdout)


class Waiting(Case):
    def test_a_reader_that_does_not_read(self):
        words = [SOLVER, "solve", "60..100", *SQUARES, "--json"]
        self.assertEqual(self.start(*words, "--time-limit", "1s").wait(60), 75)
        self.assertTrue(list(self.runs.glob("*/result.json")))
        process = self.start(*words, "--dir", "other")
        wait_until(lambda: len(list(self.here.glob("other/*/result.json"))) > 3)
        time.sleep(0.5)  # By now the pipe is full.
        process.terminate()
        self.assertEqual(process.wait(60), 75)

    def test_a_board_that_never_comes(self):
        os.mkfifo(self.here / "fifo")
        for words in ["--board", "fifo"], [9, "--piece", "fifo"], [9, "--start", "fifo"]:
            self.dominomax("solve", *words, "--time-limit", "0.3s", code=75)
        for number in signal.SIGTERM, signal.SIGINT:
            process = self.start(SOLVER, "solve", "--board", "fifo")
            with open(self.here / "fifo", "w"):
                process.send_signal(number)
                self.assertEqual(process.wait(60), 75)

    def test_a_signal_while_a_sheet_is_drawn(self):
        self.dominomax("count", 23)
        process = self.start(SOLVER, "count", 23, "--sample", 10000, "-o", "x.pdf")
        self.assertIn("exactly 46", process.stdout.readline())
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(60), 75)
        self.assertEqual(list(self.here.glob("*x.pdf*")), [])

    def test_a_range_goes_smallest_first_and_never_falls(self):
        found = self.solve("1..60", *SQUARES, "--piece", "L3", "--time-limit", "3s", code=75)
        proven = [x["n"] for x in found if x["status"] == "proven"]
        self.assertEqual(proven, list(range(1, len(proven) + 1)))
        self.assertEqual([x["lower"] for x in found], sorted(x["lower"] for x in found))


class Disks(Case):
    def test_a_lost_write_changes_no_answer_and_spoils_no_checkpoint(self):
        for number in 1, 2:
            faulty = {"LD_PRELOAD": BAD_DISK, "LOSE_WRITE": str(number)}
            done = self.dominomax(*SPILLING, code=1, env=faulty)
            self.assertNotIn("internal", done.stderr)
        self.assertEqual(objects(self.dominomax(*SPILLING, "--json").stdout)[0]["upper"], 144)
        self.assert_proven(1)

    def test_the_checker_gives_no_verdict_after_a_lost_write(self):
        self.dominomax("solve", 53, *SWEEP, "--without", "windows")
        faulty = {"LD_PRELOAD": BAD_DISK, "LOSE_WRITE": "1"}
        done = self.call(CHECKER, self.runs, "--memory", "48M", code=1, env=faulty)
        self.assertIn("NO VERDICT", done.stdout)

    def test_parts_meet_though_failed_lookups_are_cached(self):
        self.dominomax("count", 23, "--without", "patchwork")
        words = [CHECKER, self.runs, "--meet", self.here / "meet", "--part"]
        stale = {"LD_PRELOAD": BAD_DISK, "STALE_LOOKUPS": "1"}
        parts = [self.start(*words, part, env=stale) for part in ("1/2", "2/2")]
        self.assertEqual([part.wait(120) for part in parts], [0, 0])

    def test_a_useless_scratch_is_refused_at_once(self):
        (self.here / "file").touch()
        for place in "file", "file/below", "/proc":
            self.assertIn(
                "--scratch", self.dominomax("solve", 9, "--scratch", place, code=2).stderr
            )
        self.assertFalse(self.runs.exists())

    def test_the_next_run_removes_what_a_killed_one_left_and_no_more(self):
        local = self.here / "local"
        local.mkdir()
        env = {"TMPDIR": str(local)}
        process = self.start(SOLVER, "solve", 52, *SWEEP, "--no-save", env=env)
        wait_until(lambda: list(local.glob("*/files")))
        self.solve(9, "--no-save", env=env)
        self.assertTrue(list(local.glob("*/files")))
        process.kill()
        process.wait()
        self.solve(9, "--no-save", env=env)
        self.assertEqual(list(local.iterdir()), [])


unittest.main()
