"""Transients against closed forms, and against the harmonic solver's other formulation."""

import math
import unittest

import numpy

from harness import BLOCK, WALLS, Case, changed, output

# A square bar with mu = sigma = 1, whose walls prescribe the tangential field.
BAR = {
    "format": 1,
    "bodies": [{"name": "bar", "box": {"min": [0, 0, 0], "max": [1, 1, 0.5]},
                "material": {"sigma": 1}}],
    "grid": {"min": [0, 0, 0], "max": [1, 1, 0.5], "cells": [2, 2, 1]},
    "walls": {wall: {"flux": "normal"} for wall in WALLS},
    "physics": {"type": "transient", "mu0": 1, "end_time": 0.25},
    "solve": {"order": 3, "refine": "uniform"},
}

# H - Hs = sin(5 t) m for the mode m, which decays at the rate 2 pi^2.
SMOOTH = changed(BAR, physics={
    "end_time": 1,
    "waveform": "-sin(5*t) - 2*pi^2 * (1 - cos(5*t)) / 5",
    "source_field": ["0", "0", "sin(pi*x) * sin(pi*y)"],
    "exact": ["0", "0", "sin(5*t) * sin(pi*x) * sin(pi*y)"],
    "exact_curl": ["sin(5*t) * pi * sin(pi*x) * cos(pi*y)",
                   "-sin(5*t) * pi * cos(pi*x) * sin(pi*y)", "0"]})

SWITCHED = changed(BLOCK, physics={"type": "transient", "frequency": None, "end_time": 0.01},
                   solve={"estimator": None, "max_steps": None, "refine": "uniform"})


def frame(name, low, high, axis, **keys):
    """A square ring of copper, 10 mm thick, around the given axis."""
    inner = {"min": [x + 10 * (d != axis) for d, x in enumerate(low)],
             "max": [x - 10 * (d != axis) for d, x in enumerate(high)]}
    return {"name": name, "box": {"min": low, "max": high}, "subtract": [{"box": inner}],
            "material": {"sigma": 5.8e7}, **keys}


def coil_project(coil, **physics):
    return {
        "format": 1, "unit": "mm",
        "bodies": [frame("coil", [-20, -20, 0], [20, 20, 10], 2, coil={"axis": [0, 0, 1], **coil})],
        "grid": {"min": [-30, -30, -10], "max": [30, 30, 20], "cells": [6, 6, 3]},
        "physics": {"type": "transient", **physics},
        "solve": {"order": 1, "refine": "uniform"},
    }


def series(summary, *keys):
    steps = summary["steps"]
    return (numpy.array([step["time"] for step in steps]),
            numpy.array([output(step, *keys) for step in steps]))


def decay_time(summary, start, end, *keys):
    """The time constant of the field, from a loss, which goes with its square."""
    times, values = series(summary, *keys)
    late = (times >= start) & (times <= end)
    return -2 / numpy.polyfit(times[late], numpy.log(values[late]), 1)[0]


def last_mean(summary, period, *keys):
    times, values = series(summary, *keys)
    samples = times[-1] - period * (numpy.arange(1000) + 0.5) / 1000
    return numpy.interp(samples, times, values).mean()


