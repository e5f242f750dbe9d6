"""The long run's option, a browser for the pages, and what a machine without tools skips."""

import os
import shutil
from importlib import import_module

import pytest
from measuring import kernel
from playwright.sync_api import sync_playwright

from gearcad import ExportError
from gearcad.cli.memory import expect_many_designs

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
# A software renderer stands in for the graphics card that the 3D view needs.
FLAGS = ["--disable-background-networking", "--enable-unsafe-swiftshader"]
LOCAL = "file:", "data:", "blob:", "http://127.0.0.1:"


@pytest.fixture(scope="module")
def tab():
    """A file's tests share one, since a new tab takes longer than most of them."""
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if not path:
        give_up = pytest.fail if os.environ.get("GEARCAD_NEEDS_TOOLS") else pytest.skip
        give_up("no Chromium on the PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=FLAGS)
        tab = browser.new_page(reduced_motion="reduce")
        tab.set_default_timeout(30_000)
        yield tab


@pytest.fixture
def page(tab):
    """A page that fails its test on any script error, or any request that leaves this machine."""
    faults = []
    listeners = {
        "pageerror": lambda error: faults.append(error),
        "request": lambda request: request.url.startswith(LOCAL) or faults.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    tab.set_viewport_size({"width": 1280, "height": 720})
    tab.mouse.move(0, 0)
    yield tab
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    tab.goto("about:blank")
    assert not faults


def pytest_configure():
    # Workers share the cores, so the matrix library's own threads would only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    expect_many_designs()
    if os.environ.get("GEARCAD_NEEDS_TOOLS"):
        import_module("cadquery")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    """Skips a test that gearcad stopped for want of the kernel."""
    try:
        return (yield)
    except ExportError as error:
        if "CAD kernel" in str(error):
            kernel()
        raise


def pytest_addoption(parser):
    parser.addoption("--designs", type=int, default=50, help="random designs to try")
