"""The JSON Schema and the reference page stay true to the reader. Usage: test_schema.py WRITER"""

import json
import subprocess
import sys
import unittest
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parents[2]
WRITER = sys.argv.pop(1)
TEXT = (ROOT / "data/project.schema.json").read_text(encoding="utf-8")
SCHEMA = json.loads(TEXT)
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)


class Schema(unittest.TestCase):
    def test_is_current(self):
        written = subprocess.run([WRITER], check=True, capture_output=True, text=True).stdout
        self.assertEqual(TEXT, written, f"run: {WRITER} > data/project.schema.json")
        VALIDATOR.check_schema(SCHEMA)

    def test_accepts_the_examples(self):
        for path in [*ROOT.glob("data/examples/*.lenz"), *ROOT.glob("tests/model/files/*.lenz")]:
            with self.subTest(path.name):
                VALIDATOR.validate(json.loads(path.read_text(encoding="utf-8")))

    def test_rejects_mistakes(self):
        ball = {"sphere": {"radius": 1}}
        for project in ({"solve": {"ordr": 1}}, {"unit": "ft"}, {"bodies": [{"name": "a"}]},
                        {"bodies": [{"sphere": {"radius": -1}}]}, {"air": {"min": [0, 0, 0]}},
                        {"bodies": [{**ball, "file": "a.stl"}]}):
            self.assertFalse(VALIDATOR.is_valid(project), project)

    def test_every_key_and_choice_is_documented(self):
        page = (ROOT / "docs/project-file.md").read_text(encoding="utf-8")
        for table in (SCHEMA, *SCHEMA["$defs"].values()):
            for key, value in table["properties"].items():
                for word in (key, *value.get("enum", ())):
                    self.assertTrue(f"`{word}`" in page, word)


if __name__ == "__main__":
    unittest.main()
