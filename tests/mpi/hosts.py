"""Runs the programs of hosts.c. HOSTS and MPIRUN are of this MPI, and OTHER_* of the other."""

import os
import subprocess
import unittest

MPIRUN = os.environ["MPIRUN"].split()
OTHER_MPIRUN = os.environ.get("OTHER_MPIRUN", "").split()
HOSTS = os.environ["HOSTS"]


class Hosts(unittest.TestCase):
    def launch(self, *command):
        return subprocess.run(command, capture_output=True, text=True, timeout=100)

    def passes(self, count, *command):
        done = self.launch(*command)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        self.assertEqual(done.stderr.count("1 test(s)."), count, done.stdout + done.stderr)

    def test_a_failing_exit_ends_the_job(self):
        for name in ("exit_while_others_solve", "exit_while_others_wait*"):
            done = self.launch(*MPIRUN, "2", HOSTS, name)
            self.assertNotEqual(done.returncode, 0)
            self.assertNotIn("FAILED", done.stdout + done.stderr)

    def test_finishing_early_and_threads(self):
        for name in ("finish_while*", "two_threads*", "another_thread*"):
            self.passes(2, *MPIRUN, "2", HOSTS, name)

    def test_different_instruction_sets(self):
        program = HOSTS, "ranks_with*"
        held = "env", "GRAVWALK_INSTRUCTION_SET=baseline"
        self.passes(2, *MPIRUN, "1", *held, *program, ":", "-n", "1", *program)

    @unittest.skipIf(len(os.sched_getaffinity(0)) < 2, "this needs two cores")
    def test_binding_is_told_once(self):
        core = str(min(os.sched_getaffinity(0)))
        self.passes(1, *MPIRUN, "1", "taskset", "-c", core, HOSTS, "bound_to*")

    @unittest.skipUnless(OTHER_MPIRUN, "this needs both Open MPI and MPICH")
    def test_the_other_mpi(self):
        self.passes(2, *OTHER_MPIRUN, "2", HOSTS, "under_another*")
        self.passes(2, *OTHER_MPIRUN, "2", os.environ["OTHER_HOSTS"], "a_host_on*")


unittest.main(verbosity=2)
