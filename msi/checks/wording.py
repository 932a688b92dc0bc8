"""The manual's standard remarks (M 7), its language, and words that do not belong in a text."""

import re
from collections.abc import Callable
from typing import NamedTuple

from msi.catalogue import words
from msi.findings import Rule
from msi.kinds import Kind
from msi.patterns import Phrases, pattern, phrases_in
from msi.reader.languages import Language, language_of
from msi.reader.message import Message
from msi.subjects import Subject


class _Remark(NamedTuple):
    """Only a text with one of `needs` is searched, and with a `subject`, only a warning on that."""

    needs: Phrases
    wrong: re.Pattern[str]
    rule: Rule
    subject: Subject | None
    correction: str | None = None


def _remark(
    listed: str, rule: Rule, subject: Subject | None, correction: str | None = None, *, before: str = ""
) -> _Remark:
    """With `before`, the listed words are wrong only where one of those follows."""
    needs = Phrases(listed)
    then = rf"(?= \s++ {Phrases(before)} )" if before else ""
    example = f"{min(needs.all)} {next(phrases_in(before), '')}"
    return _Remark(needs, pattern(f"{needs} {then}", example=example), rule, subject, correction)


_REMARKS = (
    _remark("TEMPORARILY DESTROYED", words.SAY_INSTEAD, None, "DESTROYED"),
    _remark("SUBMARINE", words.SAY_INSTEAD, None, "UNDERWATER", before="OPERATION(S), WORK(S)"),
    _remark("SECS", words.SAY_INSTEAD, Subject.AID_CHANGE, "SECONDS"),
    _remark(
        "POSITION APPROXIMATE, APPROXIMATE POSITION, APPROX POSITION, PA", words.APPROXIMATE, Subject.WRECK
    ),
    _remark("UNTIL FURTHER NOTICE", words.FURTHER_NOTICE, Subject.RADIO_SERVICE),
)
_REMARK_WORDS = frozenset(word for remark in _REMARKS for word in remark.needs.key_words)

_DARK = Phrases("EXTINGUISHED, NOT BURNING")
_FAULTY = Phrases(
    """WEAK, DIM, LOW POWER, REDUCED POWER, OUT OF CHARACTER, IRREGULAR, FLASHING INCORRECTLY,
    INCORRECT CHARACTER(ISTIC), WRONG CHARACTER(ISTIC)"""
)
_CONDITION = pattern(
    rf"""(?P<faulty> {_FAULTY} ) | {_DARK} | NOT\s++WORKING | \bUNLIT\b
    | (?<!LOOK\s) (?<!KEEP\s) (?<!CARRIED\s) \b OUT (?= \s*+ (?:[.,]|\Z) )""",
    example="IS OUT.",
)
_AID = pattern(
    r"""\b (?: (?P<racon>RACON) | (?P<other> FOG \s*+ (?:SIGNAL|HORN)? | HORN | BELL | WHISTLE | SIREN | AIS )
        | (?P<light> LIGHT\w* | LT | LANTERN ) ) S? \b""",
    example="FOG SIGNAL",
)
# By the kind of aid: what to say when it has failed, and when it works badly.
_STANDARD = {
    "light": ("UNLIT", "LIGHT UNRELIABLE"),
    "racon": ("INOPERATIVE", "RACON UNRELIABLE"),
    "other": ("INOPERATIVE", "UNRELIABLE"),
}
_MAY_BE_ENGLISH = (None, Language.ENGLISH)
_SAYS_IF_SURVEYED = frozenset(("REPORTED", "LOCATED"))
_DANGER = Phrases("WRECK(S), SHOAL(S), ROCK(S), REEF(S)")
_SHORT_UNITS = pattern(
    r"""\b \d+(?:\.\d)? [ ]?S \b (?: [ ,]++ \d+(?:\.\d)? [ ]?N?M \b ){0,2}
    | \b \d++[ ]?M [ ,]++ \d++[ ]?N?M \b""",
    example="20S 14M 16M",
)
_PRIORITIES = Phrases("VITAL, IMPORTANT, ROUTINE")
_PRIORITY = pattern(
    rf"""(?m: ^ | (?<=[.:][ ]) ) [ ]*+
    (?P<words> (?:PRIORITY[ :]*+)? {_PRIORITIES} (?:[ ](?:PRIORITY|MESSAGE|MSG))? ) [ ]*+ (?: [.:]
        | (?m:$) )""",
    example="NORTH SEA.\nVITAL.",
)


def check_wording(message: Message) -> None:
    source, vocabulary = message.source, message.source.vocabulary
    if not _REMARK_WORDS.isdisjoint(vocabulary):
        _check_remarks(message)
    if message.subject is Subject.AID_CASUALTY or _DARK.may_be_among(vocabulary):
        _check_casualty(message)
    elif check_subject := _BY_SUBJECT.get(message.subject):
        check_subject(message)
    for match in _PRIORITY.finditer(message.plain) if _PRIORITIES.may_be_among(vocabulary) else ():
        source.report(words.PRIORITY_IN_TEXT, match.span("words"))
    if language_of(vocabulary) not in _MAY_BE_ENGLISH and message.kind is Kind.WARNING:
        source.report(words.NOT_ENGLISH, (message.layout.start, message.layout.start))


def _check_remarks(message: Message) -> None:
    for needs, wrong, rule, subject, correction in _REMARKS:
        if subject in (None, message.subject) and needs.may_be_among(message.source.vocabulary):
            parameters = {"standard": correction} if correction else {}
            for match in wrong.finditer(message.plain):
                message.source.report(rule, match.span(), correction, **parameters)


def _check_light_units(message: Message) -> None:
    for match in _SHORT_UNITS.finditer(message.plain):
        message.source.report(words.LIGHT_UNITS, match.span())


def _check_danger(message: Message) -> None:
    is_silent = _SAYS_IF_SURVEYED.isdisjoint(message.source.vocabulary)
    if is_silent and (danger := _DANGER.search(message.plain, message.layout.start)):
        message.source.report(words.REPORTED_OR_LOCATED, danger.span())


_BY_SUBJECT: dict[Subject | None, Callable[[Message], None]] = {
    Subject.AID_CHANGE: _check_light_units,
    Subject.WRECK: _check_danger,
    Subject.NEW_DANGER: _check_danger,
}


def _check_casualty(message: Message) -> None:
    """The standard word depends on the aid that was last named. Where none was, only a light can go dark."""
    plain = message.plain
    for condition in _CONDITION.finditer(plain):
        is_dark = bool(_DARK.search(condition[0]))
        if message.subject is not Subject.AID_CASUALTY and not is_dark:
            continue
        aids = list(_AID.finditer(plain, max(0, condition.start() - 200), condition.start()))
        aid = aids[-1].lastgroup if aids else None
        if condition[0] == "UNLIT" and (not aid or any(each["light"] for each in aids)):
            continue
        failed, faulty = _STANDARD["light" if is_dark or not aid else aid]
        if condition["faulty"]:
            message.source.report(words.SAY_INSTEAD, condition.span(), standard=faulty)
        else:
            is_certain = is_dark or len({each.lastgroup for each in aids}) == 1
            message.source.report(
                words.SAY_INSTEAD, condition.span(), failed if is_certain else None, standard=failed
            )
