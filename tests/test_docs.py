"""The manual stays true."""

import re

import pytest

from msi.catalogue import RULES
from tests.processes import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_library_example_runs():
    [example] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/reading.md").read_text(), re.S)
    names = {}
    exec(example, names)
    assert names["reading"].series == "NAVAREA I"


def test_every_finding_and_every_setting_is_explained():
    names = ("reading.md", "weather.md", "relaying.md", "forwarding.md")
    pages = "".join((ROOT / "docs" / name).read_text() for name in names)
    assert [rule.code for rule in RULES if f"`{rule.code}`" not in pages] == []
    source = "".join((ROOT / "coordinator" / name).read_text() for name in ("settings.py", "environment.py"))
    settings = set(re.findall(r'"(NAVWARN_\w+|\w+_URL)"', source))
    assert settings == set(re.findall(r"^\| `([A-Z_]+)` \|", (ROOT / "docs/deploying.md").read_text(), re.M))
