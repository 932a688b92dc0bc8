"""What a forecaster fills in, item by item."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from msi.geometry import Geometry
from msi.references import Reference
from msi.subjects import SEVERE_CONDITIONS, WEATHER_WARNINGS, Subject
from msi.weather.scales import FORCES_OF_WARNING, GALE_FORCE, warning_for


class FieldError(ValueError):
    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


class Phenomenon(StrEnum):
    """The natural phenomena that a weather service warns of. They share one subject."""

    TSUNAMI = "tsunami"
    NEGATIVE_SURGE = "negative-surge"
    STORM_SURGE = "storm-surge"

    @property
    def heading(self) -> str:
        return f"{self.replace('-', ' ').upper()} WARNING"

    @property
    def is_vital(self) -> bool:
        return self is not Phenomenon.STORM_SURGE


# What a forecaster chooses from, with the subject and the phenomenon that each choice means.
WARNING_TYPES: dict[str, tuple[Subject, Phenomenon | None]] = {
    **{subject.value: (subject, None) for subject in WEATHER_WARNINGS},
    **{phenomenon.value: (Subject.NATURAL_PHENOMENON, phenomenon) for phenomenon in Phenomenon},
}


@dataclass(frozen=True, slots=True, kw_only=True)
class WarningFields:
    """The items of M 9.3.3. The extent is the named `area`, the `geometries`, or both."""

    subject: Subject
    phenomenon: Phenomenon | None = None
    force: int | None = None
    severity: str = ""
    reference_time: datetime
    location: str
    area: str = ""
    geometries: tuple[Geometry, ...] = ()
    description: str
    replaces: tuple[Reference, ...] = ()

    def __post_init__(self) -> None:
        if (self.subject is Subject.NATURAL_PHENOMENON) != bool(self.phenomenon):
            raise FieldError("subject", "A natural phenomenon, and no other subject, says which one it is.")
        if forces := FORCES_OF_WARNING.get(self.subject):
            self._require_force_in(forces)
        elif not (self.severity.strip() or self.phenomenon or self.subject in SEVERE_CONDITIONS):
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
