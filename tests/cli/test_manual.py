"""The manual's walk-throughs run as they are written, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest
from measuring import kernel

from gearcad.cli.main import main

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# What each page tells its reader to expect on the terminal.
PRINTED = {
    "gearbox": r"20 to 1.*67 x 67",
    "automaton": r"may turn only anticlockwise",
    "replacement-gear": r"spans over 3 and 5 teeth.*─\s+20 DP, 14.5°",
    "cadquery": r"",
}


@pytest.mark.parametrize(
    "path", sorted((ROOT / "docs" / "walkthroughs").glob("*.md")), ids=lambda path: path.stem
)
def test_a_walk_through_gives_the_files_that_it_names(path, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = path.read_text("utf-8")
    for language, block in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "toml":
            Path(re.search(r"Save this as `(.*?)`", text)[1]).write_text(block, "utf-8")
        elif language == "python":
            kernel()
            exec(block, {})
        else:
            assert not any(main(shlex.split(line)[1:]) for line in block.splitlines())
    named = re.findall(r"`([\w/]+\.\w{3,4})`", text)
    assert named and all(Path(name).exists() for name in named)
    assert re.search(PRINTED[path.stem], capsys.readouterr().out, re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_every_link_leads_somewhere(page):
    for link in re.findall(r"\]\(([^)]+)\)", page.read_text("utf-8")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists() and (not anchor or anchor in anchors(target)), link
