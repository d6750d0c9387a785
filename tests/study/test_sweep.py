"""Sweeps: their values, resuming, and one point per command."""

import json
import unittest

from harness import BLOCK, Case, changed, output

SWEEP = changed(BLOCK, sweep={"key": "physics.frequency", "values": [0.01, 0.02, 0.04]})


def losses(summary):
    return [output(step, "loss", "block") for step in summary["steps"]]


class Sweeps(Case):
    def merge(self, *arguments, status=0):
        return json.loads(self.cli("merge", "case.lenz", "--json", *arguments,
                                   status=status).stdout)

    def written(self, point):
        return (self.results / f"point-{point:04}" / "summary.json").stat().st_mtime_ns

    def test_loss_grows_with_the_square_of_a_low_frequency(self):
        summary = self.solve(SWEEP)
        self.assertEqual([step["parameter"] for step in summary["steps"]], [0.01, 0.02, 0.04])
        low, middle, high = losses(summary)
        self.assert_close(middle / low, 4, 0.02)
        self.assert_close(high / low, 16, 0.02)
        self.cli("export", self.results, "--vtu", "point.vtu", "--step", 2)

    def test_size_of_a_body(self):
        summary = self.solve(changed(SWEEP, sweep={"key": "bodies.block.box.max[2]",
                                                   "values": [0, 10]},
                                     solve={"order": 2, "max_steps": 1},
                                     physics={"frequency": 0.01}))
        half, whole = losses(summary)
        self.assert_close(whole / half, 2, 0.02)

    def test_later_points_start_from_a_refined_mesh(self):
        self.solve(changed(SWEEP, solve={"max_steps": None, "max_unknowns": 4000}))
        first, second = [json.loads((self.results / name / "summary.json").read_bytes())["steps"]
                         for name in ("point-0001", "point-0002")]
        self.assertGreater(second[0]["cells"], first[0]["cells"])
        self.assertLess(len(second), len(first))

    def test_resumes_only_the_same_project(self):
        self.solve(SWEEP, "--point", 2)
        before = self.written(2)
        self.assertEqual(len(self.solve(SWEEP)["steps"]), 3)
        self.assertEqual(self.written(2), before)
        self.solve(SWEEP, "--fresh")
        self.assertNotEqual(self.written(2), before)
        other = self.solve(changed(SWEEP, sweep={"values": [0.5]}))
        self.assertEqual([step["parameter"] for step in other["steps"]], [0.5])
        self.assertFalse((self.results / "point-0002").exists())

    def test_stopping_keeps_the_finished_points(self):
        worker = self.start_worker(changed(SWEEP, sweep={"values": list(range(1, 500))}))
        self.wait_for(worker, "step", 1)
        worker.terminate()
        worker.wait()
        self.assertEqual(self.summary()["status"], "cancelled")
        self.assertGreaterEqual(len(self.merge()["steps"]), 2)

    def test_points_from_several_machines_merge(self):
        whole = self.solve(SWEEP, "--out", "whole")
        self.solve(SWEEP, "--point", 3, "--out", "far")
        self.solve(SWEEP, "--point", 1)
        partial = self.merge("far")
        self.assertEqual([step["parameter"] for step in partial["steps"]], [0.01, 0.04])
        self.assertIn("missing: 2", partial["message"])
        self.solve(SWEEP, "--point", 2)
        self.assertEqual(losses(self.merge()), losses(whole))
        self.cli("export", self.results, "--pvd", "points.pvd")

    def test_points_of_another_project_do_not_merge(self):
        self.solve(SWEEP, "--point", 1, "--out", "far", "--set", "solve.max_steps=1")
        self.assertIn("same project", self.merge("far", status=2)["message"])


if __name__ == "__main__":
    unittest.main()
