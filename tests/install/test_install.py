"""An installed tree, moved elsewhere, does the main job alone. Usage: test_install.py PREFIX"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PREFIX = sys.argv.pop(1)


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.tree = cls.folder / "moved to here"
        subprocess.run(["meson", "install", "-C", os.environ["G_TEST_BUILDDIR"], "--no-rebuild",
                        "--quiet", "--destdir", cls.folder / "stage"], check=True)
        shutil.move(cls.folder / "stage" / PREFIX.lstrip("/"), cls.tree)

    def cli(self, *arguments, **variables):
        return subprocess.run([self.tree / "bin/lenz-cli", *arguments], cwd=self.folder, text=True,
                              env={**os.environ, **variables}, capture_output=True, check=False)

    def solve(self):
        return self.cli("solve", self.tree / "share/lenz/examples/team7.lenz", "--out", "result",
                        "--json", "--set", "solve.max_steps=1", "--set", "solve.order=2")

    def test_solves_and_draws_an_example(self):
        solved = self.solve()
        self.assertEqual(solved.returncode, 0, solved.stderr)
        loss = json.loads(solved.stdout)["outputs"]["loss"]["plate"]["value"]
        self.assertAlmostEqual(loss, 4.628, delta=0.2 * 4.628)  # the converged loss of TEAM 7
        self.assertEqual(self.cli("render", "result", "--png", "a.png").returncode, 0)
        self.assertEqual((self.folder / "a.png").read_bytes()[:4], b"\x89PNG")

    def test_leaves_nothing_in_the_home_folder(self):
        home = self.folder / "home"
        home.mkdir()
        part = self.tree / "share/lenz/examples/drum-inductor.step"
        self.assertEqual(self.cli("info", part, HOME=str(home)).returncode, 0)
        self.assertEqual(list(home.iterdir()), [])

    def test_uses_its_own_helpers(self):
        helpers = next(self.tree.rglob("lenz-cad")).parent
        helpers.rename(self.folder / "hidden")
        self.addCleanup((self.folder / "hidden").rename, helpers)
        self.assertIn("is missing", self.solve().stderr)

    def test_has_all_its_parts(self):
        for part in ("bin/lenz", "share/applications/org.lenz.Lenz.desktop",
                     "share/metainfo/org.lenz.Lenz.metainfo.xml",
                     "share/mime/packages/org.lenz.Lenz.xml",
                     "share/glib-2.0/schemas/org.lenz.Lenz.gschema.xml",
                     "share/icons/hicolor/scalable/apps/org.lenz.Lenz.svg",
                     "share/man/man1/lenz.1", "share/man/man1/lenz-cli.1",
                     "share/lenz/manual.html", "share/doc/lenz/docs/project-file.md"):
            self.assertTrue((self.tree / part).is_file(), part)

    def test_every_example_has_its_picture(self):
        data = self.tree / "share/lenz"
        listed = json.loads((data / "examples/index.json").read_text(encoding="utf-8"))["examples"]
        names = {example["id"] for example in listed}
        self.assertEqual({path.stem for path in data.glob("examples/*.lenz")}, names)
        self.assertEqual({path.stem for path in data.glob("pictures/*")}, names)

    def test_speaks_german_and_french(self):
        for language, words in (("de", "existiert nicht"), ("fr", "n’existe pas")):
            refused = self.cli("solve", "absent.lenz", LANGUAGE=language, LC_ALL="de_DE.UTF-8")
            self.assertIn(words, refused.stderr)


if __name__ == "__main__":
    unittest.main()
