"""Real mpirun jobs, and real kills."""

import json
import os
import random
import re
import shutil
import signal
import time
import unittest
from contextlib import suppress

from harness import (
    HASTY,
    MAXIMA,
    SOLVER,
    SWEEP,
    Case,
    holes,
    mpirun,
    objects,
    ranks_of,
    values,
    wait_until,
)


class Ranks(Case):
    def test_three_ranks_print_each_result_once(self):
        done = self.call(*mpirun(3), SOLVER, "solve", "20..36,40..42", "--json")
        expected = [(n, MAXIMA[n], MAXIMA[n], "proven") for n in range(20, 37)]
        self.assertEqual(
            values(done.stdout),
            expected + values(self.dominomax("solve", "40..42", "--json", "--no-save").stdout),
        )
        self.assertIn("ranks: 3", done.stderr)
        self.assert_proven(20)

    def test_random_boards_agree_with_one_rank(self):
        chance = random.Random(1)
        for _ in range(8):
            rows = ["".join(chance.choices(". ", [14, 1], k=13)) for _ in range(13)]
            (self.here / "board.txt").write_text("\n".join(rows))
            flags = ["--finders", "off", "--max-states", 2000, "--threads", 3, "--json"]
            spread = self.call(*mpirun(3), SOLVER, "solve", "--board", "board.txt", *flags)
            alone = self.dominomax("solve", "--board", "board.txt", "--no-save", "--json")
            self.assertEqual(values(spread.stdout), values(alone.stdout))
        self.assert_proven(8)

    def test_a_team_holds_a_layer_that_one_rank_must_split(self):
        def was_split(directory):
            result = json.loads((directory / "diamond-55/result.json").read_text())
            return any(unit["from"] for unit in result["refutation"]["units"])

        words = ["solve", 55, *SWEEP, "--max-states", 100000, "--threads", 1]
        words += ["--checkpoint-every", "50ms", "--without", "windows"]
        self.dominomax(*words, "--dir", "alone")
        self.assertTrue(was_split(self.here / "alone"))
        done = self.call(*mpirun(4), SOLVER, *words, env={"TERM": "xterm"})
        self.assertNotIn("\033", done.stdout)
        self.assertFalse(was_split(self.runs))
        balance = re.search(r"on 4 ranks, and the fullest held (\S+) times", done.stderr)
        self.assertLess(float(balance[1]), 1.3)
        self.assert_proven(1)

    def test_a_team_relays_its_states_and_shares_its_windows(self):
        words = ["solve", "S_20", "--piece", "L4", "--touch", "corners", "--json"]
        self.dominomax(*words, "--dir", "alone")
        words += ["--start", next(self.here.glob("alone/*/")), "--finders", "off", "--threads", 1]
        for name in "most_in_group=2", "least_to_share=100", "long_merge=1000":
            words += ["--set", name]
        done = self.call(*mpirun(5), SOLVER, *words)
        self.assertRegex(done.stderr, r"states on [3-5] ranks")
        self.assertEqual(objects(done.stdout)[0]["upper"], 53)
        self.assert_proven(1)

    def test_a_count_is_the_same_on_any_ranks_and_after_stops(self):
        words = [SOLVER, "count", 31, "--json", "--threads", 1, "--checkpoint-every", "40ms"]
        [alone] = objects(self.call(*words, "--no-save").stdout)
        self.solve(31)
        share = 0
        for ranks in 3, 1, 2:
            job = self.start(*mpirun(ranks), *words, env=HASTY)
            wait_until(lambda least=share: (self.status()[0]["share_counted"] or 0) > least)
            os.kill(ranks_of(job)[0], signal.SIGUSR1)
            self.assertIsNone(objects(job.communicate()[0])[0]["packings"])
            share = self.status()[0]["share_counted"]
            self.assertLess(share, 1)
        self.assertEqual(objects(self.call(*mpirun(3), *words).stdout), [alone])

    def test_a_team_finds_a_packing_by_a_clue(self):
        words = ["solve", 30, *SWEEP, "--finders", "off"]
        words += ["--threads", 1, "--checkpoint-every", "20ms", "--json"]
        done = self.call(*mpirun(3), SOLVER, *words)
        self.assertEqual(objects(done.stdout)[0]["lower"], MAXIMA[30])
        self.assertLess(float(re.search(r"(\S+) trips a stage", done.stderr)[1]), 4)
        self.assert_proven(1)

    def test_a_patchwork_counts_on_any_ranks_and_after_stops(self):
        (self.here / "holes.txt").write_text(holes(40, 25, 1))
        words = [SOLVER, "count", "--board", "holes.txt", "--json", "--threads", 1]
        [alone] = objects(self.call(*words, "--no-save").stdout)
        paused = self.call(*mpirun(3), *words, "--checkpoint-every", "1ms")
        self.assertEqual(objects(paused.stdout), [alone])
        self.assert_proven(2)

    def test_a_team_with_empty_members(self):
        words = ["count", 24, "--max-states", 20000, "--threads", 1, "--memory", "200M"]
        self.assertIn("75016 maximum packings", self.call(*mpirun(3), SOLVER, *words).stdout)

    def test_what_launchers_leave_in_the_environment(self):
        shell = {"SLURM_STEP_NUM_TASKS": "4", "SLURM_PROCID": "0", "SLURM_PTY_PORT": "1"}
        self.assertEqual(self.solve(10, "--no-save", env=shell)[0]["lower"], 12)
        for name in "PMI_RANK", "PMI_ID", "PALS_RANKID":
            copies = {name: "0", "SLURM_STEP_NUM_TASKS": "2"}
            self.assertIn("--mpi=pmix", self.dominomax("solve", 10, code=2, env=copies).stderr)
        # A later rank that MPI takes for the only one must not act as the first.
        for name in "PMI_ID", "PALS_RANKID":
            self.assertIn("MPI", self.dominomax("solve", 10, code=1, env={name: "1"}).stderr)
        self.assertFalse(self.runs.exists())

    def test_all_ranks_fail_together(self):
        done = self.call(*mpirun(3), SOLVER, "solve", "--board", "none.txt", code=2, env=HASTY)
        self.assertEqual(done.stderr.count("cannot read none.txt"), 1)

    @unittest.skipIf(os.environ.get("DOMINOMAX_MPI") == "mpich", "the flags are Open MPI's")
    def test_threads_that_share_a_core_get_a_warning(self):
        done = self.call(
            "mpirun", "--bind-to", "hwthread", "-np", 1, SOLVER, "solve", 9, "--threads", 4
        )
        self.assertIn("--bind-to none", done.stderr)

    def test_signals_save_through_mpirun_or_any_rank(self):
        states = 0
        for victim, number in (None, signal.SIGTERM), (None, signal.SIGUSR1), (1, signal.SIGINT):
            job = self.start(*mpirun(2), SOLVER, "solve", 52, *SWEEP, "--checkpoint-every", "0.3s")
            wait_until(self.checkpoints)
            wait_until(lambda least=states: self.status()[0]["states"] > least)
            os.kill(job.pid if victim is None else ranks_of(job)[victim], number)
            job.communicate()
            # After a SIGTERM, Open MPI's mpirun gives its own exit code, and MPICH's gives ours.
            self.assertIn(job.returncode, (1, 75) if number == signal.SIGTERM else (75,))
            lock = self.runs / "diamond-52/lock"
            self.assertEqual(lock.read_text(), "", "rank 0 did not end in time")
            states = self.status()[0]["states"]

    def saving(self, pid):
        return any(
            name.endswith(f".{pid}.partial") for _, _, names in os.walk(self.runs) for name in names
        )

    def kill(self, job, ranks, kind, chance):
        """Returns whether a rank was killed, and in the way that was asked for."""
        wait_until(lambda: len(ranks_of(job)) == ranks or job.poll() is not None)
        lock = self.runs / "diamond-43/lock"
        pids = ranks_of(job)
        with suppress(KeyError, ProcessLookupError):
            wait_until(
                lambda: (
                    job.poll() is not None or (lock.exists() and f" {pids[0]} " in lock.read_text())
                )
            )
            time.sleep(chance.uniform(0, 0.4))
            victim = pids[
                {
                    "rank 0": 0,
                    "worker": chance.randrange(1, max(2, ranks)),
                    "save": chance.randrange(ranks),
                }[kind]
            ]
            if kind == "save":
                wait_until(lambda: job.poll() is not None or self.saving(victim), pause=0)
            if job.poll() is None:
                os.kill(victim, signal.SIGKILL)
                job.wait()
                return job.returncode != 0 and (kind != "save" or self.saving(victim))
        job.terminate()
        return False

    def test_kills_lose_nothing(self):
        command = [
            SOLVER,
            "solve",
            "38..43",
            *SWEEP,
            "--json",
            "--max-states",
            20000,
            "--checkpoint-every",
            "40ms",
        ]
        expected = values(self.call(*command, "--no-save").stdout)
        chance = random.Random(7)
        kills = {"rank 0": 0, "worker": 0, "save": 0}
        for _ in range(20):
            for _ in range(5):
                kind = min(kills, key=kills.get)
                ranks = chance.randint(2 if kind == "worker" else 1, 4)
                job = self.start(*mpirun(ranks), *command, env=HASTY)
                kills[kind] += self.kill(job, ranks, kind, chance)
                self.assertNotIn("warning", job.communicate()[1])
            done = self.call(*mpirun(chance.randint(1, 4)), *command)
            self.assertEqual(values(done.stdout), expected)
            self.assert_proven(len(objects(done.stdout)))
            shutil.rmtree(self.runs)
            if min(kills.values()) >= 10:
                return
        self.fail(f"too few kills landed: {kills}")


unittest.main()
