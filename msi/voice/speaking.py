"""Run the stages over one text. Each speaks what it is sure of, and the rest stays as written."""

import unicodedata
from datetime import datetime

from msi import weather
from msi.reader import read
from msi.reader.normalise import normalise
from msi.reading import Reading
from msi.subjects import WEATHER_WARNINGS
from msi.voice.abbreviations import say_abbreviations
from msi.voice.compass import say_compass_points
from msi.voice.figures import say_figures
from msi.voice.labels import say_labels
from msi.voice.lights import say_lights
from msi.voice.names import say_names
from msi.voice.positions import say_positions
from msi.voice.quantities import say_quantities
from msi.voice.script import Script
from msi.voice.times import say_times
from msi.weather.layout import find_title, has_parts
from msi.weather.patterns import caseless

# A stage cannot see what an earlier one has taken, so those that need more context stand first.
_STAGES = (
    say_positions,
    say_labels,
    say_names,
    say_lights,
    say_compass_points,
    say_times,
    say_quantities,
    say_abbreviations,
    say_figures,
)
_FORECAST = caseless(r"\b (?: FORECASTS? | FCST | WEATHER[ ]BULLETIN ) \b", example="SHIPPING FORECAST")


def spoken(text: str, *, issued_at: datetime) -> str:
    """The text in capitals and short lines, with its figures and abbreviations in words.

    Every digit is kept, in order. Raises MessageTooLongError as `msi.read` does.
    """
    text = unicodedata.normalize("NFC", text)
    reading = read(text, issued_at=issued_at)
    if is_weather := _is_weather(normalise(text), reading):
        reading = weather.read(text, issued_at=issued_at)
    script = Script(text, reading, is_weather=is_weather)
    for stage in _STAGES:
        stage(script)
    return script.written_out()


def _is_weather(plain: str, reading: Reading) -> bool:
    if weather.names_weather_series(reading.series or "") or has_parts(plain):
        return True
    title = find_title(plain)
    if title is None or reading.subject not in (None, *WEATHER_WARNINGS):
        return False
    return title.subject in WEATHER_WARNINGS or bool(_FORECAST.search(plain))
