"""Ways of looking at a page."""

import os
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe

PHONE = {"width": 375, "height": 740}
THEMES = ("night", "day")


def set_theme(page, theme):
    page.emulate_media(color_scheme="dark" if theme == "night" else "light")
    page.locator(f"html[data-theme={theme}]").wait_for()


def assert_accessible(page):
    """No serious or critical finding from axe, by day or by night."""
    for theme in THEMES:
        set_theme(page, theme)
        findings = [
            f"{theme}: {violation['id']} at {node['target']}: {node['failureSummary']}"
            for violation in Axe().run(page).response["violations"]
            if violation["impact"] in ("serious", "critical")
            for node in violation["nodes"]
        ]
        assert not findings, "\n".join(findings)


def screenshot(page, name, *, full_page=False):
    """Save the page in both themes to the folder that SCREENSHOTS names, if it names one."""
    if not (folder := os.environ.get("SCREENSHOTS")):
        return
    for chart in page.locator("warning-chart:visible").all():
        chart.and_(page.locator("[data-coastline]")).wait_for()
    for theme in THEMES:
        set_theme(page, theme)
        page.screenshot(path=Path(folder) / f"{name}-{theme}.png", full_page=full_page)


def look_at(page, name):
    """What every screen must pass: axe, and no sideways scrolling."""
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    screenshot(page, name)
