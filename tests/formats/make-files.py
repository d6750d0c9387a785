#!/usr/bin/python3
"""Writes the files in files/ that come from Gmsh and meshio (Debian: gmsh, python3-meshio).

Every volume mesh there is the boxes "core" (volume 1) and "Kühler" (volume 2) side by side, and
every surface is an L-shaped block of volume 3. The other files there follow the formats'
descriptions.
"""

import subprocess
import tempfile
from pathlib import Path

import meshio

FILES = Path(__file__).parent / "files"

BOXES = """
Point(1) = {0, 0, 0}; Extrude{0, 1, 0}{Point{1};} Extrude{0, 0, 1}{Curve{1};}
%s
a[] = Extrude{1, 0, 0}{Surface{5}; %s};
b[] = Extrude{2, 0, 0}{Surface{a[0]}; %s};
Physical Volume("core", 3) = {a[1]}; Physical Volume("Kühler", 7) = {b[1]};
Physical Surface("wall", 3) = {5};
Transfinite Curve{:} = 2; Mesh.MeshSizeMin = 5;
"""
LAYER = "Layers{1}; Recombine;"
SQUARE = "Transfinite Surface{5}; Recombine Surface{5};"
CELLS = {
    "tetrahedra": BOXES % ("Transfinite Surface{5};", "Layers{1};", "Layers{1};"),
    "prisms": BOXES % ("Transfinite Surface{5};", LAYER, LAYER),
    "hexahedra": BOXES % (SQUARE, LAYER, LAYER),
    "pyramids": BOXES % (SQUARE, LAYER, ""),
}
BLOCK = """
Point(1) = {0, 0, 0}; Point(2) = {2, 0, 0}; Point(3) = {2, 1, 0};
Point(4) = {1, 1, 0}; Point(5) = {1, 2, 0}; Point(6) = {0, 2, 0};
For i In {1:6}
  Line(i) = {i, i % 6 + 1};
EndFor
Curve Loop(1) = {1:6}; Plane Surface(1) = {1}; Transfinite Curve{:} = 2;
Extrude{0, 0, 1}{Surface{1}; Layers{1};}
"""


def gmsh(script: str, name: str, options: str) -> None:
    with tempfile.NamedTemporaryFile("w", suffix=".geo", encoding="utf-8") as geo:
        geo.write(script + "\n")
        geo.flush()
        subprocess.run(["gmsh", geo.name, "-v", "1", "-o", FILES / name, *options.split()],
                       check=True)


def main() -> None:
    tetrahedra = CELLS["tetrahedra"]
    for version in ("1", "22", "40", "41"):
        gmsh(tetrahedra, f"gmsh/text-{version}.msh", f"-3 -format msh{version}")
    for version in ("22", "41"):
        gmsh(tetrahedra, f"gmsh/binary-{version}.msh", f"-3 -order 2 -bin -format msh{version}")
        gmsh(tetrahedra, f"gmsh/parametric-{version}.msh",
             f"-3 -order 2 -save_parametric -format msh{version}")
    gmsh(tetrahedra, "gmsh/partitioned.msh", "-3 -part 2")
    gmsh(tetrahedra + "Physical Volume(1) = {1, 2};", "gmsh/two-groups.msh",
         "-3 -format msh22")
    for kind in ("prisms", "hexahedra", "pyramids"):
        gmsh(CELLS[kind], f"gmsh/{kind}.msh", "-3 -format msh22")
    gmsh(CELLS["hexahedra"], "gmsh/cubic-hexahedra.msh", "-3 -order 3 -bin -format msh22")

    groups = "Mesh.SaveGroupsOfNodes = 1; Mesh.SecondOrderIncomplete = 1;"
    for kind, order in (("tetrahedra", 1), ("prisms", 2), ("hexahedra", 2)):
        gmsh(CELLS[kind] + groups, f"unv/{kind}.unv", f"-3 -order {order}")
    gmsh(CELLS["hexahedra"], "unv/complete-hexahedra.unv", "-3 -order 2")
    gmsh(tetrahedra + groups, "unv/quadratic.unv", "-3 -order 2")
    gmsh(tetrahedra, "medit/tetrahedra.mesh", "-3")
    gmsh(CELLS["hexahedra"], "medit/hexahedra.mesh", "-3")

    gmsh(BLOCK, "stl/text.stl", "-2")
    gmsh(BLOCK, "stl/binary.stl", "-2 -bin")
    block = meshio.read(FILES / "stl/text.stl")
    block = meshio.Mesh(block.points, [("triangle", block.cells[0].data.astype("int32"))])
    meshio.write(FILES / "ply/binary.ply", block, binary=True)

    meshio.write(FILES / "medit/binary.meshb", meshio.read(FILES / "medit/tetrahedra.mesh"))
    for name, source, options in (
        ("text", "pyramids", {"binary": False}),
        ("plain", "prisms", {"compression": None}),
        ("zlib", "binary-22", {"compression": "zlib"}),
        ("lzma", "hexahedra", {"compression": "lzma", "header_type": "UInt64"}),
    ):
        mesh = meshio.read(FILES / f"gmsh/{source}.msh")
        meshio.write(FILES / f"vtu/{name}.vtu", mesh, **options)


if __name__ == "__main__":
    main()
