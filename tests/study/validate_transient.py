"""The long transient cases. They print the figures that docs/transient.md gives."""

import csv
import json
import math
import resource
import unittest

import meshio
import numpy

from harness import HERE, SOURCE, Case, changed, output
from test_transient import SMOOTH, decay_time, frame, last_mean

MU0 = 4e-7 * math.pi


def example(name):
    return json.loads((SOURCE / "data" / "examples" / f"{name}.lenz").read_text(encoding="utf-8"))


def cpu_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def harmonic(project, frequency):
    return changed(project, physics={"type": "harmonic", "frequency": frequency,
                                     "end_time": None, "waveform": None})


class Validation(Case):
    def test_singular_example(self):
        project = example("zheng-singular")
        totals = []
        for factor in (1.4, 1, 0.7, 0.5):
            tolerances = {key: factor * project["solve"][key]
                          for key in ("tolerance", "time_tolerance")}
            steps = self.solve(changed(project, solve=tolerances))["steps"]
            details = steps[-1]["details"]
            totals.append([details["total_" + name] for name in ("cells", "error", "estimate")])
            print(tolerances, len(steps), "steps", steps[-1]["cells"], "cells", totals[-1])
        cells, errors, estimates = numpy.log(totals).T
        for values in (errors, estimates):
            slope = numpy.polyfit(cells, values, 1)[0]
            print("slope", slope)
            self.assertAlmostEqual(slope, -0.25, delta=0.06)

        self.assertGreater(sum(abs(step["time"] - 0.5) < 0.03 for step in steps), len(steps) / 2)
        self.cli("export", self.results, "--vtu", "last.vtu")
        mesh = meshio.read(self.folder / "last.vtu")
        x, y, z = mesh.points[mesh.cells[0].data].mean(axis=1).T
        near = numpy.mean((numpy.hypot(x, y) < 0.1) & (abs(z) < 0.5))
        print("share of the cells within 0.1 of the edge", near)
        self.assertGreater(near, 10 * math.pi * 0.1**2 / 8)

    def test_sdirk_needs_far_fewer_steps_than_euler(self):
        def run(scheme, **settings):
            steps = self.solve(changed(SMOOTH, solve={
                "order": 5, "time_scheme": scheme, **settings}))["steps"]
            error, estimate = (steps[-1]["details"][key]
                               for key in ("total_error", "total_estimate"))
            print(scheme, settings, len(steps), "steps, error", error, "ratio", estimate / error)
            return len(steps), error

        for scheme, order in (("euler", 1), ("sdirk", 2)):
            errors = [run(scheme, time_tolerance=0, time_step=step)[1]
                      for step in (0.1, 0.05, 0.025)]
            self.assertAlmostEqual(math.log2(errors[0] / errors[2]) / 2, order, delta=0.25)
        euler, sdirk = (run(scheme, time_tolerance=0.003, max_time_step=1)
                        for scheme in ("euler", "sdirk"))
        self.assertLess(sdirk[1], 1.5 * euler[1])
        self.assertLess(10 * sdirk[0], euler[0])

    def test_team_7(self):
        project = changed(example("zheng-team7"), solve={
            "tolerance": 0.01, "max_unknowns": 400000, "time_tolerance": None})
        start = cpu_seconds()
        summary = self.solve(project)
        with (HERE / "team7-a1-b1.csv").open(encoding="utf-8") as file:
            measured = numpy.array([float(row[1]) for row in list(csv.reader(file))[2:]]) * 1e-4
        computed = numpy.array(summary["probes"]["A1-B1"]["re"])[:, 2]
        deviation = math.sqrt(numpy.mean((computed + measured)**2)) / abs(measured).max()
        loss = last_mean(summary, 0.02, "loss", "plate")
        print(len(summary["steps"]), "steps", summary["steps"][-1]["unknowns"], "unknowns",
              cpu_seconds() - start, "CPU s, deviation", deviation, "loss", loss)
        self.assertLess(deviation, 0.05)
        # The converged harmonic loss, from an independent finite-volume solution.
        self.assert_close(loss, 4.628, 0.05)

    def test_decay_in_a_sphere(self):
        expected = MU0 * 3.5e7 * 0.05**2 / math.pi**2
        summary = self.solve({
            "format": 1, "unit": "mm",
            "bodies": [{"name": "ball", "sphere": {"center": [0, 0, 0], "radius": 50},
                        "material": {"sigma": 3.5e7}}],
            "air": {"min": [-750] * 3, "max": [750] * 3},
            "physics": {"type": "transient", "end_time": 0.06, "applied_field": [0, 0, 0.01]},
            "solve": {"max_unknowns": 40000}})
        found = decay_time(summary, 2 * expected, 0.06, "loss", "ball")
        print("time constant", found, "expected", expected)
        self.assert_close(found, expected, 0.02)

    def test_ring_carries_its_loop_current(self):
        # L = mu0 R (ln(8 R / g) - 2), where g = 0.447 a is a square's geometric mean distance.
        radius, side, sigma = 0.05, 0.005, 5.8e7
        inductance = MU0 * radius * (math.log(8 * radius / (0.44705 * side)) - 2)
        expected = inductance * sigma * side**2 / (2 * math.pi * radius)
        summary = self.solve({
            "format": 1, "unit": "mm",
            "bodies": [{"name": "ring", "material": {"sigma": sigma},
                        "ring": {"center": [0, 0, 0], "axis": [0, 0, 1], "inner_radius": 47.5,
                                 "outer_radius": 52.5, "height": 5}}],
            "physics": {"type": "transient", "end_time": 3e-3, "applied_field": [0, 0, 0.01]},
            "solve": {"max_unknowns": 60000}})
        found = decay_time(summary, expected, 3e-3, "loss", "ring")
        print("time constant", found, "expected", expected)
        self.assert_close(found, expected, 0.02)

    def test_linked_rings_agree_with_the_harmonic_solver(self):
        project = {
            "format": 1, "unit": "mm",
            "bodies": [frame("flat", [-40, -30, 0], [10, 30, 10], 2),
                       frame("upright", [-20, -10, -20], [40, 0, 30], 1)],
            "air": {"min": [-150] * 3, "max": [150] * 3},
            "physics": {"type": "transient", "end_time": 0.03, "waveform": "sin(100*pi*t)",
                        "applied_field": [0, 0.005, 0.01]},
            "solve": {"max_unknowns": 30000}}
        summary = self.solve(project)
        reference = self.solve(changed(harmonic(project, 50), solve={"max_unknowns": 100000}))
        for name in ("flat", "upright"):
            found = last_mean(summary, 0.01, "loss", name)
            print(name, found, "harmonic", output(reference, "loss", name))
            self.assert_close(found, output(reference, "loss", name), 0.02)


if __name__ == "__main__":
    unittest.main()
