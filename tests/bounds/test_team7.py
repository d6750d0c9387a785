"""The intervals and the goal estimator on TEAM Problem 7, through the command line."""
import json
import math
import os
import subprocess
import sys
import tempfile
import unittest

PROJECT = os.path.join(os.environ["G_TEST_SRCDIR"], "data", "examples", "team7.lenz")
# Converged values from FreeFem++ with the same air box.
LOSS = 4.628  # W
BZ = 7.864e-3 - 0.467e-3j  # T, at POINT
POINT = [126, 72, 34]  # mm, above the rim of the hole
POINT_ON_PROBE = 7


def solve(**settings):
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.argv[1], "solve", PROJECT, "--json", "--out", folder + "/out"]
        for key, value in settings.items():
            command += ["--set", f"solve.{key}={json.dumps(value)}"]
        return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def field_errors(summary):
    """The unknowns of each step, and the relative error of Bz at POINT."""
    for step in summary["steps"]:
        probe = step["probes"]["A1-B1"]
        bz = complex(probe["re"][POINT_ON_PROBE][2], probe["im"][POINT_ON_PROBE][2])
        yield step["unknowns"], abs(bz / BZ - 1)


def unknowns_needed(summary, accuracy):
    """Those of the step from which the error stays below `accuracy`; infinite if there is none."""
    needed = math.inf
    for unknowns, error in field_errors(summary):
        print(f"{unknowns:7d} unknowns: Bz is {error:.2%} off")
        needed = min(needed, unknowns) if error < accuracy else math.inf
    return needed


class Team7(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.by_energy = solve(estimator="dual", tolerance=0, max_unknowns=600000)

    def test_goal_saves_unknowns(self):
        by_goal = solve(goal="field", goal_point=POINT, goal_direction=[0, 0, 1], tolerance=0,
                        max_unknowns=400000)
        most = self.by_energy["steps"][-1]["unknowns"]
        ratio = min(unknowns_needed(self.by_energy, 0.005), most) / unknowns_needed(by_goal, 0.005)
        print(f"For 0.5%, refinement by energy needs at least {ratio:.1f} times the unknowns")
        self.assertGreater(ratio, 2)
        for step in by_goal["steps"]:
            goal = step["outputs"]["goal"]
            self.assertTrue(goal["lower"] <= BZ.real <= goal["upper"])

    def test_loss_interval(self):
        for step in self.by_energy["steps"]:
            loss = step["outputs"]["loss"]["plate"]
            width = (loss["upper"] - loss["lower"]) / loss["value"]
            print(f"{step['unknowns']:7d} unknowns: A-phi {loss['value']:.4f} W, "
                  f"T-Omega {step['details']['dual_loss']:.4f} W, "
                  f"{loss['lower']:.4f} to {loss['upper']:.4f} W, {width:.2%} wide")
            self.assertTrue(loss["lower"] <= LOSS <= loss["upper"])
        self.assertLess(width, 0.04)
        self.assertAlmostEqual(step["details"]["dual_loss"] / loss["value"], 1, delta=0.005)

    def test_stops_when_resistance_is_known(self):
        summary = solve(goal="resistance.coil", tolerance=0.05, max_unknowns=600000)
        self.assertEqual(summary["status"], "converged")
        resistance = summary["outputs"]["resistance"]["coil"]
        self.assertLess(resistance["upper"], 1.05 * resistance["value"])
        self.assertGreater(resistance["lower"], 0.95 * resistance["value"])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
