"""Reads the exports back with meshio and Python's own parsers."""

import csv
import math
import unittest
from xml.etree import ElementTree

import meshio
import numpy

from harness import BLOCK, CUBE, Case, changed, output

NAME = '=A1+<b>&"ü", x'


def volumes(mesh):
    a, b, c, d = mesh.points[mesh.cells_dict["tetra"]].transpose(1, 0, 2)
    return numpy.einsum("ij,ij->i", numpy.cross(b - a, c - a), d - a) / 6


class Exports(Case):
    def export(self, flag, name, *arguments):
        self.cli("export", self.results, flag, name, *arguments)
        return self.folder / name

    def table(self, flag):
        with self.export(flag, "table.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    def test_fields_equal_an_exact_solution_of_the_space(self):
        field = ["1 - 2*y", "2*x", "3"]
        for cell in ("tet", "hex"):
            self.solve(changed(CUBE, grid={"cell": cell}, solve={"max_steps": 1},
                               physics={"source": field, "exact": field, "exact_curl": None}))
            for flag, name in (("--vtu", "step.vtu"), ("--msh", "step.msh")):
                mesh = meshio.read(self.export(flag, name), "vtu" if flag == "--vtu" else "gmsh")
                x, y, _ = mesh.points[mesh.cells[0].data].mean(axis=1).T
                numpy.testing.assert_allclose(
                    mesh.cell_data["u"][0], numpy.array([1 - 2 * y, 2 * x, 3 + 0 * x]).T, atol=1e-5)
                numpy.testing.assert_allclose(mesh.cell_data["curl_u"][0] - [0, 0, 4], 0, atol=1e-5)
            mesh = meshio.read(self.folder / "step.vtu")
            numpy.testing.assert_allclose(mesh.point_data["u"][:, 1], 2 * mesh.points[:, 0],
                                          atol=1e-5)

    def test_meshes_carry_the_numbers_of_the_summary(self):
        project = changed(BLOCK)
        project["bodies"][0]["name"] = NAME
        last = self.solve(project)["steps"][-1]
        vtu = meshio.read(self.export("--vtu", "step.vtu"))
        msh = meshio.read(self.export("--msh", "step.msh"), "gmsh")
        self.assertEqual(vtu.field_data[NAME][0], 1)
        self.assertEqual(msh.field_data[NAME.replace('"', "'")][0], 2)
        for mesh, in_block in ((vtu, vtu.cell_data["region"][0] == 1),
                               (msh, msh.cell_data["gmsh:physical"][0] == 2)):
            data = {name: blocks[0].astype(float) for name, blocks in mesh.cell_data.items()}
            size = volumes(mesh)
            self.assertEqual(len(size), last["cells"])
            self.assertGreater(size.min(), 0)
            self.assert_close(size[in_block].sum(), 0.02**3, 1e-12)
            self.assert_close(numpy.linalg.norm(data["estimate"]), last["estimate"], 1e-6)
            # At the lowest order B is constant in each cell, so this sum is the mean energy.
            squares = (data["B_re"]**2 + data["B_im"]**2).sum(axis=1)
            self.assert_close(size @ squares / (16e-7 * math.pi), output(last, "energy"), 1e-5)
            numpy.testing.assert_allclose(data["E_re"] * 3.5e7, data["J_re"], rtol=1e-5)
            self.assertFalse(data["loss_density"][~in_block].any())
            self.assert_close(size @ data["loss_density"].ravel(), output(last, "loss", NAME), 0.2)

    def test_collection_lists_every_step(self):
        steps = self.solve(CUBE)["steps"]
        entries = ElementTree.parse(self.export("--pvd", "a&b.pvd")).findall(".//DataSet")
        self.assertEqual([len(meshio.read(self.folder / entry.get("file")).cells[0])
                          for entry in entries], [step["cells"] for step in steps])
        first = meshio.read(self.export("--vtu", "first.vtu", "--step", 1))
        self.assertEqual(len(first.cells[0]), 48)
        done = self.cli("export", self.results, "--vtu", "none.vtu", "--step", 4, status=2)
        self.assertIn("1 to 3", done.stderr)

    def test_tables_keep_numbers_exact_and_names_plain(self):
        project = changed(BLOCK)
        project["bodies"][0]["name"] = project["probes"][0]["name"] = NAME
        project["probes"][0]["name"] += " line"
        summary = self.solve(project)
        rows = self.table("--csv")
        self.assertEqual([float(row[f"loss.{NAME} [W]"]) for row in rows],
                         [output(step, "loss", NAME) for step in summary["steps"]])
        rows = self.table("--probes")
        self.assertEqual([float(row["im_z"]) for row in rows],
                         [value[2] for value in summary["probes"][NAME + " line"]["im"]])
        self.assertEqual(rows[0]["probe"], "'" + NAME + " line")

    def test_picture_and_report(self):
        self.solve(BLOCK)
        self.cli("render", self.results, "--png", "picture.png")
        self.assertEqual((self.folder / "picture.png").read_bytes()[:4], b"\x89PNG")
        self.assertIn("block", self.export("--report", "report.html").read_text(encoding="utf-8"))


if __name__ == "__main__":
    unittest.main()
