from datetime import timedelta

import pytest

from inbox.deciding import close_without_warning
from inbox.drafting import draft_from
from inbox.models import Via
from inbox.receiving import store
from navwarnings.drafting import draft
from navwarnings.issuing import issue
from navwarnings.watch import current_alarms
from tests.factories import OPERATOR, WRECK, make_partner, make_series
from tests.reports import mail, received

pytestmark = pytest.mark.usefixtures("clock")


def alarms(series):
    return {each.code: each.text for each in current_alarms([series]) if "report" in each.code}


def test_a_report_alarms_before_its_30_minutes_are_over_and_until_it_is_issued(clock, series):
    report = received(series)
    clock.shift(timedelta(minutes=19))
    assert not alarms(series)
    clock.shift(timedelta(minutes=1))
    assert "is due on air at 101230 UTC MAR" in alarms(series)["report-overdue"]
    assert not alarms(make_series("NAVAREA II"))
    waiting = draft_from(report, WRECK, OPERATOR)
    clock.shift(timedelta(minutes=11))
    assert "was due on air at 101230 UTC MAR" in alarms(series)["report-overdue"]
    issue(waiting, OPERATOR)
    assert not alarms(series)


def test_submissions_count_with_the_reports(clock, series):
    received(series), draft(series, WRECK, make_partner("Port", series)), draft(series, WRECK, OPERATOR)
    clock.shift(timedelta(minutes=20))
    assert alarms(series)["report-overdue"].endswith("Waiting too long: 2.")


def test_what_could_not_be_read_is_shown_to_a_person_at_once(series):
    report = received(series, mail("See attached.", attachments=[("scan.bin", bytes(range(256)))]))
    assert list(alarms(series)) == ["unread-report"]
    close_without_warning(report, OPERATOR, "An advertisement.")
    assert not alarms(series)


def test_a_reading_that_was_cut_off_is_an_alarm(clock, series):
    store(series, mail(), OPERATOR, via=Via.MAIL, name="mail.eml")
    assert not alarms(series)
    clock.shift(timedelta(minutes=2))
    assert list(alarms(series)) == ["unread-report"]


def test_a_report_that_may_be_urgent_alarms_at_once_and_quotes_nothing(series):
    report = received(
        series, mail("Pirates in two skiffs fired on us in 12-30.0N 045-10.0E.", subject="Help")
    )
    assert alarms(series) == {
        "urgent-report": f"{report} may be urgent, and is not on air. It waits in NAVAREA I."
    }
