"""Whether a danger reaches far beyond the position that its warning gives."""

from msi.patterns import pattern
from msi.reader.normalise import normalise
from msi.subjects import FAR_REACHING_SUBJECTS, WEATHER_WARNINGS, Subject
from msi.weather.subjects import find_cyclone, is_denied

_KEY_WORDS = ("TSUNAMI", "SURGE", "CYCLON", "TYPHOON", "HURRICANE", "TROPICAL")
# Forecasters also speak of a surge of wind.
_TSUNAMI_OR_SURGE = pattern(
    r"\b (?: TSUNAMIS? | (?<!MONSOON[ ]) (?<!COLD[ ]) (?<!WIND[ ]) SURGES? ) \b", example="STORM SURGE"
)


def reaches_far(subject: Subject | None, text: str) -> bool:
    """By its subject, or by a mention that no other subject explains, as a tsunami buoy's failure does."""
    if subject in FAR_REACHING_SUBJECTS:
        return True
    if subject is not None and subject not in WEATHER_WARNINGS:
        return False
    words = normalise(text)
    if not any(each in words for each in _KEY_WORDS):
        return False
    return bool(find_cyclone(words)) or not all(map(is_denied, _TSUNAMI_OR_SURGE.finditer(words)))