class Schemes(Case):
    def test_orders(self):
        for scheme, order in (("euler", 1), ("sdirk", 2)):
            errors = [self.solve(changed(SMOOTH, physics={"end_time": 0.6}, solve={
                "order": 5, "time_scheme": scheme, "time_tolerance": 0, "time_step": step,
            }))["steps"][-1]["details"]["total_error"] for step in (0.1, 0.05)]
            self.assertAlmostEqual(math.log2(errors[0] / errors[1]), order, delta=0.25)

    def test_slowest_decay_in_a_bar(self):
        summary = self.solve(changed(BAR, physics={"applied_field": [0, 0, 1]}))
        self.assert_close(decay_time(summary, 0.1, 0.25, "loss", "bar"), 1 / (2 * math.pi**2), 0.01)

    def test_estimate_follows_the_error_in_any_units(self):
        plain = changed(SMOOTH, solve={"order": 2, "refine": "adaptive", "tolerance": 0.1})
        last = self.solve(plain)["steps"][-1]
        effectivity = last["details"]["total_estimate"] / last["details"]["total_error"]
        self.assertTrue(0.5 < effectivity < 4, effectivity)

        # mu sigma stays, so the field is the same while every energy is a millionth.
        scaled = changed(plain, physics={"mu0": 2**-20})
        scaled["bodies"][0]["material"]["sigma"] = 2**20
        other = self.solve(scaled)["steps"][-1]
        self.assertEqual(other["cells"], last["cells"])
        self.assert_close(other["details"]["total_accuracy"], last["details"]["total_accuracy"],
                          1e-3)

    def test_steps_land_on_a_short_pulse_and_the_mesh_comes_and_goes(self):
        pulse = {"type": "pulse", "delay": 0.02, "width": 1e-4}
        steps = self.solve(changed(
            SWITCHED, physics={"end_time": 0.1, "waveform": pulse},
            solve={"refine": "adaptive", "tolerance": 0.2, "time_tolerance": 0.1,
                   "max_unknowns": 1500}))["steps"]
        times = [step["time"] for step in steps]
        for corner in (0.02, 0.0201, 0.1):
            self.assertLess(min(abs(time - corner) for time in times), 1e-12)
        self.assertFalse(any(output(step, "total_loss") for step in steps if step["time"] <= 0.02))
        cells = [step["cells"] for step in steps]
        self.assertGreater(max(cells), 2 * cells[0])
        self.assertLess(cells[-1], max(cells) / 2)
        self.assertLessEqual(max(step["unknowns"] for step in steps), 1500)


class Coils(Case):
    def test_current_rises_with_l_over_r(self):
        summary = self.solve(coil_project({"turns": 100, "voltage": 2, "resistance": 4},
                                          end_time=1e-4))
        last = summary["steps"][-1]
        inductance = 2 * output(last, "energy") / output(last, "current", "coil")**2
        times, currents = series(summary, "current", "coil")
        numpy.testing.assert_allclose(currents, 0.5 * (1 - numpy.exp(-4 * times / inductance)),
                                      atol=1e-3)

    def test_voltage_is_l_di_dt(self):
        summary = self.solve(coil_project({"turns": 100, "current": 1, "resistance": 0},
                                          end_time=0.02, waveform="sin(100*pi*t)"))
        times, voltages = series(summary, "voltage", "coil")
        peak = 100 * math.pi * 2 * series(summary, "energy")[1].max()
        numpy.testing.assert_allclose(voltages / peak, numpy.cos(100 * math.pi * times), atol=0.02)

    def test_solid_coil_agrees_with_the_harmonic_solver(self):
        for drive in ({"current": 100}, {"voltage": 0.01}):
            project = changed(coil_project({"type": "solid", **drive}, end_time=0.03,
                                           waveform="sin(100*pi*t)"), solve={"order": 2})
            harmonic = self.solve(changed(project, solve={"max_steps": 1, "estimator": "residual"},
                                          physics={"type": "harmonic", "frequency": 50,
                                                   "end_time": None, "waveform": None}))
            self.assert_close(last_mean(self.solve(project), 0.01, "loss", "coil"),
                              output(harmonic, "loss", "coil"), 0.05)


class Saving(Case):
    def test_killed_run_resumes(self):
        project = changed(SWITCHED, solve={"time_tolerance": 0, "time_step": 1e-4})
        whole = self.solve(project, "--out", "whole")
        worker = self.start_worker(project)
        self.wait_for(worker, "step", 5)
        worker.kill()
        worker.wait()
        before = self.summary()
        resumed = self.solve(project)
        self.assertEqual(resumed["steps"][:5], before["steps"][:5])
        numpy.testing.assert_allclose(series(resumed, "total_loss"), series(whole, "total_loss"),
                                      rtol=1e-3, atol=1e-9)
        self.assertFalse((self.results / "checkpoint.lenz-state").exists())

    def test_frames_keep_their_budget(self):
        steps = self.solve(changed(SWITCHED, solve={"frame_budget": 400000}))["steps"]
        files = sorted(self.results.glob("step-*"))
        self.assertLessEqual(sum(file.stat().st_size for file in files), 400000)
        self.assertEqual([step["file"] for step in steps if step["file"]],
                         [file.name for file in files])
        kept = [index for index, step in enumerate(steps) if step["file"]]
        self.assertEqual(kept[-1], len(steps) - 1)
        self.assertLess(max(numpy.diff([0] + kept)), 3 * len(steps) / len(kept))


if __name__ == "__main__":
    unittest.main()
