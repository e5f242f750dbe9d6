"""The verdict claims no more than was drawn and proved."""

from pathlib import Path

import pytest

from gearcad import load
from gearcad.cli.main import main

PARTS = Path(__file__).parents[2] / "parts"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("planetary", "not drawn: the shafts, a carrier and the planets' pins."),
        ("printed_planetary", "not drawn: the shafts."),
        ("roller_cam", "not drawn: the shaft, the roller's pin and the follower's guide."),
        ("toggle", "not drawn: the pins. Through the whole motion, the 3 drawn parts never"),
        ("pinion", "not drawn: a shaft and a mate. It is one part"),
        ("drive_shaft", "there are no parts to prove"),
    ],
)
def test_the_terminal_and_the_page_say_what_is_not_drawn(name, words, tmp_path, capsys):
    path = PARTS / f"{name}.toml"
    assert main(["check", str(path), "--html", str(tmp_path / "report.html")]) == 0
    assert words in " ".join(capsys.readouterr().out.split())
    assert words in (tmp_path / "report.html").read_text()
    assert all(each in words for each in load(path).check().not_drawn)
