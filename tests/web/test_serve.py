"""`gearcad serve`, driven in a real browser."""

import http.client
import os
import signal
import socket
import subprocess
import sys
from zipfile import ZipFile

import numpy as np
import pytest
from measuring import step_solid
from PIL import Image
from playwright.sync_api import expect
from pytest import approx

from gearcad import load
from gearcad.jobs.kinds import KINDS

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def port(tmp_path_factory):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "gearcad", "serve", "--no-browser", "--port", str(port)]
    # NiceGUI would take this variable as a sign that its own test harness is running it.
    environment = {key: value for key, value in os.environ.items() if key != "PYTEST_CURRENT_TEST"}
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(
        command, cwd=tmp_path_factory.mktemp("served"), env=environment, **options
    ) as server:
        assert f"127.0.0.1:{port}" in server.stdout.readline()
        yield port
        server.send_signal(signal.SIGINT)
        assert "Traceback" not in server.communicate(timeout=30)[0]


@pytest.fixture
def site(page, port):
    page.goto(f"http://127.0.0.1:{port}/")
    expect(page.locator(".verdict")).to_contain_text("It works")
    return page


def field(page, key):
    return page.locator(f'input[data-key="{key}"]')


def choose(page, label, option):
    page.locator(".q-select", has_text=label).first.click()
    page.get_by_role("option", name=option, exact=True).click()


def download(page, click, path):
    with page.expect_download() as arriving:
        click()
    arriving.value.save_as(path)
    return path


def menu(page, item):
    page.get_by_role("button", name="Download").click()
    page.locator(".q-menu").get_by_text(item, exact=True).click()


def upload(page, text):
    file = {"name": "mine.toml", "mimeType": "text/plain", "buffer": text.encode("utf-16")}
    page.locator("input[type=file]").set_input_files(file)


def test_edit_refusal_fix_and_download(site, tmp_path):
    for key, text in (
        ("sun.teeth", "16"),
        ("planet.teeth", "24"),
        ("width", "1/2 in"),
        ("planets", "3"),
    ):
        field(site, key).fill(text)
    expect(site.locator(".finding.is-fail")).to_contain_text("(16 + 64) / 3")
    expect(site.get_by_role("button", name="Download")).to_be_disabled()
    site.get_by_role("button", name="Fix: planets=4").click()
    expect(site.locator(".verdict")).to_contain_text("It works")
    expect(field(site, "planets")).to_have_value("4")
    expect(site.locator(".stage .part")).to_have_count(6)

    box = step_solid(
        download(site, lambda: menu(site, "sun.step"), tmp_path / "sun.step")
    ).BoundingBox()
    saved = load(
        download(site, site.get_by_role("button", name="Save design").click, tmp_path / "a.toml")
    )
    assert (box.xlen, box.zlen) == approx(
        (18 * saved.module, 12.7), abs=0.01
    ) and saved.planets == 4
    with ZipFile(
        download(site, lambda: menu(site, "Everything, as a zip"), tmp_path / "a.zip")
    ) as archive:
        assert {"design.toml", "ring.dxf", "assembly.step", "report.html"} <= {*archive.namelist()}


def test_bad_input_is_named_and_text_stays_text(site):
    field(site, "sun.teeth").fill("999999")
    expect(site.locator(".verdict")).to_contain_text("sun.teeth = 999999: should be less than")
    field(site, "sun.teeth").fill("<img src=x onerror=boom()>")
    expect(site.locator(".verdict")).to_contain_text("<img src=x onerror=boom()>")
    assert not site.locator("img").count()


def test_every_kind_opens(site):
    for kind in KINDS:
        before = site.locator(".stage .part").first.element_handle()
        choose(site, "kind", kind)
        before.wait_for_element_state("hidden")
        expect(site.locator(".verdict")).to_contain_text("It works")


def test_an_example_and_its_list_can_be_edited(site):
    choose(site, "example", "roller cam")
    field(site, "motion.0.lift").fill("13.5")
    expect(site.locator(".plots small").first).to_have_text("0 to 13.5")


def test_a_file_opens_but_names_no_other(site, tmp_path):
    upload(site, 'Kind = "Spur"\nmodule = 2\nteeth = 33\nwidth = 5')
    expect(field(site, "teeth")).to_have_value("33")
    table = tmp_path / "lifts.csv"
    table.write_text("\n".join(f"{45 * row},{row % 4}" for row in range(8)))
    upload(
        site, f"kind='cam'\nwidth=5\nbase_radius=30\nfollower.type='knife'\nLift-Table='{table}'"
    )
    expect(site.locator(".verdict")).to_contain_text("the page reads no files")


def test_a_search_becomes_the_design(site):
    site.get_by_role("button", name="Find teeth").click()
    field(site, "ratio").fill("6")
    site.get_by_role("button", name="Search").click()
    site.get_by_role("button", name="17 / 34 / 85").click()
    expect(field(site, "ring.teeth")).to_have_value("85")


def test_a_search_that_is_cut_short_says_so(site):
    site.get_by_role("button", name="Find teeth").click()
    choose(site, "family", "compound")
    field(site, "ratio").fill("1393:1")
    site.get_by_role("button", name="Search").click()
    expect(site.locator(".q-dialog .is-warn")).to_contain_text("cut short")
    expect(site.get_by_role("button", name="1393 to 1")).to_be_visible()


def test_the_assembly_turns_in_3d(site, tmp_path):
    def picture():
        site.wait_for_timeout(1000)
        site.locator("canvas").screenshot(path=tmp_path / "view.png")
        return np.array(Image.open(tmp_path / "view.png").convert("RGB"), float)

    with site.expect_response("**/model/*"):
        site.get_by_role("tab", name="3D").click()
    before = picture()
    assert (np.ptp(before, axis=2) > 40).mean() > 0.02
    site.locator("canvas").drag_to(site.locator("canvas"), target_position={"x": 60, "y": 60})
    assert abs(picture() - before).mean() > 1


SOCKET = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "A" * 22 + "==",
}
CHANNEL = "/_nicegui_ws/socket.io/?EIO=4&transport=websocket"


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/", {}, 200),
        ("/", {"Host": "elsewhere.invalid"}, 400),
        ("/", {"Origin": "http://elsewhere.invalid"}, 403),
        ("/", {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "iframe"}, 403),
        ("/", {"Content-Length": "2000000"}, 413),
        (CHANNEL, SOCKET, 101),
        (CHANNEL, SOCKET | {"Origin": "http://elsewhere.invalid"}, 403),
    ],
)
def test_other_hosts_and_origins_are_refused(port, path, headers, status):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=20)
    connection.request("GET", path, headers=headers)
    assert connection.getresponse().status == status
    connection.close()
