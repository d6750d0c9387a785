"""No mishap damages a project or a finished step, or leaves a process behind."""

import os
import pathlib
import random
import resource
import shutil
import signal
import subprocess
import time
import unittest

from harness import BLOCK, CLI, CUBE, ENVIRONMENT, Case, changed

ENDLESS = changed(CUBE, solve={"max_steps": 1000, "theta": 0.02})
MESHED = {key: value for key, value in changed(BLOCK, solve=ENDLESS["solve"]).items()
          if key != "grid"}
NOBODY = 65534


def living_members(session):
    members = []
    for path in pathlib.Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, _, its_session = path.read_text().rpartition(")")[2].split()[:4]
        except OSError:
            continue
        if int(its_session) == session and state != "Z":
            members.append(path.parent.name)
    return members


class Robustness(Case):
    def assert_steps_are_whole(self, least):
        steps = self.summary()["steps"]
        self.assertGreaterEqual(len(steps), least)
        if steps:
            self.cli("export", self.results, "--pvd", "all.pvd")

    def assert_nothing_is_left(self, worker):
        worker.wait()
        deadline = time.monotonic() + 20
        while living_members(worker.pid) and time.monotonic() < deadline:
            time.sleep(0.01)
        self.assertEqual(living_members(worker.pid), [])

    def test_kills_at_random_moments(self):
        generator = random.Random(9)
        for trial in range(12):
            project = MESHED if trial % 3 == 0 else ENDLESS
            worker = self.start_worker(project)
            text = (self.folder / "case.lenz").read_bytes()
            finished = 0 if project is MESHED else generator.randrange(1, 8)
            self.wait_for(worker, "step" if finished else "phase", finished - 1)
            time.sleep(generator.uniform(0, 0.02 if finished else 0.4))
            worker.kill()
            self.assert_nothing_is_left(worker)
            self.assert_steps_are_whole(finished)
            self.assertEqual((self.folder / "case.lenz").read_bytes(), text)
        self.assertEqual(len(self.solve(CUBE)["steps"]), 3)
        self.assertEqual(len(list(self.results.iterdir())), 6)

    def test_signals_and_a_vanished_window_cancel(self):
        for number in (signal.SIGTERM, signal.SIGINT, None):
            worker = self.start_worker(ENDLESS)
            self.wait_for(worker, "step", 1)
            if number:
                worker.send_signal(number)
            else:
                worker.stdout.close()
                worker.stdin.close()
            self.assert_nothing_is_left(worker)
            self.assertEqual(worker.returncode, -(number or signal.SIGTERM))
            self.assertEqual(self.summary()["status"], "cancelled")
            self.assert_steps_are_whole(2)

    def test_two_runs_cannot_share_a_folder(self):
        worker = self.start_worker(CUBE, "--pause")
        self.wait_for(worker, "paused")
        before = self.summary()
        self.assertIn("Another run", self.solve(CUBE, status=1)["message"])
        self.assertEqual(self.summary(), before)

    def test_full_disk(self):
        # A limit on the size of files makes a write fail half-way, as a full disk does.
        generator = random.Random(4)
        for size in (generator.randrange(20000, 200000) for _ in range(3)):
            summary = self.solve(changed(CUBE, solve={"max_steps": 20}), status=1,
                                 preexec_fn=lambda size=size: resource.setrlimit(
                                     resource.RLIMIT_FSIZE, (size, size)))
            self.assertIn("Cannot write", summary["message"])
            self.assertEqual(self.summary()["status"], "failed")
            self.assert_steps_are_whole(1)
            self.assertEqual(list(self.results.glob(".*part")), [])
        self.assertIn("No space", self.cli("export", self.results, "--vtu", "/dev/full",
                                           status=1).stderr)

    def test_a_summary_that_cannot_be_printed_is_a_failure(self):
        with open("/dev/full", "w", encoding="utf-8") as full:
            done = subprocess.run([CLI, "solve", self.write(CUBE), "--json"], cwd=self.folder,
                                  env=ENVIRONMENT, stdout=full, stderr=subprocess.PIPE, check=False)
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"could not be written", done.stderr)
        self.assert_steps_are_whole(3)

    def test_read_only_folder(self):
        before = self.solve(CUBE)
        self.folder.chmod(0o755)
        for path in [*self.results.iterdir(), self.results]:
            path.chmod(0o555)
        self.addCleanup(self.results.chmod, 0o755)
        # Permissions do not bind root, and another user may not reach the build tree.
        options = {}
        if os.geteuid() == 0:
            options = {"user": NOBODY, "executable": shutil.copy(CLI, self.folder)}
        done = self.cli("solve", "case.lenz", status=1, **options)
        self.assertIn("Permission denied", done.stderr)
        self.assertEqual(self.summary(), before)

    def test_memory_cap_ends_the_run_with_its_last_result(self):
        def peak_of(project):
            worker = self.start_worker(project)
            peak = 0
            for _ in worker.stdout:
                status = pathlib.Path(f"/proc/{worker.pid}/status").read_text()
                peak = max([peak] + [1024 * int(line.split()[1]) for line in status.splitlines()
                                     if line.startswith("VmHWM")])
            self.assertEqual(worker.wait(), 0)
            return peak

        cap = peak_of(changed(CUBE, solve={"max_steps": 6})) + 30_000_000
        self.assertLess(peak_of(changed(CUBE, solve={"max_steps": 30, "max_memory": cap})), cap)
        self.assertEqual(self.summary()["status"], "limit")
        self.assertIn("memory", self.summary()["message"])
        self.assertIn("memory", self.solve(changed(CUBE, solve={"max_memory": 1000000}),
                                           status=1)["message"])

    def test_limit_on_address_space_ends_the_run_with_its_last_result(self):
        worker = self.start_worker(changed(CUBE, solve={"max_steps": 30}), "--pause")
        worker.stdin.write("next\n" * 4)
        worker.stdin.flush()
        self.wait_for(worker, "paused", 1)
        status = pathlib.Path(f"/proc/{worker.pid}/status").read_text()
        cap = 1024 * int(status.split("VmPeak:")[1].split()[0]) + 60_000_000
        if cap > 1 << 40:
            self.skipTest("a sanitizer has reserved terabytes of address space")
        summary = self.solve(changed(CUBE, solve={"max_steps": 30}), "--out", "capped",
                             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap)))
        self.assertIn("memory", summary["message"])

    def test_bad_input_keeps_the_earlier_result(self):
        before = self.solve(CUBE)
        missing = changed(MESHED, bodies=[{"name": "part", "file": "absent.stl"}])
        self.assertIn("absent.stl", self.solve(missing, status=2)["message"])
        self.assertEqual(self.summary(), before)
        self.assert_steps_are_whole(3)

    def test_files_of_others_are_left_alone(self):
        self.results.mkdir()
        (self.results / "summary.json").write_text("{}")
        self.assertIn("not a result folder", self.solve(CUBE, status=2)["message"])
        self.assertEqual((self.results / "summary.json").read_text(), "{}")

        (self.results / "summary.json").rename(self.results / "step-0009.txt")
        (self.results / "point-0001").mkdir()
        self.solve(CUBE)
        self.solve(changed(CUBE, solve={"max_steps": 1}))
        self.assertEqual(sorted(path.name for path in self.results.glob("[sp]*-*")),
                         ["point-0001", "step-0001.lenz-step", "step-0009.txt"])


if __name__ == "__main__":
    unittest.main()
