"""What the heading of one column says that it holds."""

from enum import IntEnum
from typing import NamedTuple

from msi.patterns import pattern
from msi.reader.languages import Language
from msi.routes import refusals, vocabulary
from msi.routes.coordinates import UNSTATED, Convention
from msi.routes.folding import fold
from msi.routes.refusals import RouteError
from msi.routes.vocabulary import HEMISPHERE_WORDS, Axis, hemisphere_of

_CAMEL_HUMP = pattern(r"(?<=[a-z]) (?=[A-Z])", example="LatDeg")
_RUN_TOGETHER = pattern(
    r"""\b (?: (LAT|LONG?) (?= (?:DEG|MIN|SEC|DD|HEM|NS|EW|[NSEW]) \b )
    | ([NS])(?=[NS]\b(?<!SS)) | ([EW])(?=[EW]\b) )""",
    example="LATDEG",
)
_FORMAT = pattern(
    r"\b D{1,3} [-°.: ]{0,2} MM? (?: ['.,:\- ]{0,2} [MS]{1,6} )* \b ['\"]?", example="DD°MM.MMM'"
)
_DECIMAL_FORMAT = pattern(r"\b D{1,3} [.,] D+ \b", example="DD.DDDD")
_WORD = pattern(
    r"""[A-Z?]+ | ° | " | ' | \+
    | (?<=[(\[/,;=]) - (?!\d) | - (?=[)\]/,;=]) | (?<=[,;/=][ ]) - (?!\d)  # a minus, but not a hyphen""",
    example="(-W)",
)
_UNITS = vocabulary.DEGREES | vocabulary.MINUTES | vocabulary.SECONDS | vocabulary.WITH_MINUTES
_SIGNS = vocabulary.POSITIVE | vocabulary.NEGATIVE
_HEMISPHERE_NAMES = vocabulary.HEMISPHERE_HEADINGS | vocabulary.HEMISPHERE_SUFFIXES
# Words that say how to read a column, without naming it.
QUALIFIERS = _UNITS | _SIGNS | HEMISPHERE_WORDS | vocabulary.HEMISPHERE_HEADINGS


class Part(IntEnum):
    """In the order in which they are written."""

    DEGREES = 1
    MINUTES = 2
    SECONDS = 3
    HEMISPHERE = 4


class Column(NamedTuple):
    part: Part
    convention: Convention = UNSTATED


def words_of(heading: str) -> list[str]:
    plain = fold(_CAMEL_HUMP.sub(" ", heading)).replace("_", " ").replace("''", '"')
    plain = _DECIMAL_FORMAT.sub(" DD ", _FORMAT.sub(" DDM ", plain))
    return _WORD.findall(_RUN_TOGETHER.sub(r"\g<0> ", plain))


def read_column(heading: str, axis: Axis, language: Language | None) -> Column:
    """A word after the name of the axis that is not known may be a unit or a hemisphere, so it is refused."""
    words = words_of(heading)
    names = vocabulary.AXES.keys() | vocabulary.GRID_AXES.keys()
    start = next((at for at, word in enumerate(words) if word in names), 0)
    if set(words[start:]) - names - QUALIFIERS - _HEMISPHERE_NAMES - vocabulary.FILLERS:
        raise RouteError(refusals.COLUMN_UNKNOWN, heading=heading)
    if _HEMISPHERE_NAMES.intersection(words[start:]):
        return Column(Part.HEMISPHERE)
    in_minutes = not vocabulary.MINUTES.isdisjoint(words)
    has_degrees = not (vocabulary.DEGREES | vocabulary.WITH_MINUTES).isdisjoint(words)
    has_minutes = (has_degrees and in_minutes) or not vocabulary.WITH_MINUTES.isdisjoint(words)
    if words[-3:] == ["D", "M", "S"]:
        words.pop()
    convention = _convention(heading, words, axis, language)._replace(has_minutes=has_minutes)
    if has_degrees or not (in_minutes or vocabulary.SECONDS.intersection(words)):
        return Column(Part.DEGREES, convention)
    return Column(Part.MINUTES if in_minutes else Part.SECONDS, convention)


def _convention(heading: str, words: list[str], axis: Axis, language: Language | None) -> Convention:
    letters = [hemisphere_of(word, language) for word in words if word in HEMISPHERE_WORDS]
    signs = [word in vocabulary.POSITIVE for word in words if word in _SIGNS]
    if not letters and len(set(signs)) != 1:
        return UNSTATED
    positive, negative = axis.value
    # In `+E/-W` and in `west positive`, the signs and the hemispheres come in the same order.
    positives = {
        positive if (letter == positive) == is_plus else negative
        for letter, is_plus in zip(letters, signs, strict=False)
    }
    if set(letters) - {positive, negative} or (signs and (len(positives) != 1 or len(signs) != len(letters))):
        raise RouteError(refusals.COLUMN_UNKNOWN, heading=heading)
    if signs:
        return Convention(positive=positives.pop())
    if len(set(letters)) > 1:
        return UNSTATED
    # Degrees north and degrees east are the usual units of signed values.
    if letters[0] == positive and vocabulary.DEGREES.intersection(words):
        return Convention(positive=positive)
    return Convention(hemisphere=letters[0])
