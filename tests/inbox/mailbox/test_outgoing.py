from datetime import timedelta

import pytest

from broadcasts.delivery.sending import send_deliveries
from inbox import outgoing
from inbox.drafting import draft_from
from inbox.forwarding import forward, neighbours
from inbox.mailbox.collecting import collect
from inbox.models import Mailbox, NumberRequest, Outcome, OutgoingMail, Report, Via
from inbox.receiving import receive
from inbox.replying import reply, set_telling_number
from msi.geometry import Geometry
from navwarnings.errors import InvalidInputError, NotAllowedError, WrongStageError
from navwarnings.issuing import issue
from navwarnings.models import Role
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR, WRECK, make_actor
from tests.mailboxes import make_mail, make_mailbox
from tests.subscribers import subscribe

pytestmark = pytest.mark.usefixtures("mail_server")


def received(series, mail=None, **headers):
    return receive(series, mail or make_mail(**headers), OPERATOR, via=Via.UPLOAD, name="mail.eml")


def warn(report):
    return issue(draft_from(report, WRECK, OPERATOR), OPERATOR)


def square(south, west):
    corners = [[south + 2, west], [south + 2, west + 2], [south, west + 2], [south, west]]
    return [{"type": "area", "positions": corners}]


def test_a_reply_joins_the_senders_thread_and_is_answered_to_the_mailbox(series, mail_server):
    make_mailbox(series)
    earlier = [f"<{number}@example.org>" for number in range(30)]
    headers = {"Message_ID": "<last@example.org>", "References": " ".join(earlier)}
    report = received(series, subject="Épave", Reply_To="Bridge <bridge@example.org>", **headers)
    for _ in range(2):
        reply(report, make_actor("dan", Role.DRAFTER, series), "Quelle est sa position ?")
    send_deliveries()
    [mail] = mail_server.mails
    assert (mail.recipients, mail["Reply-To"]) == (["bridge@example.org"], "reports@example.org")
    assert (mail["Subject"], mail["In-Reply-To"]) == ("Re: Épave", "<last@example.org>")
    assert mail["References"].split() == [earlier[0], *earlier[-18:], "<last@example.org>"]
    assert (mail.get_content().strip(), mail["Auto-Submitted"]) == ("Quelle est sa position ?", None)
    assert (report.events.last().step, report.events.last().detail) == ("replied", "bridge@example.org")


@pytest.mark.parametrize(
    "header",
    [
        b"Subject: =?utf-8?q?Wreck=0D=0ABcc:_other@example.org?=",
        b"Subject: =?utf-8?q?=3D=3Futf-8=3Fq=3FA=3D0D=3D0ABcc:=5Fother@example.org=3F=3D?=",
        b"Message-ID: <=?utf-8?q?a=0D=0ABcc:_other@example.org?=>",
        b"Message-ID: <a@example.org>\r\nReferences: <b\xe9@example.org>\r\n Bcc: other@example.org",
        b"Reply-To: master@example.org, other@example.org",
        b"Reply-To: =?utf-8?q?other=40example.org=2C?= <master@example.org>",
        b"Reply-To: not an address",
    ],
)
def test_a_senders_header_adds_no_header_and_no_recipient(series, mail_server, header):
    reply(received(series, b"From: master@example.org\r\n%s\r\n\r\nWreck." % header), OPERATOR, "Thanks.")
    send_deliveries()
    [mail] = mail_server.mails
    assert (mail.recipients, mail["Bcc"]) == (["master@example.org"], None)
    assert not any("\n" in value for value in mail.values())


def test_long_and_foreign_headers_are_sent(series, mail_server):
    subject, mail_id = "Затонувшее судно " * 30, f"<{'a' * 800}@example.org>"
    source = f"From: master@bücher.example\r\nSubject: {subject}\r\nMessage-ID: {mail_id}\r\n\r\n{'é' * 3000}"
    report = receive(series, source.encode(), OPERATOR, via=Via.UPLOAD, name="доклад.eml")
    reply(report, OPERATOR, "Спасибо.")
    forward(report, OPERATOR, "two@example.org")
    send_deliveries()
    forwarded, answer = sorted(mail_server.mails, key=lambda mail: mail.recipients, reverse=True)
    assert (answer.recipients, answer["In-Reply-To"].strip()) == (["master@xn--bcher-kva.example"], mail_id)
    assert answer["Subject"].strip().startswith("Re: Затонувшее судно")
    assert [each.get_filename() for each in forwarded.iter_attachments()] == ["доклад.eml"]


