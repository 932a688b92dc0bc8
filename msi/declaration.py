"""What the author of a message means, said apart from its text."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from datetime import datetime, time
from typing import Any, Self

from msi.geometry import Geometry
from msi.kinds import Kind
from msi.navtex.handling import Handling, Letter, Priority
from msi.reading import Period
from msi.references import Reference
from msi.style import iso_time
from msi.subjects import Subject


@dataclass(frozen=True, slots=True)
class Declaration:
    """None means that the author has not said, and then the reading of the text is the proposal."""

    kind: Kind | None = None
    subject: Subject | None = None
    priority: Priority | None = None
    letter: Letter | None = None
    geometries: tuple[Geometry, ...] | None = None
    periods: tuple[Period, ...] | None = None
    cancels: tuple[Reference, ...] | None = None
    cancel_at: datetime | None = None
    # The author says that it does not cancel itself.
    no_end: bool = False
    # It cancels this message, whatever else it cancels.
    replaces: Reference | None = None

    def handling(self, usual: Handling) -> Handling:
        """The letter and priority that are usual for the subject, as far as no others are declared."""
        return Handling(self.letter or usual.letter, self.priority or usual.priority)

    def choices(self) -> Self:
        """The part that still holds when the text is written anew."""
        return type(self)(self.kind, self.subject, self.priority, self.letter, replaces=self.replaces)

    def updated(self, other: Self) -> Self:
        """With whatever the other declares in place of its own."""
        said = other._said()
        if "cancel_at" in said or "no_end" in said:
            said |= {"cancel_at": other.cancel_at, "no_end": other.no_end}
        return replace(self, **said)

    def as_json(self) -> dict[str, Any]:
        return {name: _to_json(value) for name, value in self._said().items()}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        return cls(**{name: _FROM_JSON[name](value) for name, value in data.items()})

    def _said(self) -> dict[str, Any]:
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        return {name: value for name, value in values.items() if value is not None and value is not False}


NOTHING_DECLARED = Declaration()


def _to_json(value: object) -> object:
    match value:
        case tuple():
            return [_to_json(each) for each in value]
        case Geometry() | Reference():
            return value.as_json()
        case Period(start, end, daily, alternate):
            return {
                "start": _to_json(start),
                "end": _to_json(end),
                "daily": _to_json(daily),
                "alternate": alternate,
            }
        case datetime():
            return iso_time(value)
        case time():
            return f"{value:%H:%M}"
        case str():
            return str(value)
    return value


def _period(data: dict[str, Any]) -> Period:
    start, end = (data[name] and datetime.fromisoformat(data[name]) for name in ("start", "end"))
    daily = data["daily"] and (time.fromisoformat(data["daily"][0]), time.fromisoformat(data["daily"][1]))
    return Period(start, end, daily, data["alternate"])


_FROM_JSON: dict[str, Callable[[Any], Any]] = {
    "kind": Kind,
    "subject": Subject,
    "priority": Priority,
    "letter": Letter,
    "geometries": lambda items: tuple(map(Geometry.from_json, items)),
    "periods": lambda items: tuple(map(_period, items)),
    "cancels": lambda items: tuple(map(Reference.from_json, items)),
    "cancel_at": datetime.fromisoformat,
    "no_end": bool,
    "replaces": Reference.from_json,
}
