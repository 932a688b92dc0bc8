"""Tsunamis, volcanoes and tidal surges."""

from msi.findings import Span
from msi.patterns import Phrases, pattern
from msi.reports import notes
from msi.reports.names import name_after, name_before, name_from, written
from msi.reports.wording.facts import Facts, Wording, listed, spaced
from msi.reports.wording.measures import (
    berth,
    distance_near,
)

_MAGNITUDE = pattern(
    r"""\b (?: MAGNITUDE? | MAG | MW | M(?=[ ]?\d\.\d) ) (?:[ ](?:OF|DE))? [ :.=-]* (?P<size> \d (?:[.,]\d)? )
    (?!\d)""",
    example="MAGNITUDE 8.1",
)
_COASTS = pattern(
    r"""\b (?: COASTS? [ ] OF | APPLIES[ ]TO | IN[ ]EFFECT[ ]FOR | (?:BULLETIN[ ]IS|NUMBER[ ]\d+)[ ]FOR
        | COSTAS[ ]DE | COTES[ ]DE ) [\s:.]+
    (?: (?:NORTH|SOUTH|EAST|WEST)ERN [ ] | THE[ ] )?""",
    example="COASTS OF ",
)
_NEXT_NAME = pattern(r"(?: \.{2,} | [,\s] | \b(?:AND|THE|Y|ET)\b ){1,30}", example="... ")
_BELOW = Phrases("BELOW, LOWER THAN, ABOVE")


def natural_phenomenon(facts: Facts) -> Wording:
    kinds = facts.hazard.words()
    if "TSUNAMI" in kinds or kinds == ["EARTHQUAKE"]:
        return _tsunami(facts, is_warning="TSUNAMI" in kinds)
    kind = "VOLCANIC ERUPTION" if "VOLCANIC ERUPTION" in kinds else kinds[0]
    if "SURGE" in kind:
        height = distance_near(facts, _BELOW, longest=15)
        side = "BELOW" if "NEGATIVE" in kind else "ABOVE"
        facts.source.ask(notes.OWN_WORDS)
        return Wording(
            f"{kind} WARNING",
            [f"SEA LEVEL MAY BE {height.in_metres(facts.source)} {side} PREDICTION" if height else ""],
        )
    volcano = next(
        (each.span for each in facts.hazard.evidence if facts.source.at(each.span) in ("VOLCANO", "VOLCAN")),
        None,
    )
    name = written(
        facts.source,
        volcano and (name_before(facts.source, volcano.start) or name_after(facts.source, volcano.end)),
    )
    return Wording(spaced(kind, f"OF {name} VOLCANO" if name else ""), [berth(facts, always=True)])


def _tsunami(facts: Facts, *, is_warning: bool) -> Wording:
    source = facts.source
    magnitude = facts.find(_MAGNITUDE)
    quake = spaced(
        "EARTHQUAKE", f"OF MAGNITUDE {magnitude['size'].replace(',', '.')}" if magnitude else "", "OCCURRED"
    )
    coasts = listed(
        name for match in list(_COASTS.finditer(source.plain))[:3] for name in _names_from(facts, match.end())
    )
    remarks = [
        spaced("TSUNAMI WAVES ARE POSSIBLE", f"ON THE COASTS OF {coasts}" if coasts else "")
        if is_warning
        else "",
        "VESSELS IN VICINITY OF COASTAL AREAS ARE ADVISED TO USE CAUTION",
    ]
    has_quake = magnitude or "EARTHQUAKE" in facts.hazard.words()
    return Wording(spaced("TSUNAMI WARNING." * is_warning, quake if has_quake else ""), remarks)


def _names_from(facts: Facts, at: int) -> list[str]:
    names: list[Span] = []
    while len(names) < 40 and (name := name_from(facts.source, at)):
        names.append(name)
        between = _NEXT_NAME.match(facts.source.plain, name.end)
        if not between or "\n\n" in between[0].replace(" ", "") or not between[0].strip():
            break
        at = between.end()
    return [written(facts.source, each) for each in names]