def test_a_reply_needs_an_address_and_a_mail_server(series, settings):
    with pytest.raises(InvalidInputError, match="no e-mail address"):
        reply(
            receive(series, "A wreck.", OPERATOR, via=Via.PASTE, sender="By telephone"), OPERATOR, "Thanks."
        )
    settings.EMAIL_CONFIGURED = False
    with pytest.raises(WrongStageError, match="No mail server"):
        reply(received(series), OPERATOR, "Thanks.")


def test_a_mail_that_fails_is_an_alarm_and_is_tried_again(clock, series, mail_server):
    mail_server.refusal = "450 Try later"
    reply(received(series), OPERATOR, "Thanks.")
    send_deliveries()
    clock.shift(timedelta(minutes=3))
    assert "deliveries-stuck" in [alarm.code for alarm in current_alarms([series])]
    mail_server.refusal = None
    send_deliveries()
    assert len(mail_server.mails) == 1
    assert "deliveries-stuck" not in [alarm.code for alarm in current_alarms([series])]


def test_a_mailbox_tells_people_the_number_but_never_a_program(mailbox, account, mail_server):
    Mailbox.objects.update(tells_number=True)
    account.deliver(
        make_mail("Wreck"),
        make_mail("Declined"),
        make_mail("Automatic", Auto_Submitted="auto-generated"),
        make_mail("List", Precedence="bulk"),
    )
    collect(mailbox.pk)
    set_telling_number(Report.objects.get(title="Declined"), OPERATOR, wanted=False)
    with pytest.raises(InvalidInputError, match="no automatic answer"):
        set_telling_number(Report.objects.get(title="Automatic"), OPERATOR, wanted=True)
    assert not OutgoingMail.objects.exists()
    first, *_ = map(warn, Report.objects.order_by("pk"))
    send_deliveries()
    [mail] = mail_server.mails
    assert (mail["Subject"], mail["Auto-Submitted"]) == ("Re: Wreck", "auto-replied")
    assert f"We have issued {first}:" in mail.get_content()


def test_a_fault_in_telling_the_number_stops_no_warning(series, monkeypatch):
    NumberRequest.objects.create(report=(report := received(series)))
    monkeypatch.setattr(outgoing, "send", None)
    assert warn(report).is_issued
    assert not report.events.filter(step="replied").exists()


def test_a_forward_carries_the_original_and_closes_the_report(series, mail_server):
    subscribe(series, "two@example.org", "NAVAREA II")
    original = make_mail(files=[("photo.jpg", bytes(range(256)))])
    report = received(series, original)
    forward(report, OPERATOR, "two@example.org", "Yours, we think.")
    with pytest.raises(WrongStageError):
        forward(report, OPERATOR, "two@example.org")
    send_deliveries()
    [mail] = mail_server.mails
    assert (mail.recipients, mail["Subject"]) == (["two@example.org"], "Fwd: Derelict")
    assert mail.get_body().get_content().startswith("Yours, we think.")
    assert [each.get_content() for each in mail.iter_attachments()] == [original]
    report.refresh_from_db()
    assert (report.outcome, report.reason) == (Outcome.FORWARDED, "NAVAREA II <two@example.org>")


@pytest.mark.parametrize(
    "address",
    ["", "a@example.org, b@example.org", "a@example.org\nBcc: b@example.org", "Reports@example.org"],
)
def test_a_forward_that_is_refused_leaves_the_report_waiting(series, address):
    make_mailbox(series)
    with pytest.raises(InvalidInputError):
        forward(received(series), OPERATOR, address)
    assert (Report.objects.get().is_waiting, OutgoingMail.objects.count()) == (True, 0)


def test_a_drafter_may_not_forward(series):
    with pytest.raises(NotAllowedError):
        forward(received(series), make_actor("dan", Role.DRAFTER, series), "two@example.org")


def test_the_neighbour_whose_area_holds_the_place_comes_first(series):
    subscribe(series, "a@example.org", "Everywhere")
    subscribe(series, "b@example.org", "North", area=square(60, 2))
    subscribe(series, "c@example.org", "South", area=square(40, 2))
    place = Geometry.from_json({"type": "point", "positions": [[41, 3]]})
    found = [(each.name, each.is_concerned) for each in neighbours(series, [place])]
    assert found == [("South", True), ("Everywhere", False), ("North", False)]
