"""Solves engineering cases with lenz-cli and compares them with independent values.

Usage: test_accuracy.py LENZ-CLI [TEST...]. Each comparison prints a row of docs/accuracy.md.
"""
import csv
import json
import math
import pathlib
import resource
import subprocess
import sys
import tempfile
import unittest

import closed_forms

HERE = pathlib.Path(__file__).parent
Z = [0, 0, 1]


def ring(name, inner, outer, height, z, **coil):
    return {"name": name, "coil": coil, "ring": {
        "center": [0, 0, z], "axis": Z, "inner_radius": inner, "outer_radius": outer,
        "height": height}}


def harmonic(frequency, **more):
    return {"type": "harmonic", "frequency": frequency, **more}


def cube(half):
    return {"min": [-half] * 3, "max": [half] * 3}


def limit(unknowns):
    return {"tolerance": 0, "max_unknowns": unknowns}


def team7(frequency, solve):
    return {
        "bodies": [
            {"name": "plate", "box": {"min": [0, 0, 0], "max": [294, 294, 19]},
             "subtract": [{"box": {"min": [18, 18, 0], "max": [126, 126, 19]}}],
             "material": {"sigma": 3.526e7}},
            {"name": "coil", "coil": {"turns": 2742, "current": 1},
             "racetrack": {"center": [194, 100, 99], "axis": Z, "size": [200, 200],
                           "corner_radius": 50, "thickness": 25, "height": 100}}],
        "air": {"min": [-353, -353, -425], "max": [647, 647, 575]},
        "physics": harmonic(frequency), "solve": solve,
        "probes": [{"name": name, "field": "B", "from": [0, y, 34], "to": [288, y, 34],
                    "points": 17} for name, y in [("A1-B1", 72), ("A2-B2", 144)]]}


def coil_over_plate(frequency, solve, **more):
    return {
        "bodies": [
            {"name": "plate", "material": {"sigma": 3.5e7},
             "cylinder": {"center": [0, 0, -5], "axis": Z, "radius": 150, "height": 10}},
            ring("coil", 20, 30, 20, 15, turns=200, current=1)],
        "physics": harmonic(frequency), "solve": solve, **more}


def faceted_coil_stl(inner, outer, height, straight=(0, 0)):
    """A ring of 64 sides, whose quarters are moved apart to make a racetrack."""
    section = [(inner, -height / 2), (outer, -height / 2), (outer, height / 2), (inner, height / 2)]
    stations = [(x * straight[0] / 2, y * straight[1] / 2, (quarter + i / 16) * math.pi / 2)
                for quarter, (x, y) in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)])
                for i in range(17 if any(straight) else 16)]
    sides = len(stations)

    def vertex(side, corner):
        radius, z = section[corner % 4]
        x, y, angle = stations[side % sides]
        return f"vertex {x + radius * math.cos(angle)} {y + radius * math.sin(angle)} {z}\n"

    facets = "".join(
        "facet normal 0 0 0\nouter loop\n" + "".join(vertex(i + di, k + dk) for di, dk in triangle)
        + "endloop\nendfacet\n"
        for i in range(sides) for k in range(4)
        for triangle in [((0, 0), (1, 0), (1, 1)), ((0, 0), (1, 1), (0, 1))])
    return f"solid ring\n{facets}endsolid ring\n"


