"""Many designs at once."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from gearcad import Spur, build_many

CLEAN = "name,kind,module,teeth,width,bore\nsmall,spur,1.5,20,6.5,\nlarge,spur,1.5,40,6.5,8\n"


def build(folder, text, encoding="utf-8", **options):
    folder.mkdir(exist_ok=True)
    (folder / "list.csv").write_bytes(text.encode(encoding))
    return build_many(folder / "list.csv", folder / "out", ["stl"], **options)


def contents(outcomes):
    return [(each.folder.name, [file.read_bytes() for file in each.files]) for each in outcomes]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN.replace(",", ";").replace(".", ","), "cp1252"),
        (CLEAN.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
        (
            "Gears, 2026\n\n" + CLEAN.replace("\n", "\n,,,,,\n").replace("kind", " Kind "),
            "utf-8-sig",
        ),
    ],
)
def test_catalogues_as_spreadsheets_save_them(tmp_path, text, encoding):
    outcomes = build(tmp_path / "saved", text, encoding)
    assert [outcome.ok for outcome in outcomes] == [True, True]
    assert contents(outcomes) == contents(build(tmp_path / "clean", CLEAN))


def test_it_goes_on_past_refusals_and_errors(tmp_path):
    text = CLEAN + ",spur,2,20,5,38\n,spur,2,many,5,\n,spur,2,20,5,8,5\n,spur,2,20,5,\n"
    counts = []
    with ThreadPoolExecutor(2) as executor:
        outcomes = build(tmp_path, text, executor=executor, progress=lambda *at: counts.append(at))
    assert [outcome.ok for outcome in outcomes] == [True, True, False, False, False, True]
    assert outcomes[2].report.failures[0].id == "bore"
    assert "line 5: teeth" in outcomes[3].error and "no column heading" in outcomes[4].error
    assert counts == [(done, 6) for done in range(1, 7)]


def test_the_executor_that_is_passed_does_the_work(tmp_path):
    class Failing(ThreadPoolExecutor):
        def submit(self, *_):
            return super().submit(lambda: 1 / 0)

    with Failing() as executor:
        assert all(
            "worker failed" in each.error for each in build(tmp_path, CLEAN, executor=executor)
        )


def test_list_columns_in_any_order(tmp_path):
    header = "kind,width,base_radius,follower.type,"
    header += "motion.1.type,motion.0.type,motion.0.lift,motion.0.angle"
    (outcome,) = build(tmp_path, f"{header}\ncam,5,30,knife,return,rise,12,150\n")
    assert outcome.report.values["lift"] == pytest.approx(12)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("module,teeth\n2,20\n", "no header row"),
        ("kind,teeth\n", "no design"),
        ("kind,teeth,Teeth\nspur,2,3\n", "two columns"),
        ("kind;module;teeth;width\nspur;2;1.200;5\n", "decimals or thousands"),
    ],
)
def test_unclear_catalogues(tmp_path, text, words):
    assert words in build(tmp_path, text)[0].error


def test_names_stay_inside_the_output_and_apart(tmp_path):
    names = ["../../up", "/top", "..", "gear", "GEAR", "nul"]
    designs = [Spur(name=name, module=1, teeth=20, width=5) for name in names]
    outcomes = build_many(designs, tmp_path / "out", ["stl"])
    assert [outcome.report.name for outcome in outcomes] == names
    assert {outcome.folder.resolve().parent for outcome in outcomes} == {tmp_path / "out"}
    assert len({outcome.folder.name.lower() for outcome in outcomes}) == len(names)


def test_two_files_with_one_stem(tmp_path):
    for teeth in (20, 30):
        (tmp_path / str(teeth)).mkdir()
        (tmp_path / str(teeth) / "gear.toml").write_text(
            f'kind="spur"\nmodule=1\nwidth=5\nteeth={teeth}'
        )
    build_many([tmp_path / "20", tmp_path / "30"], tmp_path / "out", ["stl"])
    assert '"teeth": 20' in (tmp_path / "out/gear/report.json").read_text()
    assert '"teeth": 30' in (tmp_path / "out/gear-2/report.json").read_text()
