from playwright.sync_api import expect

from coordinator.demo.areas import add_named_areas
from registers.models import NamedArea
from tests.browser.inspection import look_at
from tests.browser.steps import click
from tests.factories import OPERATOR

FILE = """Name;Kind;Outline
Dogger Bank;locality;56-00N 001-00E, 56-00N 005-00E, 54-00N 002-00E
Viking Bank;locality;61-00N 002-00E, 61-00N 003-00E, 60-00N 003-00E, 60-00N 002-00E
"""


def choose(page, text):
    page.get_by_label("File").set_input_files(
        {"name": "areas.csv", "mimeType": "text/csv", "buffer": text.encode()}
    )


def test_areas_are_imported_after_a_preview_then_changed_and_deleted(desk):
    add_named_areas(OPERATOR)
    desk.goto("/desk/registers/areas/")
    look_at(desk, "named-areas")
    desk.get_by_role("link", name="Import from a file").click()
    look_at(desk, "named-areas-import")

    choose(desk, f"{FILE}Utsira;locality;59-30N 004-00E, 59-70N 005-00E, 59-00N 005-00E")
    expect(desk.get_by_text("Row 4 (UTSIRA):")).to_be_visible()
    expect(desk.get_by_role("button", name="Import")).to_have_count(0)
    look_at(desk, "named-areas-faults")

    choose(desk, FILE)
    expect(desk.get_by_role("button", name="Import 2 areas")).to_be_visible()
    look_at(desk, "named-areas-preview")
    click(desk, "Import 2 areas")
    expect(desk.get_by_text("New: 1. Replaced: 1.")).to_be_visible()

    desk.get_by_role("link", name="VIKING BANK").click()
    desk.get_by_label("Name").fill("Bergen Bank")
    click(desk, "Save and plot")
    expect(desk.get_by_role("heading", name="BERGEN BANK")).to_be_visible()
    look_at(desk, "named-area")
    desk.on("dialog", lambda dialog: dialog.accept())
    click(desk, "Delete")
    expect(desk.get_by_text("BERGEN BANK has been deleted.")).to_be_visible()
    assert not NamedArea.objects.filter(name__in=["VIKING BANK", "BERGEN BANK"]).exists()
