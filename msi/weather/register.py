"""What depends on the warnings in force: part I of a bulletin, and which warning a new one replaces.

`in_force` maps each warning in force in the series to its text.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from msi.catalogue import weather as say
from msi.findings import Finding, in_order
from msi.kinds import Kind
from msi.patterns import pattern
from msi.reader.normalise import normalise
from msi.reading import Reading
from msi.references import Reference
from msi.style import HouseStyle
from msi.subjects import Subject
from msi.weather.fields import Phenomenon
from msi.weather.layout import WARNING_TITLES, Part, find_area, find_sections, says_no_warnings
from msi.weather.replacements import Replacement, find_replacements, own_title
from msi.writer.layout import LINE_WIDTH

PART_ONE_HEADING = "PART I: WARNINGS IN FORCE."
NO_WARNINGS = "NONE."

_PART_ONE = pattern(
    rf"(?ms) ^ {re.escape(PART_ONE_HEADING)} [ \r]* \n (.*?) (?=^PART[ ]II\b)",
    example=f"{PART_ONE_HEADING}\nNONE.\nPART II",
)
_PHENOMENA = [phenomenon.heading for phenomenon in Phenomenon]
_TITLES = [*WARNING_TITLES.values(), *_PHENOMENA]
_ENTRY = pattern(
    rf"\d (?:/|[ ]OF[ ]) \d+ : [ ] (?:{'|'.join(map(re.escape, _TITLES))}) \b",
    example="METAREA I 4/26: GALE WARNING",
)
_NUMBER = pattern(r"\b \d{1,4} \b", example="WARNINGS IN FORCE: 088")


def part_one_lines(in_force: Mapping[Reference, str], style: HouseStyle) -> list[str]:
    newest_first = sorted(in_force, key=lambda each: (each.year, each.number), reverse=True)
    return [_entry(style.reference(each), in_force[each]) for each in newest_first] or [NO_WARNINGS]


def _entry(reference: str, text: str) -> str:
    """One line, so that it can be found and written again. The warning itself is on the same air."""
    title = own_title(text)
    name = WARNING_TITLES.get(title.subject if title else None, WARNING_TITLES[None])
    if title and not title.subject:
        lines = normalise(text[: title.span.end]).splitlines()
        name = next((heading for heading in _PHENOMENA if lines[-1].startswith(heading)), name)
    entry = f"{reference}: {name}"
    if title and title.own_number is not None:
        entry += f" {title.own_number}"
    area = find_area(normalise(text))
    return f"{entry}, {area}." if area and len(f"{entry}, {area}.") <= LINE_WIDTH else f"{entry}."


def refresh_part_one(text: str, in_force: Mapping[Reference, str], style: HouseStyle) -> str:
    """Write the list under our own heading again, keeping what a forecaster has added to it."""
    match = _PART_ONE.search(text)
    if not match:
        return text
    added = [line for line in match[1].splitlines() if not (_ENTRY.search(line) or says_no_warnings(line))]
    quotes_a_warning = any(title and title.subject in WARNING_TITLES for title in map(own_title, added))
    lines = [*(part_one_lines(in_force, style) if in_force or not quotes_a_warning else []), *added]
    return text[: match.start(1)] + "".join(f"{line}\n" for line in lines) + text[match.end(1) :]


def check_against(reading: Reading, text: str, in_force: Mapping[Reference, str]) -> Reading:
    """The reading with what only the register can tell."""
    if reading.kind is Kind.BULLETIN:
        return replace(
            reading,
            findings=in_order([*reading.findings, *_check_part_one(reading, normalise(text), in_force)]),
        )
    spans, findings = dict(reading.spans), list(reading.findings)
    cancels = dict.fromkeys(reading.cancels)
    for replacement in find_replacements(text):
        if replacement.objection:
            continue  # It ends nothing, and the reading already says why.
        if replaced := _replaced_by(replacement, text, in_force):
            cancels |= dict.fromkeys(replaced)
            spans |= dict.fromkeys(replaced, replacement.span)
        else:
            findings.append(_nothing_replaced(reading, text, replacement))
    return replace(reading, cancels=tuple(cancels), spans=spans, findings=in_order(findings))


def _replaced_by(replacement: Replacement, text: str, in_force: Mapping[Reference, str]) -> list[Reference]:
    """A text that bears a number of the service's own means such numbers, never those of the series."""
    title = own_title(text)
    counts_for_itself = title is not None and title.own_number is not None
    candidates: dict[Reference, Subject | None] = {}
    for reference, standing_text in in_force.items():
        standing = own_title(standing_text)
        subject, number = (standing.subject, standing.own_number) if standing else (None, None)
        if number is None and not counts_for_itself:
            number = reference.number
        if number == replacement.number and replacement.subject in (None, subject):
            candidates[reference] = subject
    if len(set(candidates.values())) < 2:
        return list(candidates)
    return [reference for reference, subject in candidates.items() if title and subject is title.subject]


def _nothing_replaced(reading: Reading, text: str, replacement: Replacement) -> Finding:
    """A new warning must go out even so; a message that only cancels would say nothing."""
    rule = say.CANCELS_NOTHING if reading.kind is Kind.CANCELLATION else say.REPLACES_NOTHING
    return rule.at(text, replacement.span, number=replacement.number)


def _check_part_one(reading: Reading, text: str, in_force: Mapping[Reference, str]) -> Iterator[Finding]:
    sections = [section for section in find_sections(text) if section.part is Part.WARNINGS]
    if reading.subject is not Subject.FORECAST or not sections or _PART_ONE.search(text):
        return
    said = "\n".join(text[slice(*section.span)] for section in sections)
    says_none = all(says_no_warnings(text[slice(*section.span)]) for section in sections)
    numbers = {int(number) for number in _NUMBER.findall(said)}
    titles = {reference: own_title(standing) for reference, standing in in_force.items()}
    left_out = [
        str(reference)
        for reference, title in titles.items()
        if says_none or not numbers & {reference.number, title.own_number if title else None}
    ]
    if left_out:
        yield say.PART_ONE_LEAVES_OUT.at(text, sections[0].heading, messages=", ".join(left_out))
    elif not in_force and not says_none:
        yield say.PART_ONE_NOT_ISSUED.at(text, sections[0].heading)
