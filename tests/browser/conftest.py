"""Chromium on the live server. Any console error, and so any breach of the CSP, fails the test."""

import shutil

import pytest
from django.conf import settings
from django.test import Client

from navwarnings.models import Role
from tests.factories import make_user
from tests.requirements import require

CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome")
OFFLINE_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
LAPTOP = {"width": 1366, "height": 768}
TIMEOUT_MS = 20_000


@pytest.fixture(scope="module")
def browser():
    chromium = next(filter(None, map(shutil.which, CHROMIUM_NAMES)), None)
    require(chromium, "Chromium")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=TIMEOUT_MS)
    # Playwright keeps an event loop in this thread, which Django would take for async code.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE_FLAGS)
        yield browser
        browser.close()


@pytest.fixture
def console_errors():
    """A test that provokes an error on purpose checks this list, then clears it."""
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def new_page(browser, live_server, console_errors):
    """Open a page in a browser profile of its own. Keywords are those of Playwright's new_context."""
    contexts = []

    def record(message):
        if message.type == "error":
            console_errors.append(f"{message.text} ({message.location['url']})")

    def open_page(**options):
        context = browser.new_context(**{"base_url": live_server.url, "viewport": LAPTOP, **options})
        context.set_default_timeout(TIMEOUT_MS)
        context.on("console", record)
        context.on("weberror", lambda failure: console_errors.append(str(failure.error)))
        contexts.append(context)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def log_in(live_server):
    """log_in(page, user) gives the page a session without going through the form."""

    def give_session(page, user):
        client = Client()
        client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
        name = settings.SESSION_COOKIE_NAME
        page.context.add_cookies(
            [{"name": name, "value": client.cookies[name].value, "url": live_server.url}]
        )

    return give_session


@pytest.fixture
def desk(page, log_in, series):
    """The watch, as a coordinator of `series` sees it."""
    log_in(page, make_user("ann", Role.COORDINATOR, series))
    page.goto("/desk/")
    return page
