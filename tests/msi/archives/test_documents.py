from datetime import UTC, datetime
from email.message import EmailMessage

from msi.archives.entries import BadRow, Entry, NoMessage

WRECK = "NAVAREA I 7/26\nNORTH SEA.\nWRECK IN 54-48.2N 002-11.6E."
BUOY = "NAVAREA I 8/26\nIRISH SEA.\nBUOY 53-40.0N 004-50.0W UNLIT."
NOON = datetime(2026, 3, 4, 12, tzinfo=UTC)


def mail(body, **attachments):
    message = EmailMessage()
    message["From"], message["Subject"], message["Date"] = "watch@example.org", "Warnings", NOON
    message.set_content(body)
    for name, content in attachments.items():
        message.add_attachment(content, "application", "octet-stream", filename=name.replace("_", "."))
    return message.as_bytes()


def test_a_mail_gives_its_messages_with_its_time_and_without_its_headers_or_signature(read):
    entries = read("a.eml", mail(f"{WRECK}\n\n{BUOY}\n-- \nThe watch"))
    assert [(entry.text, entry.issued_at) for entry in entries] == [(WRECK, NOON), (BUOY, NOON)]


def test_attachments_are_read_and_one_that_cannot_be_is_a_bad_row(read):
    bad, note, entry = read(
        "a.eml", mail("See the files.", a_txt=WRECK.encode(), b_png=b"\x89PNG" + bytes(99))
    )
    assert (type(bad), "b.png" in bad.reason, type(note)) == (BadRow, True, NoMessage)
    assert entry == Entry("a.txt, line 1", WRECK, NOON)


def test_each_mail_of_a_mailbox_file_is_read(read):
    box = b"".join(
        b"From watch@example.org Wed Mar  4 12:00:00 2026\n%b\n" % mail(text) for text in (WRECK, BUOY)
    )
    assert [(entry.place, entry.text) for entry in read("a.mbox", box)] == [
        ("mail 1, line 1", WRECK),
        ("mail 2, line 1", BUOY),
    ]


def test_a_web_page_gives_its_messages(read):
    page = "".join(f"<p>{text.replace(chr(10), '<br>')}</p>" for text in (WRECK, BUOY))
    assert [entry.text for entry in read("a.html", f"<html><body>{page}</body></html>")] == [WRECK, BUOY]


def test_a_table_with_a_header_is_a_log(read):
    page = (
        "<h1>In force</h1><table><tr><th>No</th><th>Issued</th><th>Text</th></tr>"
        "<tr><td>7/26</td><td>2026-03-04 12:00</td>"
        '<td>"HERON" ADRIFT IN<br>54-48.2N 002-11.6E.</td></tr></table>'
    )
    [entry] = read("a.html", page)
    assert (entry.number, entry.issued_at, entry.text) == (7, NOON, '"HERON" ADRIFT IN 54-48.2N 002-11.6E.')
