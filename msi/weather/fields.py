"""What a forecaster fills in, item by item."""

from dataclasses import dataclass
from datetime import datetime

from msi.geometry import Geometry
from msi.references import Reference
from msi.subjects import Subject
from msi.weather.scales import FORCES_OF_WARNING, GALE_FORCE, warning_for


class FieldError(ValueError):
    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


@dataclass(frozen=True, slots=True, kw_only=True)
class WarningFields:
    """The items of M 9.3.3. The extent is the named `area`, the `geometries`, or both."""

    subject: Subject
    force: int | None = None
    severity: str = ""
    reference_time: datetime
    location: str
    area: str = ""
    geometries: tuple[Geometry, ...] = ()
    description: str
    replaces: tuple[Reference, ...] = ()

    def __post_init__(self) -> None:
        if forces := FORCES_OF_WARNING.get(self.subject):
            self._require_force_in(forces)
        elif not self.severity.strip():
            raise FieldError(
                "severity", "Say how severe it is, such as TYPHOON ALMA, HEAVY or CLOSE PACK ICE."
            )
        if not (self.area.strip() or self.geometries):
            raise FieldError("area", "Give the extent: name the sea areas, or give positions.")

    def _require_force_in(self, forces: range) -> None:
        if self.force in forces:
            return
        message = f"A {self.subject} warning is for force {forces[0]} to {forces[-1]}."
        if self.force is not None and (fitting := warning_for(self.force)):
            message += f" Force {self.force} calls for a {fitting} warning."
        elif self.force is not None and self.force < GALE_FORCE:
            message += f" Force {self.force} belongs in the forecast."
        raise FieldError("force", message)


@dataclass(frozen=True, slots=True, kw_only=True)
class AreaForecast:
    name: str
    wind: str
    sea: str
    weather: str = ""
    visibility: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class BulletinFields:
    """Parts II and III (M 9.4, 9.5). Part I comes from the warnings in force."""

    area: str = ""
    synopsis_time: datetime
    synopsis: str
    valid_from: datetime
    valid_until: datetime
    forecasts: tuple[AreaForecast, ...]
    outlook: str = ""
    abbreviated: bool = False

    def __post_init__(self) -> None:
        if self.valid_until <= self.valid_from:
            raise FieldError("valid_until", "The valid period must end after it begins.")
        if not self.forecasts:
            raise FieldError("forecasts", "Give the forecast for at least one area.")
