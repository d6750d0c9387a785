"""The commands, their exit status, the stopping rules and the worker's protocol."""

import json
import unittest

from harness import BLOCK, CUBE, Case, changed

UNLIMITED = changed(CUBE, solve={"max_steps": None})


class Commands(Case):
    def test_summary_is_printed_and_stored(self):
        summary = self.solve(CUBE, "--set", "solve.refine=uniform")
        self.assertEqual(summary, self.summary())
        self.assertEqual(summary["status"], "limit")
        # Kuhn's mesh of n^3 cubes has 6 n^3 cells and 7 n^3 - 9 n^2 + 3 n inner edges.
        self.assertEqual([(step["cells"], step["unknowns"]) for step in summary["steps"]],
                         [(6 * n**3, 7 * n**3 - 9 * n**2 + 3 * n) for n in (2, 4, 8)])
        last = summary["steps"][-1]
        self.assert_close(last["effectivity"], last["estimate"] / last["error"], 1e-12)
        self.assertIsNone(last["bound"])
        self.assertLessEqual({"mesh", "assemble", "solve", "estimate", "error"},
                             set(last["seconds"]))
        solved = json.loads((self.results / "project.lenz").read_text(encoding="utf-8"))
        self.assertEqual(solved["solve"]["refine"], "uniform")

    def test_table_and_progress(self):
        done = self.cli("solve", self.write(BLOCK), "--out", "elsewhere", "--threads", 2)
        self.assertIn("Unknowns", done.stdout)
        self.assertIn("loss.block", done.stdout)
        self.assertIn("Step 2", done.stderr)
        self.assertTrue((self.folder / "elsewhere" / "summary.json").exists())

    def test_bad_usage_names_the_cause(self):
        self.write(CUBE)
        (self.folder / "broken.lenz").write_text('{"format": 1,\n"grid": ]', encoding="utf-8")
        for arguments, cause in [
            ([], "Usage"),
            (["slove"], "“solve”"),
            (["solve"], "FILE"),
            (["solve", "absent.lenz"], "absent.lenz"),
            (["solve", "broken.lenz"], "2"),
            (["solve", "case.lenz", "--set", "solve.ordre=2"], "order"),
            (["solve", "case.lenz", "--threads", "0"], "--threads"),
            (["solve", "case.lenz", "--point", "1"], "no sweep"),
            (["solve", "case.lenz", "--set", "solve.max_unknowns=5"], "max_unknowns"),
            (["export", "absent", "--csv", "table.csv"], "not a result folder"),
            (["export", "absent"], "--vtu"),
            (["render", "absent"], "--png"),
            (["info", "absent.stl"], "absent.stl"),
        ]:
            with self.subTest(arguments):
                self.assertIn(cause, self.cli(*arguments, status=2).stderr)

    def test_info_describes_a_project(self):
        info = json.loads(self.cli("info", self.write(BLOCK), "--json").stdout)
        self.assert_close(info["volume"], 40**3, 1e-12)
        self.assertEqual(info["regions"][0]["name"], "block")
        self.assert_close(info["regions"][0]["volume"], 20**3, 1e-12)


class Stopping(Case):
    def test_tolerance(self):
        summary = self.solve(changed(UNLIMITED, solve={"tolerance": 0.8}))
        self.assertEqual(summary["status"], "converged")
        *before, last = [step["estimate"] / step["norm"] for step in summary["steps"]]
        self.assertLessEqual(last, 0.8)
        self.assertGreater(min(before), 0.8)

    def test_limit_on_unknowns_is_used_but_not_passed(self):
        for limit in (1500, 7000):
            for marking in ({}, {"marking": "maximum", "theta": 0.3}):
                summary = self.solve(changed(UNLIMITED, solve={"max_unknowns": limit, **marking}))
                self.assertEqual(summary["status"], "limit")
                self.assertLessEqual(summary["steps"][-1]["unknowns"], limit)
                self.assertGreater(summary["steps"][-1]["unknowns"], 0.8 * limit)

    def test_all_steps_are_less_than_four_times_the_last(self):
        steps = self.solve(changed(UNLIMITED, solve={"max_unknowns": 10000}))["steps"]
        self.assertLess(sum(step["unknowns"] for step in steps), 4 * steps[-1]["unknowns"])

    def test_error_against_the_finest_step_is_near_the_true_one(self):
        known = changed(CUBE, solve={"refine": "uniform", "max_steps": 4},
                        physics={"source": ["(2*pi^2 + 1) * sin(pi*y) * sin(pi*z)", "0", "0"],
                                 "exact": ["sin(pi*y) * sin(pi*z)", "0", "0"], "exact_curl": None})
        exact = self.solve(known)
        measured = self.solve(changed(known, physics={"exact": None}))
        self.assertEqual(exact["error_against"], "exact")
        self.assertEqual(measured["error_against"], "finest")
        self.assertIsNone(measured["steps"][-1]["effectivity"])
        for step, truth in zip(measured["steps"][:-1], exact["steps"]):
            self.assert_close(step["error"], truth["error"], 0.03)
        self.assertAlmostEqual(measured["steps"][1]["details"]["mu1"],
                               exact["steps"][1]["details"]["mu1"], delta=0.05)


class StepMode(Case):
    def send(self, worker, line):
        worker.stdin.write(line + "\n")
        worker.stdin.flush()

    def cells_after_marking(self, theta):
        worker = self.start_worker(changed(CUBE, grid={"cells": [4, 4, 4]}), "--pause")
        for phase in ("solve", "estimate", "mark", "refine"):
            self.assertEqual(self.wait_for(worker, "paused")["phase"], phase)
            step = self.summary()["steps"][0]
            self.assertTrue((self.results / step["file"]).exists())
            self.assertEqual(step["estimate"] is not None, phase in ("mark", "refine"))
            self.send(worker, f"theta {theta}\nnext" if phase == "refine" else "next")
        self.assertEqual(self.wait_for(worker, "paused")["step"], 1)
        self.send(worker, "run")
        self.assertIsNone(self.wait_for(worker, "finished")["message"])
        self.assertEqual(worker.wait(), 0)
        return self.summary()["steps"][1]["cells"]

    def test_phases_wait_and_theta_counts(self):
        self.assertLess(self.cells_after_marking(0.1), 2 * 384)
        self.assertGreaterEqual(self.cells_after_marking(1), 2 * 384)


if __name__ == "__main__":
    unittest.main()
