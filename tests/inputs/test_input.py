"""Files as people save and type them give the same result as clean ones."""

import pytest
from pytest import approx

from gearcad import Cam, InputError, Pair, Planetary, Spur, load

CLEAN = """# Zahnräder, 20°
kind = "pair"
module = 2
width = 6.35
center_distance = 60.1
pressure_angle = 20
pinion = {teeth = 20, bore = 9.525}
gear = {teeth = 40}
"""


def loaded(folder, text, encoding="utf-8", suffix="toml"):
    path = folder / f"design.{suffix}"
    path.write_bytes(text.encode(encoding))
    return load(path)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp1250"])
def test_encodings_and_line_ends(tmp_path, encoding, ending):
    text = CLEAN.replace("angle = 20", 'angle = "20°"').replace("\n", ending)
    assert loaded(tmp_path, text, encoding) == loaded(tmp_path, CLEAN)


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ('kind = "pair"', 'Kind = "PAIR"'),
        ("center_distance", "Centre-Distance"),
        ("teeth = 20", "TEETH = 20.0"),
        ("teeth = 20", 'teeth = " 20 "'),
        ("6.35", '"0.25 in"'),
        ("6.35", '"1/4 in"'),
        ("6.35", '"6.35mm"'),
        ("6.35", '"6,35 MM"'),
        ("9.525", "{Diameter = '3/8\"'}"),
        ("angle = 20", 'angle = "20 deg"'),
    ],
)
def test_spellings(tmp_path, clean, typed):
    assert loaded(tmp_path, CLEAN.replace(clean, typed)) == loaded(tmp_path, CLEAN)


def test_an_inch_design_scales_bare_lengths_only():
    design = Cam(
        units="Inches",
        width="1 1/2",
        base_radius=2,
        bore="8 mm",
        follower={"type": "roller", "radius": 0.5},
        motion=[{"type": "rise", "angle": 180, "lift": 1}, {"type": "return"}],
    ).changed({"follower.offset": -0.25})
    assert (design.width, design.base_radius, design.bore) == (38.1, 50.8, 8)
    assert (design.follower.radius, design.follower.offset) == (12.7, -6.35)
    assert (design.motion[0].lift, design.motion[0].angle) == (25.4, 180)


def test_fixes_of_an_inch_design_work():
    design = Spur(units="inch", diametral_pitch=12, teeth=20, width=0.5, bore=1.5)
    fixed = design.changed(design.check().failures[0].fixes[0])
    assert fixed.check().ok and 25 < fixed.bore < 37 and fixed.width == 12.7


@pytest.mark.parametrize(
    ("clean", "typed", "words"),
    [
        ("6.35", '"1,250"', "decimals or thousands"),
        ("6.35", '"20°"', "unit should be mm"),
        ("6.35", "inf", "width"),
        ("6.35", "0", "width"),
        ("6.35", "-1", "width"),
        ("module = 2", "module = 2\nModule = 3", "given twice"),
        ("teeth = 40", "teeth = 5001", "5000"),
        ("# Zahn", "#" * 1_000_001, "1 MB"),
        ("module = 2", "module = " + "[" * 5000, "syntax error"),
    ],
    ids=range(9),
)
def test_ambiguous_and_outsize_input(tmp_path, clean, typed, words):
    with pytest.raises(InputError, match=words):
        loaded(tmp_path, CLEAN.replace(clean, typed))


def test_a_foreign_code_page_matters_only_outside_comments(tmp_path):
    plain = CLEAN.partition("\n")[2]
    assert loaded(tmp_path, "# шестерня\n" + plain, "cp1251").module == 2
    with pytest.raises(InputError, match="line 1 is in an unknown code page"):
        loaded(tmp_path, 'name = "шестерня"\n' + plain, "cp1251")


def test_limits_on_counts():
    with pytest.raises(InputError, match=r"planets.*100"):
        Planetary(module=1, width=5, planets=101, sun={"teeth": 20}, planet={"teeth": 20})
    with pytest.raises(InputError, match=r"motion.*1000"):
        Cam(width=5, base_radius=9, follower={"type": "knife"}, motion=[{"type": "dwell"}] * 1001)


def test_a_repeated_json_key_is_refused(tmp_path):
    with pytest.raises(InputError, match="teeth is given twice"):
        loaded(tmp_path, '{"kind": "spur", "teeth": 20, "teeth": 30}', suffix="json")


def test_circular_pitch_is_a_length():
    design = Pair(circular_pitch="1 in", width=5, pinion={"teeth": 20}, gear={"teeth": 20})
    assert design.check().values["center_distance"] == approx(20 * 25.4 / 3.14159265)


def test_a_stray_byte_does_not_garble_the_rest(tmp_path):
    path = tmp_path / "design.toml"
    path.write_bytes(b'name = "Zo' + b"\xeb" + f' Größe"\n{CLEAN}'.encode())
    assert load(path).name == "Zoë Größe"
