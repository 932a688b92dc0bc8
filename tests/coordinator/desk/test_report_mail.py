"""Replying to a report, and forwarding it, from its page."""

import pytest
from django.urls import reverse

from broadcasts.delivery.sending import send_deliveries
from broadcasts.models import Delivery, DeliveryState
from inbox.drafting import draft_from
from inbox.models import NumberRequest, Outcome, OutgoingMail, Report
from navwarnings.issuing import issue
from navwarnings.models import Role
from tests.areas import box
from tests.desk_client import client_of
from tests.factories import OPERATOR, WRECK
from tests.mailboxes import mail_server  # noqa: F401
from tests.reports import mail, received
from tests.subscribers import subscribe

# ruff: noqa: F811

pytestmark = pytest.mark.usefixtures("mail_server")

HEADER_LIKE = "Bcc: other@example.org\nSubject: <script>alert(1)</script>\n\n.\nRCPT TO:<other@example.org>"


@pytest.fixture
def report(series):
    return received(series, mail())


def page(client, report):
    return client.get(reverse("desk:report", args=[report.pk]))


def post(client, action, report, **entries):
    data = {f"{action}-{name}": value for name, value in entries.items()}
    return client.post(reverse(f"desk:mail-{action}", args=[report.pk]), data, follow=True)


def offered_reply(client, report):
    return page(client, report).context["reply_form"]["text"].value()


def test_a_drafter_replies_but_is_not_offered_the_forward(series, report, mail_server, settings):
    settings.DEFAULT_FROM_EMAIL = "office@example.org"
    response = post(client_of("dan", Role.DRAFTER, series), "reply", report, text="What depth?")
    assert "Your reply is on its way to master@example.org." in response.text
    assert "Forward to a neighbour" not in response.text
    send_deliveries()
    [sent] = mail_server.mails
    assert (sent["From"], sent.get_content().strip()) == ("office@example.org", "What depth?")
    assert Report.objects.get().is_waiting


@pytest.mark.parametrize(
    ("action", "entries", "recipient"),
    [
        ("reply", {"text": HEADER_LIKE}, "master@example.org"),
        ("forward", {"address": "two@example.org", "note": HEADER_LIKE}, "two@example.org"),
    ],
    ids=["reply", "forward"],
)
def test_words_that_look_like_headers_or_markup_stay_text(
    ann, report, mail_server, action, entries, recipient
):
    shown = post(ann, action, report, **entries).text
    assert ("<script>alert" in shown, "&lt;script&gt;alert" in shown) == (False, True)
    send_deliveries()
    [sent] = mail_server.mails
    assert (sent.recipients, sent["Bcc"], sent["Subject"][-5:]) == ([recipient], None, "Wreck")
    assert sent.get_body().get_content().replace("\r\n", "\n").startswith(HEADER_LIKE)


@pytest.mark.parametrize("text", ["", " \n ", "a\0b", "x" * 10_001], ids=["empty", "blank", "NUL", "long"])
def test_a_reply_that_cannot_be_sent_is_marked(ann, report, text):
    response = post(ann, "reply", report, text=text)
    assert list(response.context["reply_form"].errors) == ["text"]
    assert not OutgoingMail.objects.exists()


@pytest.mark.parametrize(
    "address",
    [
        "",
        "NAVAREA II",
        "two@example.org, three@example.org",
        "two@example.org\r\nBcc: other@example.org",
        "=?utf-8?q?other=40example.org=2C?=@example.org",
    ],
)
def test_a_forward_to_a_wrong_address_keeps_the_note_and_the_report(ann, report, address):
    response = post(ann, "forward", report, address=address, note="Yours, we think.")
    assert list(response.context["forward_form"].errors) == ["address"]
    assert "Yours, we think." in response.text
    assert (Report.objects.get().is_waiting, OutgoingMail.objects.count()) == (True, 0)


