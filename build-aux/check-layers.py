#!/usr/bin/python3
"""Checks that a folder of src includes only folders listed above it in src/meson.build, and that
GTK, Gmsh and TetGen stay in the folders that are meant to know them."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

SOURCES = Path(__file__).resolve().parent.parent / "src"
EXECUTABLES = {"helpers", "cli", "app"}
CONFINED = {"gtk/": "app", "gdk/": "app", "adwaita.h": "app",
            "gmsh": "helpers", "tetgen": "helpers"}


def faults(path: Path, layers: list[str]) -> Iterator[str]:
    layer = path.relative_to(SOURCES).parts[0]
    allowed = set(layers[:layers.index(layer)]) - EXECUTABLES | {layer}
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        include = re.match(r'\s*#\s*include\s*([<"])(.*?)[>"]', line)
        if not include:
            continue
        header = include[2]
        if include[1] == "<":
            sound = all(layer == home for name, home in CONFINED.items() if header.startswith(name))
        else:
            sound = "/" not in header or header.split("/")[0] in allowed
        if not sound:
            yield f"{path}:{number}: {layer} may not include {header}"


def main() -> int:
    layers = re.findall(r"^subdir\('(\w+)'\)", (SOURCES / "meson.build").read_text(), re.MULTILINE)
    paths = sorted(path for path in SOURCES.rglob("*") if path.suffix in (".c", ".h", ".cpp"))
    found = [fault for path in paths for fault in faults(path, layers)]
    print("\n".join(found) or f"The layers are in order in {len(paths)} files.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
