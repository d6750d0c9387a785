#!/usr/bin/python3
"""Joins the README and the chapters that it links to into one HTML page, which Help opens.

Usage: make-manual.py PAGE DEPFILE. A link to a file or a heading that does not exist is an error.
"""

import base64
import re
import sys
from pathlib import Path

import markdown  # type: ignore[import]

ROOT = Path(__file__).resolve().parent.parent
README = ROOT / "README.md"
STYLE = ROOT / "data" / "manual.css"


def list_chapters() -> list[Path]:
    contents = README.read_text(encoding="utf-8").partition("## Manual")[2]
    return [README, *(ROOT / link for link in re.findall(r"\]\((docs/[\w-]+\.md)\)", contents))]


def anchor(chapter: Path, heading: str = "") -> str:
    """A heading's is the one that Git hosts give it, behind the name of its chapter."""
    slug = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
    return f"{chapter.stem}.{slug}" if slug else chapter.stem


def find(chapter: Path, link: str) -> Path:
    target = (chapter.parent / link).resolve() if link else chapter
    if not target.exists():
        sys.exit(f"{chapter.name} links to {link}, which does not exist.")
    return target


def convert(chapter: Path, inputs: list[Path]) -> str:
    """Adds the pictures to `inputs`."""
    def relink(match: re.Match[str]) -> str:
        name, _, heading = match[1].partition("#")
        target = find(chapter, name)
        is_chapter = target.suffix == ".md"
        return f'<a href="#{anchor(target, heading)}">{match[2]}</a>' if is_chapter else match[2]

    def embed(match: re.Match[str]) -> str:
        inputs.append(find(chapter, match[1]))
        return f'src="data:image/png;base64,{base64.b64encode(inputs[-1].read_bytes()).decode()}"'

    html: str = markdown.markdown(
        chapter.read_text(encoding="utf-8"), extensions=["tables", "fenced_code", "toc"],
        extension_configs={"toc": {"slugify": lambda heading, _: anchor(chapter, heading)}})
    html = re.sub(r'<a href="(?!\w+:)([^"]*)">(.*?)</a>', relink, html, flags=re.DOTALL)
    html = re.sub(r'src="([^"]*\.png)"', embed, html)
    return f'<section id="{anchor(chapter)}">{html}</section>\n'


def contents_entry(chapter: Path) -> str:
    title = chapter.read_text(encoding="utf-8").splitlines()[0].lstrip("# ")
    return f'<a href="#{anchor(chapter)}">{title}</a>\n'


def main() -> None:
    page, depfile = sys.argv[1:]
    chapters = list_chapters()
    inputs = [STYLE, *chapters]
    body = "".join(convert(chapter, inputs) for chapter in chapters)
    dead = set(re.findall(r'href="#([^"]*)"', body)) - set(re.findall(r' id="([^"]*)"', body))
    if dead:
        sys.exit(f"These links lead nowhere: {', '.join(sorted(dead))}")
    Path(page).write_text(
        '<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>Lenz manual</title>\n'
        '<meta name="viewport" content="width=device-width">\n'
        f'<style>{STYLE.read_text(encoding="utf-8")}</style>\n'
        f'<nav>{"".join(map(contents_entry, chapters))}</nav>\n<main>{body}</main></html>\n',
        encoding="utf-8")
    names = " ".join(str(path).replace(" ", r"\ ") for path in inputs)
    Path(depfile).write_text(f"{page}: {names}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
