"""Every report in `samples` gives the draft that it should. The reports are invented and model-labelled."""

import tomllib
from datetime import datetime
from pathlib import Path

import pytest

import msi
from msi.reports import read_report
from tests.msi.reader.test_samples import facts_of

FOLDER = Path(__file__).parent / "samples"
GIVEN = {"series": "NAVAREA I", "received_at": "2026-12-23T07:00:00Z", "says": [], "omits": []}


def samples():
    for path in sorted(FOLDER.glob("*.toml")):
        for report in tomllib.loads(path.read_text("utf-8"))["report"]:
            yield pytest.param(GIVEN | report, id=f"{path.stem}: {report['name']}")


@pytest.mark.parametrize("report", list(samples()))
def test_a_report_gives_its_draft(report):
    series, received_at = report["series"], datetime.fromisoformat(report["received_at"])
    proposal = read_report(report["text"], series=series, received_at=received_at)
    words = " ".join((proposal.text or "").split())

    assert proposal.action == report["action"]
    assert [each for each in report["says"] if each not in words] == [], words
    assert [each for each in report["omits"] if each in words] == [], words
    assert len({each.field for each in proposal.questions}) <= 2
    if proposal.text:
        # The facts are those that a reader finds in the text, so the text itself is right.
        facts = facts_of(msi.check(proposal.text, issued_at=received_at, series=series))
        facts["subject"] = proposal.subject
        keys = report.keys() & {"subject", "shapes", "cancels", "cancel_at"}
        assert {key: facts[key] for key in keys} == {key: report[key] for key in keys}, words
