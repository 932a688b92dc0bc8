"""From a report in the inbox to what becomes of it."""

from playwright.sync_api import expect

from coordinator.demo.office import add_demo
from inbox.models import Outcome, Report
from navwarnings.asking import ask
from navwarnings.models import Message
from tests.browser.inspection import PHONE, look_at
from tests.browser.steps import click, outgoing, review
from tests.factories import OPERATOR, make_user
from tests.reports import WRECK_REPORT, mail, received

DROP = """([name, content]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([content], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def tick_all(page):
    for box in page.get_by_role("checkbox").all():
        box.check()


def test_from_a_dropped_mail_to_the_issued_warning(desk):
    desk.get_by_role("link", name="Inbox").click()
    desk.wait_for_load_state()
    desk.evaluate(DROP, ["wreck.eml", mail(attachments=[("scan.bin", bytes(range(256)))]).decode()])
    expect(desk.locator("#proposed")).to_contain_text("54-52.30N 002-21.40E")
    expect(desk.locator("#source pre mark.place").first).to_contain_text("54-52.30N")
    expect(desk.locator("#inbox-count")).to_have_text("1")
    look_at(desk, "report-questions")
    with desk.expect_download() as download:
        desk.get_by_role("link", name="scan.bin").click()
    assert download.value.path().read_bytes() == bytes(range(256))
    tick_all(desk)
    click(desk, "Review the warning")
    expect(desk.locator("#source")).to_contain_text("The fishing vessel")
    look_at(desk, "report-review")
    click(desk, "Issue")
    expect(desk.get_by_text("is issued.")).to_be_visible()
    desk.get_by_role("link", name=str(Report.objects.get())).click()
    expect(desk.locator("#decided")).to_contain_text("Warning issued")
    look_at(desk, "report-issued")


def test_a_pasted_report_stays_beside_the_editor(desk):
    desk.goto("/desk/inbox/")
    desk.get_by_label("Paste a report").fill(WRECK_REPORT)
    click(desk, "Read it")
    desk.get_by_role("link", name="Edit").click()
    expect(desk.locator("#source")).to_contain_text("The fishing vessel")
    desk.get_by_label("General area").fill("North Sea")
    desk.get_by_label("Remarks", exact=True).fill("Least depth 9 metres")
    expect(outgoing(desk)).to_contain_text("LEAST DEPTH 9 METRES")
    look_at(desk, "report-editor")
    review(desk)
    tick_all(desk)
    click(desk, "Issue")
    expect(desk.get_by_text("is issued.")).to_be_visible()
    assert Report.objects.get().outcome == Outcome.WARNING


def test_a_report_arrives_in_the_open_inbox_and_needs_no_warning(desk, series):
    desk.goto("/desk/inbox/")
    received(series, mail("Lunch is at noon.", subject="Lunch"))
    desk.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(desk.locator("#inbox-count")).to_have_text("1")
    desk.get_by_role("link", name="Lunch").click()
    desk.get_by_label("Why no warning is needed").fill("Not about the sea.")
    look_at(desk, "report-none")
    click(desk, "Close with no warning")
    expect(desk.locator("#closed")).to_contain_text("Not about the sea.")


def test_the_demos_inbox_on_a_laptop_and_on_a_phone(page, new_page, log_in):
    add_demo()
    submission = ask(Message.objects.get(stage="submitted"), OPERATOR, "Is the depth known?")
    chief, phone = make_user("chief", is_superuser=True), new_page(viewport=PHONE)
    restored, survey = (Report.objects.get(text__contains=each) for each in ("back on station", "survey"))
    screens = {"inbox": "/desk/inbox/", "report-survey": f"/desk/inbox/{survey.pk}/"}
    more = {
        "report-cancel": f"/desk/inbox/{restored.pk}/",
        "submission-asked": f"/desk/messages/{submission.pk}/confirm/",
    }
    for device, suffix, paths in ((page, "", screens | more), (phone, "-phone", screens)):
        log_in(device, chief)
        for name, path in paths.items():
            assert device.goto(path).ok
            look_at(device, name + suffix)
    page.goto(screens["report-survey"])
    page.get_by_role("link", name="Show").first.click()
    expect(page.locator("#source .shown")).to_be_focused()


def test_a_report_of_two_hazards_waits_until_both_are_warned_of(desk, series):
    text = "Fladen light 57-13.0N 001-13.0E is unlit. Also, a trawler sank in 57-20.0N 001-40.0E."
    report = received(series, text)
    desk.get_by_role("link", name="Inbox").click()
    desk.locator(f"a[href$='/{report.pk}/']").first.click()
    for count in (1, 2):
        expect(desk.locator("#proposed")).to_be_visible()
        look_at(desk, f"report-of-two-hazards-{count}")
        for question in desk.locator("#questions").get_by_role("checkbox").all():
            question.check()
        click(desk, "Review the warning")
        click(desk, "Issue")
        expect(desk.get_by_text("is issued.")).to_be_visible()
        expect(desk.get_by_text("still waits")).to_have_count(2 - count)
        look_at(desk, f"report-of-two-hazards-issued-{count}")
        desk.get_by_role("link", name=str(report)).first.click()

    expect(desk.locator("#decided")).to_contain_text("Warning issued")
    places = {each.subject: each.body for each in series.messages.in_force()}
    assert "FLADEN LIGHT 57-13.00N 001-13.00E UNLIT" in places["aid-casualty"]
    assert "57-20.00N 001-40.00E" in places["wreck"]
