"""Ranks on hosts of their own, and hosts that go silent."""

import os
import signal
import time
import unittest

from harness import SOLVER, SWEEP, Case, wait_until
from hosts import Job, cut_off, enter_hosts

WORK = ["solve", 52, *SWEEP, "--threads", 1, "--checkpoint-every", "0.3s"]


class Hosts(Case):
    def begin(self, timeout):
        """A run whose team has saved some work."""
        job = Job(self, 3, [SOLVER, *WORK, "--rank-timeout", timeout])
        wait_until(self.checkpoints)
        wait_until(lambda: self.status()[0]["units_closed"] > 0, pause=0.2)
        return job

    def assert_resumes(self):
        """The holder of the lock has ended well, so nothing is waited for."""
        self.assertGreater(self.status()[0]["units_closed"], 0)
        done = self.dominomax("solve", 52, *SWEEP, "--time-limit", "1s", code=None)
        self.assertIn(done.returncode, (0, 75), done.stderr)
        self.assertNotIn("warning", done.stderr)

    def test_a_run_on_three_hosts(self):
        done = self.call("on-hosts", 3, SOLVER, "solve", "40..43", *SWEEP, "--max-states", 20000)
        self.assertIn("ranks: 3", done.stderr)
        self.assert_proven(4)

    def test_a_cut_link(self):
        job = self.begin("2s")
        with cut_off(3):
            self.assertEqual(job.exit_codes(0, 1, 2), [75, 75, 75])
        self.assertIn("rank 2 on host3 has not answered for 2 s", job.log_of(0))
        self.assertIn("rank 0 on host1 has not answered", job.log_of(2))
        self.assert_resumes()

    def test_a_stopped_rank_shows_in_the_status_and_ends_the_run(self):
        job = self.begin("6s")
        job.send(1, signal.SIGSTOP)
        wait_until(lambda: self.status()[0]["states_per_second"] == 0, 6, 0.2)
        self.assertIn("nothing has moved for", self.dominomax("status", "--probe", 0).stdout)
        self.assertEqual(job.exit_codes(0, 2), [75, 75])
        self.assertIn("rank 1 on host2 has not answered", job.log_of(0))
        self.assertEqual(job.launcher.wait(), 75)

    def test_a_lost_rank_0(self):
        job = self.begin("2s")
        job.send(0, signal.SIGSTOP)
        self.assertEqual(job.exit_codes(1, 2), [75, 75])
        self.assertIn("rank 0 on host1 has not answered", job.log_of(1))
        self.assertEqual(job.launcher.wait(), 75)
        self.assertGreater(self.status()[0]["units_closed"], 0)

    def test_a_signal_does_not_wait_out_the_timeout(self):
        job = self.begin("1h")
        job.send(2, signal.SIGSTOP)
        job.send(0, signal.SIGTERM)
        self.assertEqual(job.exit_codes(0, 1), [75, 75])

    def test_a_suspended_job_is_no_lost_host(self):
        job = self.begin("1s")
        for number in signal.SIGSTOP, signal.SIGCONT:
            for rank in range(3):
                job.send(rank, number)
            time.sleep(2)
        job.send(0, signal.SIGUSR1)
        job.exit_codes(0, 1, 2)
        self.assertNotIn("answered", "".join(map(job.log_of, range(3))))

    def test_a_slow_disk_is_no_lost_host(self):
        os.mkfifo(self.here / "slow")
        job = Job(self, 3, [SOLVER, "solve", "--board", "slow", "--rank-timeout", "1s"])
        with open(self.here / "slow", "w") as board:
            time.sleep(3)
            board.write("....\n....\n")
        self.assertEqual(job.exit_codes(0, 1, 2), [0, 0, 0])


enter_hosts(3)
unittest.main()
