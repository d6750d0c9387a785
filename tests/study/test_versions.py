"""Files of every released format still open. Those in version-1*/ must never be written anew."""

import json
import shutil
import unittest

import meshio
import numpy

from harness import HERE, Case


class Versions(Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(HERE / "version-1", self.results)

    def test_result_of_version_1(self):
        # Nothing but a uniform applied field of 10 mT, in a magnetic body that fills the box.
        self.cli("export", self.results, "--vtu", "step.vtu", "--csv", "steps.csv")
        data = meshio.read(self.folder / "step.vtu").cell_data
        numpy.testing.assert_allclose(data["B"][0] - [0, 0, 0.01], 0, atol=1e-8)
        numpy.testing.assert_allclose(data["H"][0][:, 2], 0.01 / (4e-7 * numpy.pi * 5), rtol=1e-6)

    def test_project_of_version_1(self):
        done = self.cli("solve", self.results / "project.lenz", "--out", "again", "--json")
        energy = 0.01**2 / (2 * 4e-7 * numpy.pi * 5) * 0.02**3
        self.assert_close(json.loads(done.stdout)["outputs"]["energy"]["value"], energy, 1e-8)
        self.assert_close(self.summary()["outputs"]["energy"]["value"], energy, 1e-8)
        # Or else saved results would look stale, and could not be resumed.
        self.assertEqual(json.loads(done.stdout)["fingerprint"], self.summary()["fingerprint"])

    def test_sweep_of_version_1(self):
        self.cli("export", HERE / "version-1-sweep", "--pvd", "sweep.pvd")
        for point, field in ((1, 0.01), (2, 0.03)):
            data = meshio.read(self.folder / f"sweep-{point:04}.vtu").cell_data
            numpy.testing.assert_allclose(data["B"][0] - [0, 0, field], 0, atol=1e-8)

    def test_transient_of_version_1(self):
        # A body that hardly conducts follows the applied field, which here is 10 mT t / 1 s.
        self.cli("export", HERE / "version-1-transient", "--pvd", "times.pvd")
        for step, field in ((1, 0.005), (2, 0.01)):
            data = meshio.read(self.folder / f"times-{step:04}.vtu").cell_data
            numpy.testing.assert_allclose(data["B"][0] - [0, 0, field], 0, atol=1e-7)

    def test_newer_summary_is_refused_and_left_alone(self):
        path = self.results / "summary.json"
        path.write_text(json.dumps({**self.summary(), "format": 2}))
        before = {file.name: file.read_bytes() for file in self.results.iterdir()}
        for arguments in (["export", self.results, "--csv", "steps.csv"],
                          ["solve", self.results / "project.lenz", "--out", self.results]):
            self.assertIn("newer version", self.cli(*arguments, status=2).stderr)
        self.assertEqual({file.name: file.read_bytes() for file in self.results.iterdir()}, before)

    def test_newer_step_is_refused(self):
        path = self.results / "step-0001.lenz-step"
        path.write_bytes(path.read_bytes()[:8] + b"\2" + path.read_bytes()[9:])
        done = self.cli("export", self.results, "--vtu", "step.vtu", status=2)
        self.assertIn("newer version", done.stderr)


if __name__ == "__main__":
    unittest.main()