class Accuracy(unittest.TestCase):
    cli = None

    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.summary = None
        self.seconds = 0

    def solve(self, project):
        path = self.folder / "case.lenz"
        path.write_text(json.dumps({"format": 1, "unit": "mm", **project}))
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        done = subprocess.run(
            [self.cli, "solve", path, "--json", "--threads", "1", "--out",
             tempfile.mkdtemp(dir=self.folder)], capture_output=True, text=True, check=False)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        self.summary = json.loads(done.stdout)

    def output(self, *keys):
        node = self.summary["outputs"]
        for key in keys:
            node = node[key]
        return node["value"]

    def report(self, what, figures, deviation, allowed):
        print(f"| {what} | {figures} | {100 * deviation:+.2f}% | "
              f"{self.summary['steps'][-1]['unknowns']:,} | {self.seconds:.1f} |", flush=True)
        with self.subTest(what):
            self.assertLessEqual(abs(deviation), allowed)

    def compare(self, what, value, reference, allowed):
        self.report(what, f"{value:.5g} | {reference:.5g}", value / reference - 1, allowed)

    def compare_line(self, source, line, frequency, allowed):
        """The rms distance between the phasors, over the largest reference."""
        with open(HERE / "team7" / f"{source}.csv", encoding="utf-8") as file:
            reference = [1e-4 * complex(float(row[f"Bz_{frequency}Hz_wt0_gauss"]),
                                        -float(row[f"Bz_{frequency}Hz_wt90_gauss"]))
                         for row in csv.DictReader(file) if row["line"] == line]
        probe = self.summary["probes"][line]
        misses = [abs(complex(re[2], im[2]) - expected)**2
                  for re, im, expected in zip(probe["re"], probe["im"], reference, strict=True)]
        deviation = math.sqrt(sum(misses) / len(misses)) / max(map(abs, reference))
        self.report(f"Bz on {line}, {frequency} Hz", f" | {source}", deviation, allowed)

    def test_team7_lowest_order(self):
        self.solve(team7(50, {"order": 1, "tolerance": 0.01, "max_unknowns": 150000}))
        self.compare("Loss, 50 Hz, order 1", self.output("loss", "plate"), 4.628, 0.1)
        self.compare_line("measured_bz", "A1-B1", 50, 0.08)

    def test_team7_50_hz(self):
        self.solve(team7(50, {"tolerance": 0.01, "max_unknowns": 400000}))
        self.compare("Loss, 50 Hz", self.output("loss", "plate"), 4.628, 0.005)
        self.compare_line("computed_bz_1m_box", "A1-B1", 50, 0.01)
        self.compare_line("computed_bz_1m_box", "A2-B2", 50, 0.01)
        self.compare_line("measured_bz", "A1-B1", 50, 0.025)

    def test_team7_200_hz(self):
        self.solve(team7(200, {"tolerance": 0.01, "max_unknowns": 400000}))
        self.compare("Loss, 200 Hz", self.output("loss", "plate"), 9.485, 0.01)
        self.compare_line("computed_bz_1m_box", "A1-B1", 200, 0.01)
        self.compare_line("computed_bz_1m_box", "A2-B2", 200, 0.01)

    def check_sphere(self, what, radius, sigma, mu_r, allowed):
        self.solve({
            "bodies": [{"name": "ball", "sphere": {"center": [0, 0, 0], "radius": radius},
                        "material": {"sigma": sigma, "mu_r": mu_r}}],
            "air": cube(15 * radius), "solve": limit(300000),
            "physics": harmonic(50, applied_field=[0, 0, 0.01])})
        self.compare(what, self.output("loss", "ball"),
                     closed_forms.sphere_loss(radius / 1000, sigma, mu_r, 50, 0.01), allowed)

    def test_spheres(self):
        self.check_sphere("Aluminium sphere, loss", 50, 3.5e7, 1, 0.005)
        self.check_sphere("Steel sphere, loss", 10, 5e6, 100, 0.01)

    def test_thick_coil(self):
        common = {"physics": {"type": "static"}, "solve": limit(150000)}
        self.solve({"bodies": [ring("coil", 20, 30, 20, 0, turns=200, current=1)], **common})
        built_in = self.output("inductance", "coil")
        self.compare("Thick coil, L", built_in, 1.82745e-3, 0.005)

        (self.folder / "ring.stl").write_text(faceted_coil_stl(20, 30, 20))
        self.solve({"bodies": [{"name": "coil", "file": "ring.stl",
                                "coil": {"turns": 200, "current": 1}}], **common})
        self.compare("The same as STL, L", self.output("inductance", "coil"), built_in, 0.01)

    def test_racetrack_as_stl(self):
        coil = {"name": "coil", "coil": {"turns": 100, "current": 1}}
        common = {"physics": {"type": "static"}, "solve": limit(100000)}
        self.solve({"bodies": [coil | {"racetrack": {
            "center": [0, 0, 0], "axis": Z, "size": [80, 60], "corner_radius": 20,
            "thickness": 15, "height": 20}}], **common})
        built_in = self.output("inductance", "coil")
        (self.folder / "track.stl").write_text(faceted_coil_stl(5, 20, 20, (40, 20)))
        self.solve({"bodies": [coil | {"file": "track.stl"}], **common})
        self.compare("Racetrack as STL, L", self.output("inductance", "coil"), built_in, 0.01)

    def test_coil_over_plate(self):
        """Dodd and Deeds (1968) give the change of impedance that the plate causes."""
        self.solve(coil_over_plate(100, {"tolerance": 0.02, "max_unknowns": 400000}))
        whole = {key: self.output(key, "coil") for key in ["resistance", "inductance"]}
        self.compare("Coil over plate, 100 Hz, R", whole["resistance"], 0.0719489, 0.01)

        quarter = {"air": {"min": [0, 0, -600], "max": [600, 600, 600]},
                   "walls": {"x_min": {"mirror": True}, "y_min": {"mirror": True}}}
        self.solve(coil_over_plate(100, limit(150000), **quarter))
        for key, value in whole.items():
            self.compare(f"Quarter against whole, {key}", self.output(key, "coil"), value, 0.01)

        self.solve(coil_over_plate(100, limit(150000), **quarter,
                                   sweep={"key": "physics.frequency", "values": [100, 1000]}))
        rows = [(0.0719489, -243.539e-6), (0.327126, -353.499e-6)]
        for point, (resistance, change) in zip(self.summary["steps"], rows, strict=True):
            what, outputs = f"Sweep of the quarter, {point['parameter']:g} Hz", point["outputs"]
            self.compare(f"{what}, R", outputs["resistance"]["coil"]["value"], resistance, 0.01)
            self.compare(f"{what}, change of L",
                         outputs["inductance"]["coil"]["value"] - 1.82745e-3, change, 0.01)

    def test_round_wire(self):
        radius, length, sigma = 5e-3, 4e-3, 5.8e7
        for depths in [0.1, 1, 3, 10]:
            self.solve({
                "bodies": [{"name": "wire", "material": {"sigma": sigma},
                            "cylinder": {"center": [0, 0, 2], "axis": Z, "radius": 5, "height": 4},
                            "coil": {"type": "solid", "current": 1}}],
                "air": {"min": [-25, -25, 0], "max": [25, 25, 4]}, "solve": limit(100000),
                "physics": harmonic((depths / radius)**2 / (math.pi * closed_forms.MU0 * sigma))})
            self.compare(f"Wire, radius {depths} skin depths, R", self.output("resistance", "wire"),
                         closed_forms.wire_resistance(radius, length, sigma, depths), 0.01)

    def test_coaxial_rings(self):
        self.solve({"bodies": [ring("a", 48, 52, 4, 0, turns=1, current=100),
                               ring("b", 38, 42, 4, 25, turns=1, current=100)],
                    "physics": {"type": "static"}, "solve": limit(200000)})
        mutual = self.output("inductance_matrix", "a", "b")
        self.compare("Coaxial rings, M", mutual,
                     closed_forms.ring_mutual(0.05, 0.04, 0.004, 0.025), 0.01)
        self.compare("M against its transpose", self.output("inductance_matrix", "b", "a"), mutual,
                     1e-9)
        force = 1e4 * closed_forms.ring_force(0.05, 0.04, 0.004, 0.025)
        self.compare("Force on the upper ring", self.output("force", "b")[2], force, 0.02)
        self.compare("Force on the lower ring", self.output("force", "a")[2], -force, 0.02)

    def test_power_of_solid_rings(self):
        copper = {"material": {"sigma": 5.8e7}}
        self.solve({"bodies": [ring("a", 45, 55, 10, 0, type="solid", current=100) | copper,
                               ring("b", 35, 45, 10, 25, type="solid", voltage=0.01, phase=60)
                               | copper],
                    "physics": harmonic(200), "solve": limit(100000)})
        self.compare("Solid rings, power against loss",
                     self.output("power", "a") + self.output("power", "b"),
                     self.output("total_loss"), 1e-3)

    def solve_plunger(self, z):
        self.solve({
            "bodies": [ring("coil", 20, 30, 20, 0, turns=200, current=5),
                       {"name": "iron", "material": {"mu_r": 1000},
                        "box": {"min": [-10, -10, z - 15], "max": [10, 10, z + 15]}}],
            "air": {"min": [0, 0, -200], "max": [200, 200, 200]},
            "walls": {"x_min": {"mirror": True}, "y_min": {"mirror": True}},
            "physics": {"type": "static"}, "solve": limit(100000)})
        return self.output("energy")

    def test_force_on_iron(self):
        slope = (self.solve_plunger(21) - self.solve_plunger(19)) / 2e-3
        self.solve_plunger(20)
        self.compare("Iron, force against energy", self.output("force", "iron")[2], slope, 0.03)
        self.compare("Its reaction on the coil", -self.output("force", "coil")[2], slope, 0.03)

    def test_torque_on_iron(self):
        self.solve({
            "bodies": [ring("coil", 30, 40, 20, 0, turns=200, current=5),
                       {"name": "iron", "material": {"mu_r": 1000}, "turn": [0, 40, 0],
                        "box": {"min": [-5, -5, -20], "max": [5, 5, 20]}}],
            "physics": {"type": "static"}, "solve": limit(150000)})
        self.compare("Tilted iron, torque against the coil's", self.output("torque", "iron")[1],
                     -self.output("torque", "coil")[1], 0.03)


if __name__ == "__main__":
    Accuracy.cli = sys.argv.pop(1)
    unittest.main()
