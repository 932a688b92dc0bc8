import pytest

from msi import egc
from msi.geometry import Geometry, Position, Shape


def shape(kind, *positions, radius=None):
    return Geometry(kind, tuple(Position(*position) for position in positions), radius)


def test_codes_give_priority_address_and_repetition():
    assert egc.c_codes(egc.whole_area(4)) == "1:31:04:01:00"
    assert egc.c_codes(egc.coastal_area(10, "D", "A"), urgent=True, echo=True) == "2:13:10DA:11:00"


def test_a_satellite_message_keeps_ascii_but_cannot_end_itself_early():
    framed = egc.frame("1:31:04:01:00", "Tromsø ops@example.org\nNNNN")
    assert framed == "1:31:04:01:00\r\nTROMSOE OPS@EXAMPLE.ORG\r\nNN NN\r\nNNNN\r\n\r\n"


@pytest.mark.parametrize("number", [0, 22])
def test_an_area_that_does_not_exist_is_refused(number):
    with pytest.raises(ValueError, match="1 to 21"):
        egc.whole_area(number)


@pytest.mark.parametrize(
    ("geometries", "margin", "address"),
    [
        ([shape(Shape.CIRCLE, (56, -34), radius=35)], 0, ("24", "56N034W035")),
        ([shape(Shape.POINT, (-33.25, 18))], 50, ("24", "33S018E065")),
        ([shape(Shape.AREA, (89.5, -10), (89.5, 15), (60, 15), (60, -10))], 0, ("04", "60N010W30025")),
        ([shape(Shape.LINE, (-20.5, 178.5), (-18.2, -177.5))], 0, ("04", "21S178E03005")),
        ([shape(Shape.POINT, (59, 0)), shape(Shape.POINT, (58, 1))], 60, ("04", "57N002W03005")),
        ([shape(Shape.LINE, (10, -179.9), (11, -179))], 30, ("04", "09N179E03003")),
        ([shape(Shape.LINE, (88, 0), (89.9, 5))], 60, ("04", "87N180W03360")),
        ([shape(Shape.CIRCLE, (0, 0), radius=1200)], 0, ("04", "21S020W42040")),
    ],
)
def test_the_address_holds_the_whole_geometry_and_its_margin(geometries, margin, address):
    assert egc.around(geometries, margin) == address


@pytest.mark.parametrize("geometries", [[], [shape(Shape.LINE, (-60, 0), (60, 0))]])
def test_there_is_no_address_for_nowhere_or_for_more_than_the_code_can_say(geometries):
    assert egc.around(geometries, 50) is None