def test_a_forward_after_a_colleagues_draft_is_refused(ann, report):
    draft_from(report, WRECK, OPERATOR)
    assert "Forward to a neighbour" not in page(ann, report).text
    assert post(ann, "forward", report, address="two@example.org").context["forward_form"].non_field_errors()
    assert not OutgoingMail.objects.exists()


def test_the_neighbour_whose_area_holds_the_place_is_proposed(ann, series, report):
    subscribe(series, "far@example.org", "Far", area=[box(40, 1, 42, 4).as_json()])
    assert page(ann, report).context["forward_form"]["address"].value() == ""
    subscribe(series, "near@example.org", "Near", area=[box(53, 1, 56, 4).as_json()])
    response = page(ann, report)
    assert response.context["forward_form"]["address"].value() == "near@example.org"
    assert ("in the area of Near." in response.text, "far@example.org" in response.text) == (True, True)


def test_a_forward_gives_the_time_of_receipt_and_stays_closed_if_it_is_abandoned(clock, ann, report):
    post(ann, "forward", report, address="two@example.org")
    words = OutgoingMail.objects.get().text
    assert words.startswith("NAVAREA I received this report at 101200 UTC MAR 2026, and passes it on")
    assert words.endswith(report.text)
    ann.post(reverse("desk:delivery-abandon", args=[Delivery.objects.get().pk]))
    assert "Abandoned" in page(ann, report).text
    assert Report.objects.get().outcome == Outcome.FORWARDED


def test_the_number_is_offered_until_a_mail_that_names_it_is_on_its_way(ann, report):
    post(ann, "reply", report, text="We are looking into it.")
    assert offered_reply(ann, report) == ""
    warning = issue(draft_from(report, WRECK, OPERATOR), OPERATOR)
    offered = offered_reply(ann, report)
    assert offered.endswith(warning.text)
    post(ann, "reply", report, text=offered)
    assert offered_reply(ann, report) == ""
    ann.post(reverse("desk:delivery-abandon", args=[OutgoingMail.objects.last().delivery_id]))
    assert offered_reply(ann, report) == offered


def test_the_page_says_why_a_mail_has_not_gone(ann, report, mail_server):
    mail_server.refusal = "550 No such user"
    post(ann, "reply", report, text="Thanks.")
    send_deliveries()
    assert "The mail server refused the address." in page(ann, report).text
    assert Delivery.objects.get().state == DeliveryState.PENDING


def test_telling_the_number_is_turned_on_and_off(ann, report):
    url = reverse("desk:mail-number", args=[report.pk])
    ann.post(url, {"wanted": "on"})
    assert page(ann, report).context["tells_number"]
    ann.post(url)
    assert not NumberRequest.objects.exists()


@pytest.mark.parametrize(
    "headers",
    [{"Return_Path": "<>"}, {"Auto_Submitted": "auto-replied"}, {"List_Id": "<news.example.org>"}],
    ids=["bounce", "out of office", "list"],
)
def test_a_program_cannot_be_told_the_number(ann, series, headers):
    report = received(series, mail(**headers))
    shown = page(ann, report).text
    assert ("Tell the sender the number" in shown, "A program sent this mail." in shown) == (False, True)
    assert ann.post(reverse("desk:mail-number", args=[report.pk]), {"wanted": "on"}).status_code == 400


def test_a_report_with_no_address_gets_no_reply(ann, series):
    report = received(series)
    assert "Send the reply" not in page(ann, report).text
    assert "This report has no e-mail address" in post(ann, "reply", report, text="Thanks.").text
    assert not OutgoingMail.objects.exists()


def test_without_a_mail_server_nothing_is_offered_or_closed(ann, report, settings):
    settings.EMAIL_CONFIGURED = False
    shown = page(ann, report).text
    assert ("No mail server is set up" in shown, "Send the reply" in shown) == (True, False)
    assert "No mail server is set up" in post(ann, "forward", report, address="two@example.org").text
    assert Report.objects.get().is_waiting
