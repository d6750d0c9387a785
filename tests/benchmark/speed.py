#!/usr/bin/env python3
"""The solver's benchmarks, as Markdown tables: speed.py LENZ_CLI PEERS EXAMPLES PART...

The parts are cube, scaling, iterations and imported. Run them on a quiet machine.
"""

import json
import os
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable

PHASES = ("mesh", "assemble", "solve", "estimate")
REPEATS = 2  # of the shorter timings, whose best counts


@dataclass
class Run:
    steps: list[Any]
    cpu_seconds: float
    peak_bytes: int

    @property
    def last(self) -> Any:
        return self.steps[-1]


def seconds(step: Any) -> float:
    """What a step takes without its true error and its files."""
    return float(sum(step["seconds"][phase] for phase in PHASES))


def print_table(title: str, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> None:
    names = list(header)
    print(f"\n### {title}\n\n| {' | '.join(names)} |\n|{'---|' * len(names)}", flush=True)
    for row in rows:
        cells = (f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row)
        print(f"| {' | '.join(cells)} |", flush=True)


class Bench:
    def __init__(self, cli: str, peers: str, examples: str, folder: Path) -> None:
        self.cli, self.peers, self.examples, self.folder = cli, peers, Path(examples), folder

    def solve(self, project: str | Path, settings: dict[str, Any], threads: int = 1) -> Run:
        command = [self.cli, "solve", str(self.examples / project), "--json", "--quiet",
                   "--out", str(self.folder / "result"), "--threads", str(threads)]
        for key, value in settings.items():
            command += ["--set", f"{key}={json.dumps(value)}"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
            assert child.stdout
            summary = json.load(child.stdout)
            _, _, usage = os.wait4(child.pid, 0)
        if summary["status"] == "failed":
            sys.exit(f"{project} failed: {summary['message']}")
        return Run(summary["steps"], usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024)

    def solve_cube(self, side: int, threads: int = 1) -> Run:
        settings = {"grid.cells": [side] * 3, "solve.order": 1, "solve.estimator": "residual",
                    "solve.max_steps": 1, "solve.linear_tolerance": 1e-8}
        runs = [self.solve("cube.lenz", settings, threads) for _ in range(REPEATS)]
        return min(runs, key=lambda run: seconds(run.last))

    def time_solvers(self, side: int, solvers: list[str]) -> dict[str, Any]:
        environment = dict(os.environ, OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
        runs = [json.loads(subprocess.check_output([self.peers, str(side), *solvers],
                                                   env=environment)) for _ in range(REPEATS)]
        best = {name: min((run[name] for run in runs), key=lambda t: t["set_up"] + t["solve"])
                for name in solvers}
        product = min(run["product"] for run in runs)
        own = best["multigrid"]["set_up"] + best["multigrid"]["solve"]
        print_table(
            f"{runs[0]['unknowns']:,} unknowns; a product takes {1e3 * product:.3g} ms",
            ["Solver", "Set-up (s)", "Solve (s)", "Both, in products", "Iterations", "Residual",
             "Time over Lenz's"],
            ([name, t["set_up"], t["solve"], round((t["set_up"] + t["solve"]) / product),
              t["iterations"], t["residual"], (t["set_up"] + t["solve"]) / own]
             for name, t in best.items()))
        return {"product": product, **best}

    def cube(self) -> None:
        self.time_solvers(32, ["multigrid", "ams", "cholmod"])
        peers = self.time_solvers(64, ["multigrid", "ams"])
        ams = peers["ams"]["set_up"] + peers["ams"]["solve"]
        runs = {threads: self.solve_cube(64, threads) for threads in (1, 2)}
        print_table(
            "The whole step: seconds (products)",
            ["Threads", *PHASES, "Sum (s)", "Over AMS", "Speed-up", "Bytes per unknown"],
            ([threads,
              *(f"{run.last['seconds'][phase]:.2f} "
                f"({run.last['seconds'][phase] / peers['product']:.0f})" for phase in PHASES),
              seconds(run.last), seconds(run.last) / ams,
              seconds(runs[1].last) / seconds(run.last), run.peak_bytes // run.last["unknowns"]]
             for threads, run in runs.items()))

    def scaling(self) -> None:
        runs = [("Uniform", self.solve_cube(side)) for side in (31, 66)]
        runs += [("Adaptive", self.solve("l-shape.lenz", {"solve.max_unknowns": limit}))
                 for limit in (200_000, 2_000_000)]
        print_table(
            "Cost per unknown",
            ["Mesh", "Unknowns", "Last step (µs each)", "Peak (bytes each)",
             "Whole run over last step"],
            ([name, f"{run.last['unknowns']:,}", 1e6 * seconds(run.last) / run.last["unknowns"],
              run.peak_bytes // run.last["unknowns"],
              sum(map(seconds, run.steps)) / seconds(run.last)] for name, run in runs))

    def iterations(self) -> None:
        common = {"solve.estimator": "residual", "solve.linear_tolerance": 1e-8,
                  "solve.theta": 0.25, "solve.tolerance": 0, "solve.max_steps": 15,
                  "solve.max_unknowns": 1_000_000}
        cases: list[tuple[str, str, dict[str, Any]]] = []
        for beta in ("1e-4", "1", "1e4"):
            source = [f"-2/3 * {beta} * r^(-1/3) * {f}(phi/3)" for f in ("cos", "sin")] + ["0"]
            cases.append((f"L-shape, β = {beta}", "l-shape.lenz",
                          {"physics.beta": beta, "physics.source": source, "solve.theta": 0.5}))
        cases += [(f"TEAM 7, static, µr = {mu:g}", "team7.lenz",
                   {"physics": {"type": "static"}, "bodies[0].material.mu_r": mu, "solve.order": 2})
                  for mu in (1, 1e2, 1e4)]
        cases += [(f"TEAM 7, {hertz:g} Hz", "team7.lenz",
                   {"physics.frequency": hertz, "solve.order": 2}) for hertz in (1, 1e3, 1e6)]
        cases.append(("TEAM 7, 50 Hz, µr = 10000", "team7.lenz",
                      {"bodies[0].material.mu_r": 1e4, "solve.order": 2}))
        cases += [(f"TEAM 7, 50 Hz, order {order}", "team7.lenz", {"solve.order": order})
                  for order in (1, 2, 3, 4)]

        def row(name: str, run: Run) -> list[Any]:
            counts = [step["iterations"] for step in run.steps]
            return [name, " ".join(map(str, counts)), f"{run.last['unknowns']:,}"]

        print_table("Iterations to 1e-8", ["Case", "Steps 1 to 15", "Last unknowns"],
                    (row(name, self.solve(project, common | own)) for name, project, own in cases))

    def imported(self) -> None:
        write_shaken_cube(self.folder / "cube.msh", 56)
        project = self.folder / "imported.lenz"
        project.write_text(json.dumps({
            "format": 1, "mesh": "cube.msh",
            "bodies": [{"name": "block", "region": 2, "material": {"sigma": 1e6, "mu_r": 10}}],
            "physics": {"type": "static", "applied_field": [0, 0, 0.01]},
            "solve": {"order": 1, "max_steps": 1}}))
        harmonic = {"physics.type": "harmonic", "physics.frequency": 50}

        def row(name: str, run: Run) -> list[Any]:
            return [name, f"{run.last['cells']:,}", run.last["iterations"], run.cpu_seconds,
                    run.peak_bytes / 1e9]

        print_table("A first mesh with no hierarchy",
                    ["Physics", "Cells", "Iterations", "CPU (s)", "GB"],
                    (row(name, self.solve(project, settings))
                     for name, settings in (("Static", {}), ("Harmonic", harmonic))))


def write_shaken_cube(path: Path, side: int) -> None:
    """Kuhn's mesh with shaken vertices, in Gmsh 2.2. Its middle eighth is region 2."""
    shake, n = random.Random(1), side + 1
    sites = [(x, y, z) for z in range(n) for y in range(n) for x in range(n)]
    with path.open("w") as file:
        file.write(f"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{n**3}\n")
        for number, site in enumerate(sites, 1):
            point = ((i + (shake.uniform(-0.15, 0.15) if i % (side // 4) else 0)) / side
                     for i in site)
            print(number, *point, file=file)
        file.write(f"$EndNodes\n$Elements\n{6 * side**3}\n")
        walks = [(a, a + b) for a in (1, n, n * n) for b in (1, n, n * n) if a != b]
        cubes = ((first, site) for first, site in enumerate(sites, 1) if max(site) < side)
        for index, (first, site) in enumerate(cubes):
            region = 2 if all(side <= 4 * i < 3 * side for i in site) else 1
            for number, (a, b) in enumerate(walks, 6 * index + 1):
                print(number, 4, 2, region, region, first, first + a, first + b,
                      first + 1 + n + n * n, file=file)
        file.write("$EndElements\n")


def main() -> None:
    if len(sys.argv) < 5:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(sys.argv[1], sys.argv[2], sys.argv[3], Path(folder))
        parts = {part.__name__: part for part in (bench.cube, bench.scaling, bench.iterations,
                                                  bench.imported)}
        for name in sys.argv[4:]:
            parts[name]()


if __name__ == "__main__":
    main()
