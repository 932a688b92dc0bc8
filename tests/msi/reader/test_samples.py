"""Every message in `tests/msi/samples` is read as its sample says."""

import tomllib
from datetime import datetime
from pathlib import Path

import pytest

import msi
from msi.geometry import write_position
from msi.style import iso_time

FOLDER = Path(__file__).parent.parent / "samples"
GIVEN = {"series": "NAVAREA I", "issued_at": "2026-03-10T12:00:00Z"}
# What a sample means by leaving a key out. One that gives a `subject` tests only the keys that it has.
UNLESS_STATED = {"kind": "warning", "shapes": [], "cancels": [], "lists": [], "cancel_at": "", "stops": []}


def samples():
    for path in sorted(FOLDER.glob("*.toml")):
        for number, sample in enumerate(tomllib.loads(path.read_text("utf-8"))["sample"], 1):
            yield pytest.param(GIVEN | sample, id=f"{path.stem}-{number}")


def described(geometry):
    radius = f" {geometry.radius_nm:.3g}" if geometry.radius_nm else ""
    bearings = " {:03g}-{:03g}".format(*geometry.bearings) if geometry.bearings else ""
    return f"{geometry.shape}{radius}{bearings} {', '.join(map(write_position, geometry.positions))}"


def facts_of(reading):
    errors = {f"error {each.code}" for each in reading.errors}
    questions = {f"question {each.code}" for each in reading.questions}
    return {
        "identity": f"{reading.series} {reading.number}/{reading.year}",
        "kind": reading.kind.value,
        "subject": str(reading.subject or ""),
        "handling": " ".join(reading.handling),
        "shapes": [described(each) for each in reading.geometries],
        "cancels": [str(each) for each in reading.cancels],
        "lists": [str(each) for each in reading.lists],
        "cancel_at": iso_time(reading.cancel_at) if reading.cancel_at else "",
        "stops": sorted(errors | questions),
        "advice": sorted(
            {each.code for each in reading.findings if each not in (*reading.errors, *reading.questions)}
        ),
    }


@pytest.mark.parametrize("sample", list(samples()))
def test_a_sample_is_read_as_it_says(sample):
    expected = (sample if "subject" in sample else UNLESS_STATED | sample).copy()
    text, issued_at = expected.pop("text"), datetime.fromisoformat(expected.pop("issued_at"))
    facts = facts_of(msi.check(text, issued_at=issued_at, series=expected.pop("series")))
    assert {key: facts[key] for key in expected} == expected, text
