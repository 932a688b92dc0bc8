"""A ZIP file: a folder of attachments, or a document that is stored as one."""

import io
import mimetypes
from zipfile import ZipFile, ZipInfo

from msi.documents import limits, problems
from msi.documents.document import Attachment, Document
from msi.documents.names import file_name
from msi.documents.package import Package

_ENCRYPTED = 0x1
_SYSTEM_FILES = {".DS_Store", "Thumbs.db", "desktop.ini"}


def read(data: bytes, name: str) -> Document:
    archive = ZipFile(io.BytesIO(data))
    names = set(archive.namelist())
    if {"[Content_Types].xml", "_rels/.rels"} <= names:
        return _office(Package(archive), data, name)
    if {"content.xml", "META-INF/manifest.xml"} <= names:
        from msi.documents import opendocument

        return opendocument.read(Package(archive), name)
    return _folder(archive, name)


def _office(package: Package, data: bytes, name: str) -> Document:
    main = next(iter(package.related("", "officeDocument")), "")
    if main.startswith("word/"):
        from msi.documents import docx

        return docx.read(package, main, name)
    if main.startswith("xl/") and main.endswith(".xml"):
        from msi.documents import xlsx

        return xlsx.read(package, main, data, name)
    raise problems.UnreadableError(problems.UNKNOWN if main else problems.DAMAGED)


def _folder(archive: ZipFile, archive_name: str) -> Document:
    attachments, found = [], []
    room = limits.MAX_UNPACKED_BYTES
    members = [member for member in archive.infolist() if _is_content(member)]
    for number, member in enumerate(members[: limits.MAX_ATTACHMENTS], start=1):
        name = file_name(member.filename, f"attachment-{number}")
        try:
            data = _unpacked(archive, member, room)
        except problems.UnreadableError as error:
            found.append(problems.problem(error.sentence, name, **error.parameters))
        else:
            room -= len(data)
            media_type = mimetypes.guess_type(name)[0] or "application/octet-stream"
            attachments.append(Attachment(name, media_type, data))
    if len(members) > limits.MAX_ATTACHMENTS:
        found.append(problems.problem(problems.TOO_MANY_PARTS, archive_name, limit=limits.MAX_ATTACHMENTS))
    return Document(problems=tuple(found), attachments=tuple(attachments))


def _is_content(member: ZipInfo) -> bool:
    path = member.filename.split("/")
    return bool(path[-1]) and path[0] != "__MACOSX" and path[-1] not in _SYSTEM_FILES


def _unpacked(archive: ZipFile, member: ZipInfo, room: int) -> bytes:
    if member.flag_bits & _ENCRYPTED:
        raise problems.UnreadableError(problems.PROTECTED)
    if member.file_size > limits.MAX_FILE_BYTES:
        raise problems.UnreadableError(problems.TOO_LARGE, limit=limits.MAX_FILE_BYTES // 1_000_000)
    if member.file_size > room:
        limit = limits.MAX_UNPACKED_BYTES // 1_000_000
        raise problems.UnreadableError(problems.UNPACKS_TOO_LARGE, limit=limit)
    try:
        with archive.open(member) as file:
            # With no size, zipfile unpacks everything before it looks at the size that was declared.
            return file.read(member.file_size + 1)
    except NotImplementedError:
        raise problems.UnreadableError(problems.UNKNOWN) from None
    except Exception:  # Each way of packing has errors of its own.
        raise problems.UnreadableError(problems.DAMAGED) from None
