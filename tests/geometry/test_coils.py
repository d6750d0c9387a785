"""Imported solids work as coils. The argument is the path of lenz-cli."""
import json
import math
import os
import pathlib
import subprocess
import sys
import tempfile
import unittest

CLI = sys.argv.pop(1)
SAMPLES = pathlib.Path(os.environ.get(
    'LENZ_SAMPLES', pathlib.Path(__file__).resolve().parents[3] / 'shared' / 'samples'))
MU0 = 4e-7 * math.pi


def ring_stl(inner, outer, height, sides):
    section = [(outer, 0), (outer, height), (inner, height), (inner, 0)]

    def vertex(step, corner):
        radius, z = section[corner % 4]
        angle = 2 * math.pi * (step % sides) / sides
        return f'vertex {radius * math.cos(angle)} {radius * math.sin(angle)} {z}\n'

    facets = [vertex(s, c) + last_two for s in range(sides) for c in range(4)
              for last_two in (vertex(s + 1, c) + vertex(s + 1, c + 1),
                               vertex(s + 1, c + 1) + vertex(s, c + 1))]
    body = ''.join(f'facet normal 0 0 0\nouter loop\n{f}endloop\nendfacet\n' for f in facets)
    return f'solid ring\n{body}endsolid ring\n'


class Coils(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def sample(self, name):
        if not (SAMPLES / name).exists():
            self.skipTest('the samples are absent')
        return str(SAMPLES / name)

    def inductance(self, coil, others=(), **keys):
        project = {
            'format': 1, 'unit': 'mm', 'physics': {'type': 'static'},
            'bodies': [{'name': 'coil', 'coil': {'turns': 1, 'current': 1}, **coil}, *others],
            'solve': {'order': 2, 'estimator': 'residual', 'tolerance': 0, 'max_unknowns': 100000},
            **keys}
        path = self.folder / 'coil.lenz'
        path.write_text(json.dumps(project))
        done = subprocess.run([CLI, 'solve', path, '--json'], capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return json.loads(done.stdout)['outputs']['inductance']['coil']['value']

    def assert_close(self, what, value, expected, tolerance):
        print(f'{what}: {value:.5g} H, {100 * (value / expected - 1):+.2f} %')
        self.assertAlmostEqual(value / expected, 1, delta=tolerance)

    def test_stl_ring(self):
        (self.folder / 'ring.stl').write_text(ring_stl(20, 30, 20, 96))
        ring = {'center': [0, 0, 10], 'axis': [0, 0, 1], 'inner_radius': 20, 'outer_radius': 30,
                'height': 20}
        self.assert_close('STL against built-in ring', self.inductance({'file': 'ring.stl'}),
                          self.inductance({'ring': ring}), 0.01)

    def test_torus(self):
        # Rayleigh and Niven's series for a round section with uniform current.
        major, minor = 1e-3, 0.5e-3
        ratio = (minor / major) ** 2
        exact = MU0 * major * ((1 + ratio / 8) * math.log(8 * major / minor) + ratio / 24 - 7 / 4)
        value = self.inductance({'file': self.sample('trimesh-torus.STL')})
        self.assert_close('torus', value, exact, 0.01)

    def test_ring_in_a_mesh(self):
        path = self.sample('ngsolve-coil.vol')
        walled = self.inductance({'region': 'matcoil'}, mesh=path)
        free = self.inductance({'file': path, 'solid': 'matcoil'})
        # The mesh's walls are near, and can only take flux away.
        self.assertLess(walled, free)
        self.assertGreater(walled, 0.8 * free)

    def test_inductor(self):
        path = self.sample('ngsolve-inductor.step')
        leads = [{'name': name, 'file': path, 'solid': name}
                 for name in ('Ableitung', 'Zuleitung_2')]
        core = {'name': 'core', 'file': path, 'solid': 'Kern', 'material': {'mu_r': 2000}}
        winding = {'file': path, 'solid': 'Spule'}
        in_air = self.inductance(winding, leads)
        with_core = self.inductance(winding, [*leads, core])
        print(f'inductor: {in_air:.4g} H in air, {with_core:.4g} H with the core')
        # A rod 1.6 diameters long has a demagnetising factor above 0.2.
        self.assertGreater(with_core, 1.2 * in_air)
        self.assertLess(with_core, 5 * in_air)


if __name__ == '__main__':
    unittest.main()
