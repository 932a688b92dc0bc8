from datetime import UTC, datetime

from msi.navtex.timetable import daily_slots, latest_slot, next_slot, place_in_day


def test_the_letter_fixes_six_slots_a_day():
    assert daily_slots("A") == ["0000", "0400", "0800", "1200", "1600", "2000"]
    assert daily_slots("B")[0] == "0010"
    assert daily_slots("X") == ["0350", "0750", "1150", "1550", "1950", "2350"]


def test_a_slot_that_has_begun_is_no_longer_the_next():
    start = datetime(2026, 12, 31, 20, 20, tzinfo=UTC)
    assert latest_slot("C", start) == start
    assert next_slot("C", start) == datetime(2027, 1, 1, 0, 20, tzinfo=UTC)
    assert (place_in_day(start), place_in_day(next_slot("C", start))) == (5, 0)
