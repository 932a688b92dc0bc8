"""The flags by which `read` and `import_messages` are told what a file does not say itself."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, tzinfo
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

from django.core.management.base import CommandError

from msi.archives.dates import Clock
from msi.archives.entries import DateOrder, Options, Role, RowError
from msi.decoding import from_shell
from msi.reader.heading import series_name


def add_archive_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--series", type=series_name, metavar="NAME", help="the series of messages that name none"
    )
    parser.add_argument(
        "--timezone",
        "--time-zone",
        type=_zone,
        metavar="ZONE",
        help="of times that state none, such as Europe/Oslo or +01:00; UTC by default",
    )
    parser.add_argument("--date-order", choices=list(DateOrder), help="settles dates such as 03/04/2026")
    parser.add_argument(
        "--column",
        type=_column,
        action="append",
        default=[],
        metavar="ROLE=HEADER",
        help=f"name a column by its header or letter, or by nothing for none. Roles: {', '.join(Role)}",
    )
    parser.add_argument(
        "--issued-at", metavar="TIME", help="of messages that state none, such as 2026-03-10T12:00Z"
    )
    parser.add_argument(
        "--alias",
        type=_alias,
        action="append",
        default=[],
        metavar="WRITTEN=SERIES",
        help="another spelling of a series' name",
    )
    parser.add_argument("--encoding", help="the file's encoding, where it cannot be told")


def archive_options(flags: Mapping[str, Any]) -> Options:
    options = Options(
        encoding=flags["encoding"],
        zone=flags["timezone"],
        date_order=flags["date_order"] and DateOrder(flags["date_order"]),
        series=flags["series"],
        columns=dict(flags["column"]),
        aliases=dict(flags["alias"]),
    )
    try:
        return replace(options, issued_at=Clock(options).read(flags["issued_at"]))
    except RowError as error:
        raise CommandError(f"--issued-at: {error}.") from error


def _alias(flag: str) -> tuple[str, str]:
    written, _, series = map(series_name, from_shell(flag).partition("="))
    if not (written and series):
        raise ArgumentTypeError('write WRITTEN=SERIES, such as "SKARV NAV WARN=SKARVGRAD"')
    return written, series


def _zone(name: str) -> tzinfo:
    if known := next((zone for zone in available_timezones() if zone.lower() == name.lower()), None):
        return ZoneInfo(known)
    offset = name.upper().removeprefix("UTC")
    try:
        zone = datetime.fromisoformat(f"2000-01-01T00:00{offset[0]}{offset[1:].zfill(2)}").tzinfo
    except (ValueError, IndexError):
        zone = None
    if zone is None:
        raise ArgumentTypeError(f"“{name}” is not a time zone. Write it like Europe/Oslo or +01:00")
    return zone


def _column(flag: str) -> tuple[Role, str]:
    role, equals, header = from_shell(flag).partition("=")
    role = role.strip().lower().replace("-", "_")
    if not equals or role not in list(Role):
        raise ArgumentTypeError(f"write ROLE=HEADER, where ROLE is one of {', '.join(Role)}")
    return Role(role), header.strip()
