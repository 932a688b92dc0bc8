"""One slip never alters place, end or cancellation in silence, unless it leaves a well-formed value."""

import random
import re
import string

import pytest

from msi.style import MONTHS
from tests.msi.texts import checked

SOUND = [
    "NORTH SEA.\nDANGEROUS WRECK REPORTED IN 54-52.30N 002-21.40E.\nWIDE BERTH REQUESTED.",
    "NORTH SEA.\n1. GUNNERY EXERCISES 200500Z TO 200900Z MAR IN AREA BOUND BY\n"
    "55-10N 002-00E, 55-10N 002-30E,\n55-00N 002-30E, 55-00N 002-00E.\n2. CANCEL THIS MSG 201000Z MAR 26.",
    "NORTH SEA.\n1. CABLE WORK ALONG A LINE JOINING 55-10.5N 002-00.0E, 55-20.0N 002-30.5E.\n"
    "2. CANCEL NAVAREA I 32/26.\n3. CANCEL THIS MSG 281200 UTC APR 2026.",
    "NORTH PACIFIC.\nFIRING IN AREA WITHIN FIVE MILES OF 35-10-30N 152-00-15E.",
    "NORTH SEA.\nDEBRIS WITHIN 25 MILES OF A LINE JOINING 55-10N 002-00E AND 56-20N 003-30E.",
    "NORTH SEA.\nFIRING IN AREA BETWEEN 55-10N 55-00N AND 002-00E 002-30E.",
    "NORTH SEA.\nBUOYS ESTABLISHED IN:\nA. 55-10.00N 002-00.00E.\nB. 55-12.00N 002-04.00E.",
    "NORTH SEA.\nCANCEL NAVAREA I 31/26, 32/26 AND THIS MSG, LIGHT RESTORED.",
]
KEYS = string.ascii_uppercase + string.digits + " \n.,-/:;()'*_?+="
# A slip inside one of these may leave another that is just as well formed.
VALUES = re.compile(
    rf"""\d\d-\d\d (?:\.\d\d?|-\d\d)? [NS]\b | \d{{3}}-\d\d (?:\.\d\d?|-\d\d)? [EW]\b
    | \d{{6}} (?:Z|[ ]UTC) [ ] (?:{"|".join(MONTHS)}) [ ] (?:20)?\d\d\b
    | NAVAREA [ ]? (?:[IVX]+|\d) | [ ]? \d+ (?:,[ ]?\d+)? \s?/\s? \d\d\b | \d*[.,/]?\d+ [\s-]* MILES""",
    re.VERBOSE,
)


def slips(text, chance):
    for at in range(len(text)):
        before, this, after = text[:at], text[at], text[at + 1 :]
        yield before + after
        yield before + this + this + after
        yield before + after[:1] + this + after[1:]
        for key in chance.sample(KEYS, 3):
            yield before + key + after
            yield before + key + this + after


def facts(reading):
    return reading.kind, reading.geometries, reading.cancel_at, set(reading.cancels)


def without_values(text):
    return VALUES.sub("#", text).split()


@pytest.mark.parametrize("text", SOUND)
def test_one_slip_changes_nothing_in_silence(text):
    sound = checked(text)
    assert sound.complete
    assert not sound.errors
    silent = [
        slipped
        for slipped in slips(text, random.Random(11))
        if (reading := checked(slipped)).complete
        and not reading.errors
        and facts(reading) != facts(sound)
        and without_values(slipped) != without_values(text)
    ]
    assert silent == []
