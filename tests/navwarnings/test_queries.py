import pytest

from navwarnings.models import Message
from tests.factories import issued

pytestmark = pytest.mark.usefixtures("clock")


@pytest.mark.parametrize(
    ("words", "found"),
    [
        ("wreck", [1]),
        ("unlit LIGHT", [2]),
        ("wrec", []),
        ("wreck unlit", []),
        ("skagerrak", [2]),
        ("54-52.30N", [1]),
        ("' & ! :* % _ \\", [1, 2]),
    ],
)
def test_a_search_finds_whole_words_in_any_order(series, words, found):
    issued(series)
    issued(series, "NORTH SEA/SKAGERRAK.\nLIGHT 57-40.00N 009-00.00E UNLIT.")
    assert sorted(message.number for message in Message.objects.with_words(words)) == found


@pytest.mark.parametrize(
    ("box", "found"),
    [
        ((50, 0, 60, 5), [1]),
        ((-55, 179.8, -45, 179.9), [2]),
        ((-55, -179.9, -45, -170), [2]),
        ((-55, 170, 60, -170), [2]),
        ((-55, 170, 60, 5), [1, 2]),
        ((-55, 10, -45, 170), []),
    ],
)
def test_a_map_area_finds_messages_on_both_sides_of_180_degrees(series, box, found):
    issued(series)
    issued(
        series,
        "SPACE DEBRIS IN AREA BOUND BY\n50-10S 179-00E, 50-10S 179-00W, 51-10S 179-00W, 51-10S 179-00E.",
    )
    assert sorted(message.number for message in Message.objects.overlapping(*box)) == found
