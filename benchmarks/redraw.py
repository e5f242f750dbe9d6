"""Prints the median seconds from a keystroke on the design page to its new drawing."""

import shutil
import socket
import subprocess
import sys
from statistics import median

from playwright.sync_api import sync_playwright

EDIT = """text => new Promise(resolve => {
    const input = document.querySelector('input[data-key="backlash"]');
    const start = performance.now();
    const drawn = () => requestAnimationFrame(() => resolve(performance.now() - start));
    const watcher = new MutationObserver(() => (watcher.disconnect(), drawn()));
    watcher.observe(document.querySelector(".player"), {childList: true});
    input.value = text;
    input.dispatchEvent(new Event("input"));
})"""

with socket.create_server(("127.0.0.1", 0)) as probe:
    port = probe.getsockname()[1]
command = [sys.executable, "-m", "gearcad", "serve", "--no-browser", "--port", str(port)]
with subprocess.Popen(command, stdout=subprocess.PIPE) as server, sync_playwright() as playwright:
    try:
        server.stdout.readline()
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(f"http://127.0.0.1:{port}/")
        page.locator(".q-select", has_text="example").click()
        page.get_by_role("option", name="planetary", exact=True).click()
        page.wait_for_selector(".stage")
        times = []
        for step in range(11):
            page.wait_for_timeout(700)
            times.append(page.evaluate(EDIT, f"0.{step + 11}") / 1000)
    finally:
        server.terminate()
print(median(times))
