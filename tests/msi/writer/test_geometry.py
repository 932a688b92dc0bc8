import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from msi.geometry import Geometry, Position, Shape
from msi.writer import write_geometry, write_position

A, B, C = Position(56, 2), Position(56, 2.5), Position(55.5, 2.25)


@pytest.mark.parametrize(
    ("position", "decimals", "text"),
    [
        ((-32.310833, 165.046833), 2, "32-18.65S 165-02.81E"),
        ((5.99999, -9.999999), 2, "06-00.00N 010-00.00W"),
        ((5.9999, 179.9999), 1, "06-00.0N 180-00.0E"),
        ((5.995, -0.001), 0, "06-00N 000-00E"),
        ((10 + 0.125 / 60, 0), 2, "10-00.13N 000-00.00E"),
    ],
)
def test_a_position_has_leading_zeros_and_carries_into_its_degrees(position, decimals, text):
    assert write_position(Position(*position), decimals) == text


@settings(derandomize=True)
@given(st.integers(0, 89), st.floats(59.4, 60), st.integers(0, 2))
def test_rounding_never_gives_sixty_minutes(degrees, minutes, decimals):
    angle = degrees + minutes / 60
    assert not re.search("-6", write_position(Position(angle, -angle), decimals))


@pytest.mark.parametrize(
    ("geometry", "text"),
    [
        (Geometry(Shape.POINT, (A,)), "IN 56-00N 002-00E"),
        (Geometry(Shape.LINE, (A, B)), "ALONG A LINE JOINING\n56-00N 002-00E, 56-00N 002-30E"),
        (
            Geometry(Shape.AREA, (A, B, C)),
            "IN AREA BOUND BY\n56-00N 002-00E, 56-00N 002-30E,\n55-30N 002-15E",
        ),
        (Geometry(Shape.CIRCLE, (A,), 1), "IN AREA WITHIN 1 MILE OF 56-00N 002-00E"),
        (
            Geometry(Shape.SECTOR, (A,), 10.5, (300, 20)),
            "IN AREA WITHIN 10.5 MILES OF 56-00N 002-00E\nBETWEEN 300 DEGREES AND 020 DEGREES",
        ),
    ],
)
def test_each_shape_has_the_manuals_words(geometry, text):
    assert write_geometry(geometry, decimals=0) == text


def test_several_of_a_kind_share_a_heading_and_are_lettered_past_z():
    lines = write_geometry([Geometry(Shape.POINT, (A,))] * 28, decimals=0).splitlines()
    assert lines[:2] == ["IN:", "A. 56-00N 002-00E."]
    assert lines[-1] == "AB. 56-00N 002-00E"


def test_a_combination_names_each_shape():
    assert write_geometry([Geometry(Shape.POINT, (A,)), Geometry(Shape.LINE, (A, B))], decimals=0) == (
        "A. IN 56-00N 002-00E.\nB. ALONG A LINE JOINING\n   56-00N 002-00E, 56-00N 002-30E"
    )
