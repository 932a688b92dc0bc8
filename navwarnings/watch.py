"""What the officer of the watch must be told. Each app's `alarms.py` adds its own sources."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from django.utils.module_loading import autodiscover_modules

from navwarnings.models import Series


@dataclass(frozen=True)
class Alarm:
    """`route` and `route_args` name the desk page on which the matter is dealt with."""

    code: str
    text: str
    route: str = ""
    route_args: tuple[object, ...] = ()
    # Tells apart the alarms that share a code and a page, such as those of two series.
    about: str = ""

    @property
    def identity(self) -> str:
        """The same for as long as the matter lasts, however its sentence changes."""
        return "/".join(map(str, [self.code, self.route, *self.route_args, self.about]))


AlarmSource = Callable[[Sequence[Series]], Iterable[Alarm]]
_sources: list[AlarmSource] = []


def alarm_source(source: AlarmSource) -> AlarmSource:
    _sources.append(source)
    return source


def current_alarms(series: Sequence[Series]) -> list[Alarm]:
    autodiscover_modules("alarms")
    return [alarm for source in _sources for alarm in source(series)]
