"""Whatever still has a digit in it is spelt, sign by sign, with no meaning added."""

import re

from msi.patterns import pattern
from msi.voice.script import Script
from msi.voice.spelling import spelt

_GROUP = pattern(
    r"""(?<![A-Z\d]) (?: \+ | (?<![\w.)§]) \. (?=\d) )?
    (?: [A-Z]++ [-/]? )? \d [A-Z\d]*+ (?: [.,:] \d [A-Z\d]*+ | [-/+] [A-Z\d]++ )*+""",
    example="KR-12/26",
)
_RUN = pattern(r"[A-Z]+ | \d+ | .", example="KR")
_ORDINAL = pattern(r"\d+ (?:ST|ND|RD|TH)", example="9TH")
# As MIKE or NOVEMBER, what may be a unit or a hemisphere would sound like part of a name or a date.
_MAY_BE_A_UNIT = pattern(r"([\d.,/-]+) (M|[NSEW]|[NS][EW])", example="15M")
_LONGEST_CODE = 2


def say_figures(script: Script) -> None:
    for match in script.find(_GROUP):
        if _ORDINAL.fullmatch(match[0]):
            script.keep(match.span())
        else:
            script.say(match.span(), _in_words(match, script.text[slice(*match.span())]))


def _in_words(match: re.Match[str], written: str) -> str:
    group = match[0]
    if measure := _MAY_BE_A_UNIT.fullmatch(group):
        words = f"{spelt(measure[1])} {measure[2]}"
    else:
        words = " ".join(
            written[slice(*run.span())].upper() if _is_word(run[0]) else spelt(run[0])
            for run in _RUN.finditer(group)
        )
    # No number has two decimal points, but a date may.
    return words.replace("DECIMAL", "DOT") if re.search(r"\.\d+\.\d", group) else words


def _is_word(run: str) -> bool:
    return run.isalpha() and (len(run) > _LONGEST_CODE or run == "NO")
