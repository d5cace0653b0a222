"""The real command, and headless Chromium to drive it."""

import re
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect, sync_playwright

from memcalc.editor.unsaved import Unsaved

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
# The address bar's hidden pages cost each window more than a second. This list replaces Playwright's own, so it repeats
# those of its features that reach the network or delay input.
UNUSED = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "SpareRendererForSitePerProcess"]
UNUSED += ["OptimizationHints", "NetworkTimeServiceQuerying", "PreconnectToSearch", "AimEnabled", "LensOverlay"]
UNUSED += ["MediaRouter", "HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "Translate", "PaintHolding"]
UNUSED += ["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose"]
FLAGS = [*OFFLINE, f"--disable-features={','.join(UNUSED)}"]
SCREEN = {"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce"}
PATIENCE_MS = 60_000
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    if CHROMIUM is None:
        pytest.skip("the editor's browser tests need chromium on PATH")
    file = tmp_path_factory.mktemp("obra") / "obra.yaml"
    command = [sys.executable, "-m", "memcalc", "serve", str(file), "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
            with sync_playwright() as playwright:
                yield file, address, playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS)
        finally:
            server.terminate()


@pytest.fixture
def file(served):
    """That of the served project, in an empty folder and with no draft."""
    for path in [*served[0].parent.iterdir(), *Unsaved(served[0]).path.parent.glob("*.json")]:
        path.unlink()
    return served[0]


@pytest.fixture
def visit(served, file):
    _, address, browser = served
    pages, troubles = [], []

    def opened(text=None, locale="en", beside=None):
        """In a browser with nothing stored, or as another tab `beside` a page."""
        if text:
            file.write_text(text, encoding="utf-8")
        tabs = beside.context if beside else browser.new_context(**SCREEN, locale=locale)
        pages.append(page := tabs.new_page())
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", troubles.append)
        page.on("dialog", lambda dialog: dialog.accept())
        page.on("request", lambda request: address not in request.url and troubles.append(request.url))
        page.goto(address)
        return page

    yield opened
    for page in pages:
        page.context.close()
    assert troubles == []
