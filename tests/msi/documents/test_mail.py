import base64
from datetime import UTC, datetime
from email import message_from_bytes, policy

import pytest
from compressed_rtf import compress

from msi.documents import Mail, open_document, problems
from tests.msi.documents.making import WRECK, compound, mail, outlook, png, read, sample, sentences, zipped

HEAD = "From: Master <master@example.org>\nDate:\nSubject: Report\n\n"
MIME = b"From: Master <master@example.org>\nSubject: Report\nMIME-Version: 1.0\n"
SENDER = {0x0C1A001F: "Capitán, Alfa", 0x0C1F001F: "/O=ORG/CN=ALFA", 0x5D01001F: "master@example.org"}


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
@pytest.mark.parametrize(
    ("charset", "transfer", "body"),
    [
        ("utf-8", "quoted-printable", b"Wreck in 55=C2=B010.00'N 002=C2=B0=\n30.00'E."),
        ("utf-8", "base64", base64.b64encode(WRECK.encode())),
        ("iso-8859-1", "8bit", WRECK.encode("latin-1")),
        ("us-ascii", "8bit", WRECK.encode()),
        ("no-such-thing", "8bit", WRECK.encode("cp1252")),
        ("utf-8; format=flowed", "8bit", WRECK.replace("N ", "N \n").encode()),
    ],
)
def test_a_body_is_decoded(charset, transfer, body, line_end):
    head = f"Content-Type: text/plain; charset={charset}\nContent-Transfer-Encoding: {transfer}\n\n"
    document = open_document((MIME + head.encode() + body).replace(b"\n", line_end))
    assert (document.text, document.problems) == (HEAD + WRECK, ())


def test_headers_are_decoded():
    data = (
        b"From: =?utf-8?q?Capit=C3=A1n?= <master@example.org>\nReply-To: agent@example.org\n"
        b"Subject: =?iso-8859-1?q?=C9pave?=\n au large\nDate: Tue, 10 Mar 2026 14:00:00 +0200\n"
        b"Message-ID: <2@example.org>\nIn-Reply-To: <1@example.org>\nAuto-Submitted: auto-replied\n\nText"
    )
    assert open_document(data).mail == Mail(
        "Capitán <master@example.org>",
        "agent@example.org",
        "Épave au large",
        "<2@example.org>",
        ("<1@example.org>",),
        datetime(2026, 3, 10, 12, tzinfo=UTC),
        is_automatic=True,
    )


@pytest.mark.parametrize("name", ["", "report.txt", "report.eml"])
@pytest.mark.parametrize(
    "text",
    [
        "From: Master\nTo: Coast guard\nPosition: 55-10N 002-30E\nSubject: Wreck\n\nMast showing.",
        "From: 0800\nTo: 1200\nFrom: 1400\nTo: 1700",
        "From Master ALFA\nSubject: Wreck\n\nMast showing.",
        "Received: from ALFA at 0800\nPosition: 55-10N 002-30E\n\nMast showing.",
        "Message-ID: <1@example.org>\nPosition: 55-10N 002-30E",
    ],
)
def test_text_that_looks_like_headers_loses_no_line(text, name):
    assert open_document(text.encode(), name).text == text


@pytest.mark.parametrize(
    ("plain", "html", "expected"),
    [
        ("Wreck,\n  as typed.", "<p>Wreck, as typed.</p>", "Wreck,\n  as typed."),
        ("On 19 20 March.", "On <s>19</s> 20 March.", "On 20 March."),
        ("A\n1\nB\n2", "<table><tr><td>A<td>1<tr><td>B<td>2</table>", "A\t1\nB\t2"),
        ("This mail needs an HTML viewer.", f"<p>{WRECK}</p>", WRECK),
    ],
)
def test_the_body_that_says_most_is_taken(plain, html, expected):
    assert read(mail(plain, html)).text == HEAD + expected


def test_attachments_are_read_at_depth_and_a_bad_one_costs_no_other():
    inner = mail("Inner.", all_zip=zipped({"a/times.csv": "North;0800", "__MACOSX/a/._times.csv": b"\0"}))
    document = open_document(
        mail(bad_pdf=b"%PDF-1.7 and no more", first_eml=inner, x_dat=sample("table.xls"))
    )
    assert document.text.startswith(
        f"{HEAD}See attached.\n\n===== Attachment: first.eml =====\n{HEAD}Inner.\n\n"
        "===== Attachment: times.csv =====\nNorth\t0800\n\n===== Attachment: x.dat =====\nArea\tDate"
    )
    assert document.problems[0].message == "“bad.pdf” is damaged, and was not read. Ask for it again."
    assert [each.name for each in document.attachments] == ["bad.pdf", "first.eml", "x.dat"]


