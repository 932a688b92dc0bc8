"""The words by which reports name hazards, in English, French and Spanish. The lists are in `words/`.

A thing and its state make a hazard together: a light that is out. An event is one by itself: a firing.
"""

import tomllib
from collections.abc import Iterator
from enum import Enum, auto
from importlib.resources import files
from typing import Any, NamedTuple

from msi.reports.hazard.glossary import Glossary
from msi.subjects import Subject


class Kind(Enum):
    AID = auto()
    # It is fitted to a light or a buoy, or stands alone.
    FITTING = auto()
    SERVICE = auto()
    WEBSITE = auto()
    INSTRUMENT = auto()
    STRUCTURE = auto()
    FLOTSAM = auto()
    VESSEL = auto()
    ROUTE = auto()
    PERSON = auto()
    # Whatever happens to it is no hazard: an engine, a battery.
    OTHER = auto()


class Change(Enum):
    FAULT = auto()
    ESTABLISHED = auto()
    ALTERED = auto()
    REMOVED = auto()
    ADRIFT = auto()
    CLOSED = auto()
    # It works. Where that is denied, it is a fault.
    WORKING = auto()
    # It works again.
    RESTORED = auto()
    # Work is over, or will not take place.
    FINISHED = auto()
    # It has been taken out of the sea.
    RECOVERED = auto()


class Thing(NamedTuple):
    kind: Kind
    words: str


class State(NamedTuple):
    change: Change
    words: str = ""


class Event(NamedTuple):
    """A weight of 5 settles the subject. One of 2 or less only suggests it."""

    subject: Subject
    weight: int
    words: str = ""


Meaning = Thing | State | Event | None


def _load(name: str) -> dict[str, Any]:
    return tomllib.loads((files("msi.reports.hazard") / "words" / f"{name}.toml").read_text("utf-8"))


def _entries() -> Iterator[tuple[Meaning, str]]:
    for kind, table in _load("things").items():
        yield from ((Thing(Kind[kind], words), listed) for words, listed in table.items())
    for change, table in _load("states").items():
        yield from ((State(Change[change], words), listed) for words, listed in table.items())
    for subject, tables in _load("events").items():
        for weight, table in tables.items():
            for words, listed in table.items():
                yield Event(Subject(subject), int(weight), words), listed
    yield None, _load("harmless")["phrases"]


VOCABULARY: Glossary[Meaning] = Glossary(_entries())
