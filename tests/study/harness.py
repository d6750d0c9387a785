"""Drives lenz-cli in a temporary folder, and holds the small projects that the tests share."""

import copy
import json
import os
import pathlib
import subprocess
import tempfile
import unittest

HERE = pathlib.Path(__file__).resolve().parent
SOURCE = HERE.parents[1]
BUILD = pathlib.Path(os.environ.get("G_TEST_BUILDDIR", SOURCE / "build"))
CLI = BUILD / "src" / "cli" / "lenz-cli"
ENVIRONMENT = {**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": "", "OMP_NUM_THREADS": "1"}
WALLS = [axis + side for axis in "xyz" for side in ("_min", "_max")]

# u = (0, 0, sin(pi x)) on the unit cube.
CUBE = {
    "format": 1,
    "grid": {"min": [0, 0, 0], "max": [1, 1, 1], "cells": [2, 2, 2]},
    "physics": {"type": "model", "chi": "1", "beta": "1",
                "source": ["0", "0", "(pi^2 + 1) * sin(pi*x)"],
                "exact": ["0", "0", "sin(pi*x)"], "exact_curl": ["0", "-pi * cos(pi*x)", "0"]},
    "solve": {"order": 1, "estimator": "residual", "tolerance": 0, "max_steps": 3},
}

# A block of aluminium in an applied field, on a grid so that no mesher is needed.
BLOCK = {
    "format": 1,
    "unit": "mm",
    "bodies": [{"name": "block", "box": {"min": [-10, -10, -10], "max": [10, 10, 10]},
                "material": {"sigma": 3.5e7}}],
    "grid": {"min": [-20, -20, -20], "max": [20, 20, 20], "cells": [4, 4, 4]},
    "physics": {"type": "harmonic", "frequency": 50, "applied_field": [0, 0, 0.01]},
    "solve": {"order": 1, "estimator": "residual", "tolerance": 0, "max_steps": 2},
    "probes": [{"name": "axis", "field": "B", "from": [1, 2, -15], "to": [1, 2, 15], "points": 3}],
}


def changed(project, **parts):
    """A copy with the given keys of its parts set, or removed where they are None."""
    result = copy.deepcopy(project)
    for name, part in parts.items():
        if isinstance(part, dict):
            part = {key: value for key, value in {**result.get(name, {}), **part}.items()
                    if value is not None}
        result[name] = part
    return result


def output(step, *keys):
    node = step["outputs"]
    for key in keys:
        node = node[key]
    return node["value"]


class Case(unittest.TestCase):
    def setUp(self):
        temporary = tempfile.TemporaryDirectory(prefix="lenz-test-")
        self.addCleanup(temporary.cleanup)
        self.folder = pathlib.Path(temporary.name)
        self.results = self.folder / "case.lenz-results"

    def write(self, project, name="case.lenz"):
        (self.folder / name).write_text(json.dumps(project), encoding="utf-8")
        return name

    def cli(self, *arguments, status=0, **options):
        done = subprocess.run([CLI, *map(str, arguments)], cwd=self.folder, env=ENVIRONMENT,
                              capture_output=True, encoding="utf-8", check=False, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def solve(self, project, *arguments, **options):
        done = self.cli("solve", self.write(project), "--json", *arguments, **options)
        return json.loads(done.stdout)

    def start_worker(self, project, *arguments):
        worker = subprocess.Popen([CLI, "solve", self.write(project), "--worker", *arguments],
                                  cwd=self.folder, env=ENVIRONMENT, stdin=subprocess.PIPE,
                                  stdout=subprocess.PIPE, encoding="utf-8",
                                  start_new_session=True)
        self.addCleanup(worker.__exit__, None, None, None)
        self.addCleanup(worker.kill)
        return worker

    def wait_for(self, worker, kind, step=None):
        for line in worker.stdout:
            event = json.loads(line)
            if event["event"] == kind and (step is None or event["step"] >= step):
                return event
        return self.fail(f"the worker ended before the event {kind}")

    def summary(self):
        return json.loads((self.results / "summary.json").read_text(encoding="utf-8"))

    def assert_close(self, actual, expected, tolerance):
        self.assertAlmostEqual(actual, expected, delta=tolerance * abs(expected))
