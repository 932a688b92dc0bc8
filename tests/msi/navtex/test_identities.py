from datetime import UTC, datetime, timedelta

from msi.navtex.handling import Handling, Letter, Priority
from msi.navtex.identities import NEVER, Identities

NOW = datetime(2026, 3, 1, tzinfo=UTC)
WARNING = Handling(Letter.NAVIGATION)


def test_numbers_run_in_turn_and_overflow_from_a_to_l():
    identities = Identities({}, {})
    given = [identities.allocate(WARNING, NOW).at("K") for _ in range(198)]
    assert given == [f"K{letter}{number:02}" for letter in "AL" for number in range(1, 100)]
    assert identities.allocate(WARNING, NOW) is None
    assert identities.allocate(Handling(Letter.FORECAST), NOW) == ("E", 1)


def test_after_99_the_count_starts_again_and_skips_what_is_held():
    held = {("A", 1): NEVER, ("A", 2): NOW + timedelta(seconds=1), ("A", 3): NOW}
    assert Identities(held, {"A": 99}).allocate(WARNING, NOW) == ("A", 3)


def test_00_is_for_vital_messages_only():
    vital = Handling(Letter.ALARM, Priority.VITAL)
    identities = Identities({}, {})
    assert [identities.allocate(vital, NOW) for _ in range(2)] == [("D", 0), ("D", 0)]
    assert identities.allocate(Handling(Letter.ALARM, Priority.IMPORTANT), NOW) == ("D", 1)
