"""Small files of each format, made byte by byte."""

import io
import struct
import zipfile
import zlib
from email.message import EmailMessage
from pathlib import Path

from msi.documents.readers import read_as
from msi.documents.signatures import format_of

FILES = Path(__file__).parent / "files"
WRECK = "Wreck in 55°10.00'N 002°30.00'E."
_END, _FREE = 0xFFFFFFFE, 0xFFFFFFFF


def read(data, name="file"):
    """One file without its attachments, and in this process, which is quicker."""
    *_, document = read_as(format_of(data, name), data, name)
    return document


def sentences(document):
    return [each.sentence for each in document.problems]


def sample(name):
    return (FILES / name).read_bytes()


def mail(body="See attached.", html=None, **attachments):
    """Each keyword is a file's name, with "_" for the dot."""
    message = EmailMessage()
    message["From"], message["Subject"] = "Master <master@example.org>", "Report"
    message.set_content(body)
    if html:
        message.add_alternative(html, subtype="html")
    for name, data in attachments.items():
        message.add_attachment(data, "application", "octet-stream", filename=name.replace("_", "."))
    return message.as_bytes()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method, compresslevel=1) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def changed(data, part, change):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    return zipped(members | {part: change(members[part].decode())})


def docx(body, prologue="", **parts):
    def links(targets):
        each = (f'<Relationship Id="{kind}" Type="x/{kind}" Target="{to}"/>' for kind, to in targets.items())
        return f"<Relationships>{''.join(each)}</Relationships>"

    return zipped(
        {
            "[Content_Types].xml": "<Types/>",
            "_rels/.rels": links({"officeDocument": "word/document.xml"}),
            "word/_rels/document.xml.rels": links({kind: f"{kind}.xml" for kind in parts}),
            "word/document.xml": f'{prologue}<document xmlns="urn:word"><body>{body}</body></document>',
            **{f"word/{kind}.xml": f"<part>{xml}</part>" for kind, xml in parts.items()},
        }
    )


def png(width, height):
    return b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + struct.pack(">II", width, height) + b"\x08\x02" + bytes(7)


def pdf(*pages, page="", catalog="", trailer="", more=()):
    """A page is its content, as text or already packed. The objects of `more` are numbered from 4."""
    first = 4 + len(more)
    kids = " ".join(f"{first + 2 * number} 0 R" for number in range(len(pages)))
    objects = [
        f"<</Type/Catalog/Pages 2 0 R{catalog}>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>",
        "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
        *more,
    ]
    for content in pages:
        packed = content if isinstance(content, bytes) else zlib.compress(content.encode("cp1252"))
        objects += [
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F 3 0 R>>>>"
            f"/Contents {len(objects) + 2} 0 R{page}>>",
            f"<</Filter/FlateDecode/Length {len(packed)}>>stream\n{packed.decode('latin-1')}\nendstream",
        ]
    text, places = "%PDF-1.7\n", ""
    for number, each in enumerate(objects, start=1):
        places += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{each}\nendobj\n"
    size = len(objects) + 1
    text += (
        f"xref\n0 {size}\n0000000000 65535 f \n{places}"
        f"trailer<</Size {size}/Root 1 0 R{trailer}>>\nstartxref\n{len(text)}\n%%EOF\n"
    )
    return text.encode("latin-1")


def at(x, y, text, state=""):
    return f"q BT /F 10 Tf {state} {x} {y} Td ({text}) Tj ET Q\n"


def compound(tree):
    """A compound file ([MS-CFB]) from nested dictionaries of streams, each shorter than 4,096 bytes."""
    entries, small, small_chain = [], bytearray(), []

    def chain(first, count):
        return [*range(first + 1, first + count), _END][:count]

    def add(name, content):
        entry = {"name": name, "kind": 1, "next": _FREE, "child": _FREE, "start": _END, "size": 0}
        entries.append(entry)
        number = len(entries) - 1
        if isinstance(content, dict):
            holder, link = entry, "child"
            for key in sorted(content, key=lambda key: (len(key), key.upper())):
                holder[link] = child = add(key, content[key])
                holder, link = entries[child], "next"
        else:
            entry.update(kind=2, start=len(small_chain) if content else _END, size=len(content))
            small_chain.extend(chain(len(small_chain), -(-len(content) // 64)))
            small.extend(content + bytes(-len(content) % 64))
        return number

    add("Root Entry", tree)
    entries[0].update(kind=5, start=1, size=len(small))
    directory = b"".join(
        struct.pack(
            "<64sHBB3I36xIQ",
            *(each["name"].encode("utf-16-le"), 2 * len(each["name"]) + 2, each["kind"], 1),
            *(_FREE, each["next"], each["child"], each["start"], each["size"]),
        )
        for each in entries
    )
    table, body, starts = [0xFFFFFFFD], b"", []
    for data, filler in (
        (small, b"\0"),
        (struct.pack(f"<{len(small_chain)}I", *small_chain), b"\xff"),
        (directory, b"\0"),
    ):
        starts.append(len(table))
        table += chain(len(table), -(-len(data) // 512))
        body += data + filler * (-len(data) % 512)
    header = struct.pack(
        "<8s16x5H10x9I",
        *(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 0x3E, 3, 0xFFFE, 9, 6),
        *(1, starts[2], 0, 4096, starts[1], starts[2] - starts[1], _END, 0, 0),
    )
    return header.ljust(512, b"\xff") + struct.pack(f"<{len(table)}I", *table).ljust(512, b"\xff") + body


def outlook(properties, *attachments, header_bytes=32):
    """The streams of a message or an attachment. A key is a property's tag and type."""
    tree, table = {}, bytes(header_bytes)
    for key, value in properties.items():
        if isinstance(value, int):
            table += struct.pack("<IIQ", key, 6, value)
        else:
            tree[f"__substg1.0_{key:08X}"] = data = (
                value.encode("utf-16-le") if isinstance(value, str) else value
            )
            table += struct.pack("<IIQ", key, 6, len(data))
    for number, each in enumerate(attachments):
        tree[f"__attach_version1.0_#{number:08X}"] = outlook(each, header_bytes=8)
    return tree | {"__properties_version1.0": table}
