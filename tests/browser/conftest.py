import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.pages import Visitor
from tests.services import Site

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    names = (
        os.environ.get("TREEWRIGHT_TEST_CHROMIUM", ""),
        "chromium",
        "chromium-browser",
        "google-chrome",
    )
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        pytest.skip("no Chromium on PATH: install it, or name it in TREEWRIGHT_TEST_CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture(scope="session")
def shared_site(tmp_path_factory, browser):
    """With the demo as project 1. `cookies` sign the owner in."""
    with Site(tmp_path_factory.mktemp("site"), demo=True, TREEWRIGHT_TRAINING_EFFORT="0.3") as site:
        first = Visitor(browser, site)
        first.page.goto(site.sign_in_link)
        first.sees("Harbour stories")
        site.cookies = first.context.cookies()
        first.context.close()
        site.wait_for_jobs()
        site.api("treebanks/1/", {"learns": False}, "PATCH")
        yield site


@pytest.fixture
def site(shared_site):
    return shared_site


@pytest.fixture
def visit(browser):
    """Opens a site in a new browser context. A script error or an outside request fails."""
    visitors = []

    def open_site(site, **options):
        visitors.append(Visitor(browser, site, **options))
        return visitors[-1]

    yield open_site
    for visitor in visitors:
        visitor.context.close()
    assert [fault for visitor in visitors for fault in visitor.faults] == []
