#!/usr/bin/python3
"""Gathers every translatable string into po/lenz.pot and merges it into the translations.

With --check nothing is written, and the exit status tells whether each translation is complete.
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCES = ("src/**/*.[ch]", "ui/**/*.ui", "resources/*.gschema.xml", "data/*.in")
EXAMPLE_KEYS = ("title", "description", "note")
KEYWORDS = ("_", "N_", "C_:1c,2", "NC_:1c,2", "g_dngettext:2,3", "g_dpgettext2:2c,3")


def run(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def example_strings(node: object) -> Iterator[str]:
    if isinstance(node, list):
        for item in node:
            yield from example_strings(item)
    elif isinstance(node, dict):
        for key, value in node.items():
            if key in EXAMPLE_KEYS and isinstance(value, str):
                yield value
            else:
                yield from example_strings(value)


def write_example_catalogue(path: Path) -> None:
    """The gallery passes the examples' texts through gettext, but xgettext cannot read JSON."""
    places: dict[str, Path] = {}
    for example in sorted((ROOT / "data/examples").iterdir()):
        if example.suffix in (".lenz", ".json"):
            for text in example_strings(json.loads(example.read_text(encoding="utf-8"))):
                places.setdefault(text, example.relative_to(ROOT))
    entries = ['msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n']
    entries += [f'#: {place}\nmsgid {json.dumps(text, ensure_ascii=False)}\nmsgstr ""\n'
                for text, place in places.items()]
    path.write_text("\n".join(entries), encoding="utf-8")


def write_template(path: Path, scratch: Path) -> None:
    write_example_catalogue(scratch / "examples.pot")
    files = [file.relative_to(ROOT) for pattern in SOURCES for file in sorted(ROOT.glob(pattern))]
    run("xgettext", "--from-code=UTF-8", "--add-comments=Translators", "--add-location=file",
        "--package-name=lenz", *(f"--keyword={keyword}" for keyword in KEYWORDS), "--output", path,
        *files, scratch / "examples.pot")


def main() -> int:
    check_only = "--check" in sys.argv[1:]
    complete = True
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        folder = scratch if check_only else ROOT / "po"
        write_template(folder / "lenz.pot", scratch)
        for language in (ROOT / "po/LINGUAS").read_text().split():
            merged = folder / f"{language}.po"
            run("msgmerge", "--quiet", "--no-fuzzy-matching", "--add-location=file",
                "--output", merged, f"po/{language}.po", folder / "lenz.pot")
            run("msgattrib", "--no-obsolete", "--output", merged, merged)
            run("msgfmt", "--check-format", "--output", scratch / "checked.mo", merged)
            entries = run("msgattrib", "--untranslated", merged).count("\nmsgid ")
            missing = max(entries - 1, 0)  # the first is the header
            print(f"{language}: {missing} strings are not translated")
            complete = complete and missing == 0
    return 1 if check_only and not complete else 0


if __name__ == "__main__":
    sys.exit(main())
