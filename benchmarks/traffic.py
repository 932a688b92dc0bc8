"""Invented warnings in the proportions of real traffic: most end by themselves, many replace another."""

import json
import random
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from msi.geometry import Position
from msi.style import HouseStyle, iso_time
from msi.writer import write_position

SERIES = "NAVAREA I"
WRECK = "NORTH SEA.\nDOGGER BANK.\nDANGEROUS WRECK REPORTED IN 54-52.30N 002-21.40E."
STYLE = HouseStyle()
A_YEAR = 8000
SEAS = ("NORTH SEA", "NORWEGIAN SEA", "EASTERN NORTH ATLANTIC", "CELTIC SEA", "BAY OF BISCAY")


def _position(chance: random.Random, around: Position, north: float = 0, east: float = 0) -> str:
    return write_position(
        Position(around.lat + north + chance.random() / 9, around.lon + east + chance.random() / 9)
    )


def warning(chance: random.Random, issued_at: datetime, *, lasting: bool = False) -> str:
    place = Position(chance.uniform(45, 62), chance.uniform(-30, -12))
    opening = f"{chance.choice(SEAS)}.\nCHART {chance.randint(1000, 9999)}.\n1. "
    start, end = issued_at + timedelta(days=1), issued_at + timedelta(days=3)
    if lasting or chance.random() < 0.3:
        return (
            f"{opening}DANGEROUS WRECK OF F/V EXAMPLE{chance.randint(1, 99_999)} "
            f"REPORTED IN {_position(chance, place)}."
        )
    corners = ", ".join(_position(chance, place, *corner) for corner in ((1, 0), (1, 1), (0, 1), (0, 0)))
    work = chance.choice(("GUNNERY EXERCISES", "SURVEY OPERATIONS BY M/V EXAMPLE", "CABLE OPERATIONS"))
    return (
        f"{opening}{work} {STYLE.time(start)} TO {STYLE.time(end)} IN AREA BOUND BY\n{corners}.\n"
        f"WIDE BERTH REQUESTED.\n2. CANCEL THIS MSG {STYLE.time(end + timedelta(hours=1))}."
    )


def history(count: int) -> Iterator[dict[str, Any]]:
    """It ends last year, with nothing left in force."""
    chance, standing = random.Random(1), []
    first_year = datetime.now(UTC).year - 2 - (count - 1) // A_YEAR
    for index in range(count):
        year, number = first_year + index // A_YEAR, index % A_YEAR + 1
        issued_at = datetime(year, 1, 1, tzinfo=UTC) + timedelta(hours=number)
        text = warning(chance, issued_at)
        if len(standing) > 5 or index == count - 1:
            cancelled, standing = (standing, []) if index == count - 1 else (standing[:3], standing[3:])
            text = f"CANCEL {SERIES} {', '.join(cancelled)} AND THIS MSG."
        elif "CANCEL" not in text:
            standing.append(STYLE.number(number, year))
        yield {
            "series": SERIES,
            "number": number,
            "year": year,
            "issued_at": iso_time(issued_at),
            "text": text,
        }


def in_force(count: int) -> Iterator[dict[str, Any]]:
    chance, now = random.Random(2), datetime.now(UTC)
    for number in range(1, count + 1):
        issued_at = now - timedelta(hours=count - number + 1)
        text = warning(chance, issued_at, lasting=True)
        yield {
            "series": SERIES,
            "number": number,
            "year": now.year,
            "issued_at": iso_time(issued_at),
            "text": text,
        }


def write_lines(path: Path, messages: Iterator[dict[str, Any]]) -> Path:
    with path.open("w") as file:
        file.writelines(json.dumps(message) + "\n" for message in messages)
    return path