def test_a_forwarded_mail_is_read():
    outer = message_from_bytes(mail(), policy=policy.default)
    outer.add_attachment(message_from_bytes(mail(WRECK), policy=policy.default))
    assert open_document(outer.as_bytes()).text.endswith(f".eml =====\n{HEAD}{WRECK}")


@pytest.mark.parametrize(("size", "expected"), [((200, 60), []), ((1200, 900), [problems.PICTURE])])
def test_a_picture_is_a_problem_but_a_logo_is_not(size, expected):
    message = message_from_bytes(mail(), policy=policy.default)
    message.add_related(png(*size), "image", "png", cid="<picture>")
    assert sentences(open_document(message.as_bytes())) == expected


def test_an_attachments_name_has_no_folder_and_no_tricks():
    [attachment] = open_document(mail(**{"../..\\gpj\u202e_txt": b"Text"})).attachments
    assert attachment.name == "gpj.txt"


def test_a_mail_that_is_cut_short_gives_what_it_has():
    document = open_document(mail(WRECK, notes_txt=b"Notes. " * 50)[:-100])
    assert WRECK in document.text
    assert sentences(document) == [problems.PARTLY_DAMAGED]


def test_an_encrypted_mail_still_has_its_sender():
    document = open_document(MIME + b"Content-Type: application/pkcs7-mime\n\nMIAGCSqG")
    assert (document.mail.sender, sentences(document)) == (
        "Master <master@example.org>",
        [problems.PROTECTED],
    )


def test_an_outlook_message_is_read_like_any_mail():
    inner = outlook({0x0037001F: "First", 0x1000001F: WRECK}, header_bytes=24)
    message = outlook(
        SENDER | {0x0037001F: "Épave\nBcc: x", 0x1000001F: "See attached.", 0x00390040: 134176176000000000},
        {0x3707001F: "día.csv", 0x37010102: b"North;0800"},
        {0x3001001F: "First", 0x3701000D: inner},
    )
    document = open_document(compound(message))
    assert document.text == (
        'From: "Capitán, Alfa" <master@example.org>\nDate: Tue, 10 Mar 2026 12:00:00 +0000\n'
        "Subject: Épave Bcc: x\n\nSee attached.\n\n===== Attachment: día.csv =====\nNorth\t0800\n\n"
        f"===== Attachment: First.eml =====\nFrom:\nDate:\nSubject: First\n\n{WRECK}"
    )
    assert document.problems == ()


@pytest.mark.parametrize(
    ("properties", "expected"),
    [
        ({0x1000001E: "Мыс".encode("cp1251"), 0x3FFD0003: 1251}, "Мыс"),
        ({0x10130102: "<p>Мыс</p>".encode("koi8-r"), 0x3FDE0003: 20866}, "Мыс"),
        ({0x1000001F: "On 19 20", 0x10090102: compress(rb"{\rtf1 On {\strike 19 }20}", True)}, "On 20"),
        (
            {
                0x10090102: compress(
                    rb"{\rtf1\fromhtml1 {\*\htmltag1 <p>}\htmlrtf {no\htmlrtf0 55\'b0{\*\htmltag2 <s>}9}}",
                    True,
                )
            },
            "55°",
        ),
    ],
    ids=["code page", "html", "rtf", "html in rtf"],
)
def test_each_kind_of_outlook_body_is_read(properties, expected):
    assert read(compound(outlook(SENDER | properties))).text.partition("\n\n")[2] == expected


def test_an_outlook_message_with_damaged_formatting_gives_its_plain_body():
    document = read(compound(outlook({0x1000001F: WRECK, 0x10090102: b"broken"})))
    assert document.text.endswith(WRECK)
    assert sentences(document) == [problems.PARTLY_DAMAGED]


def test_spaces_at_the_ends_of_lines_change_nothing():
    head = MIME + b"Content-Transfer-Encoding: quoted-printable\n\n"
    assert read(head.replace(b"\n", b"  \n") + b"Position: 55=B010'N").text == HEAD + "Position: 55°10'N"


def test_spaces_in_base64_are_not_damage():
    document = read(MIME + b"Content-Transfer-Encoding: base64\n\nV3Jl  \n \nY2s= \n")
    assert (document.text, document.problems) == (f"{HEAD}Wreck", ())
