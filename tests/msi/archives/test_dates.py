from datetime import UTC, datetime, time
from zoneinfo import ZoneInfo

import pytest

from msi.archives.dates import Clock
from msi.archives.entries import DateOrder, Options, RowError

MOMENT = datetime(2026, 3, 25, 14, 30, tzinfo=UTC)
OSLO = Options(zone=ZoneInfo("Europe/Oslo"))


@pytest.mark.parametrize(
    "written",
    [
        "2026-03-25T14:30:00Z",
        "2026-03-25T15:30:00.250+01:00",
        "2026/3/25 14:30 UTC",
        "251430Z MAR 2026",
        "251430 utc mar 26",
        "25.03.2026 kl. 14.30",
        "25/03/26 1430",
        "3/25/2026 2:30 PM",
        "25-Mar-26 14:30",
        "25 mars 2026 14h30",
        "Wed, 25 Mar 2026 14:30:00 GMT",
        "March 25, 2026 2:30 pm",
        "20260325T143000Z",
        46106.604166666,
        1774449000,
        datetime.fromisoformat("2026-03-25 14:29:59.999"),
    ],
)
def test_a_time_reads_however_it_is_spelt(written):
    assert Clock(Options()).read(written) == MOMENT


@pytest.mark.parametrize("time_of_day", ["14:30", "1430Z", 1430, time(14, 30)])
def test_the_time_of_day_may_have_a_column_of_its_own(time_of_day):
    assert Clock(Options()).read("2026-03-25", time_of_day) == MOMENT


@pytest.mark.parametrize(
    "written", ["soon", "2026-02-30", "2026-03-25 25:00", "0026-03-25x", "1066-10-14", 7]
)
def test_what_is_no_date_is_refused_by_name(written):
    with pytest.raises(RowError, match=f"“{written}” is not"):
        Clock(Options()).read(written)


def test_an_ambiguous_date_is_refused_with_both_meanings():
    with pytest.raises(RowError, match=r"03 April or 04 March\? Give --date-order"):
        Clock(Options()).read("03/04/2026")


def test_an_ambiguous_date_is_settled_by_the_user_or_by_the_other_dates():
    assert Clock(Options(date_order=DateOrder.MONTH_FIRST)).read("03/04/2026").month == 3
    assert Clock(Options(), lambda: ["25/04/2026"]).read("03/04/2026").month == 4


def test_dates_in_both_orders_settle_nothing():
    with pytest.raises(RowError, match="ambiguous"):
        Clock(Options(), lambda: ["25/04/2026", "04/25/2026"]).read("03/04/2026")


def test_the_logs_zone_applies_only_to_times_that_name_none():
    assert Clock(OSLO).read("2026-03-25 15:30") == Clock(OSLO).read("251430Z MAR 26") == MOMENT


def test_assuming_utc_is_remarked_once():
    clock = Clock(Options())
    clock.read("2026-03-25 14:30")
    clock.read("2026-03-26 14:30")
    assert ["--timezone" in remark.reason for remark in clock.remarks("row 2")] == [True]


def test_the_hour_that_comes_twice_is_remarked():
    clock = Clock(OSLO)
    assert clock.read("2026-10-25 02:30") == datetime(2026, 10, 25, 0, 30, tzinfo=UTC)
    assert "taken as CEST" in next(clock.remarks("row 2")).reason
