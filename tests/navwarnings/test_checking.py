import pytest

from msi.geometry import Geometry, Position, Shape
from navwarnings.checking import check_text
from navwarnings.models import Message
from tests.factories import WRECK, issued, make_series

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("clock")]


def findings(series, text):
    series.refresh_from_db()
    return {finding.code: finding for finding in check_text(series, text).reading.findings}


def test_a_check_shows_exactly_what_would_go_out_and_stores_nothing(series):
    old = issued(series)
    series.refresh_from_db()
    text = f"{WRECK}\n2. CANCEL NAVAREA I 1/26."
    check = check_text(series, text)
    assert (check.ends, Message.objects.count()) == ([old], 1)
    assert check.outgoing_text == issued(series, text).text


def test_an_old_number_pasted_with_the_text_never_goes_on_air(series):
    text = f"ZCZC GA17\n011200 UTC MAR 26\nNAVAREA I 41/25\n{WRECK}\nNNNN"
    assert findings(series, text)["series-line"].severity == "advice"
    assert issued(series, text).text == f"NAVAREA I 1/26\n{WRECK}"


def test_another_series_number_is_an_error_with_a_correction(series):
    text = f"NAVAREA II 41/26\n{WRECK}"
    finding = findings(series, text)["series-line"]
    assert finding.severity == "error"
    assert (text[: finding.span.start] + finding.correction + text[finding.span.end :]).strip() == WRECK


def test_a_likely_duplicate_is_named_unless_the_text_cancels_it(series):
    issued(series)
    assert "NAVAREA I 1/26" in findings(series, WRECK)["possible-duplicate"].message
    assert "possible-duplicate" not in findings(series, f"{WRECK}\n2. CANCEL NAVAREA I 1/26.")


def test_a_position_outside_the_series_area_is_advice():
    corners = (Position(56, 0), Position(56, 5), Position(53, 5), Position(53, 0))
    series = make_series(area=[Geometry(Shape.AREA, corners).as_json()])
    assert "outside-area" not in findings(series, WRECK)
    assert findings(series, WRECK.replace("21.40E", "21.40W"))["outside-area"].line == 3


def test_a_typed_bulletin_is_compared_with_the_register(series):
    issued(series)
    bulletin = "1. NAVAREA I WARNINGS IN FORCE AT 101200 UTC MAR 2026:\n2026 SERIES: {}."
    assert "bulletin-differs" not in findings(series, bulletin.format("1, 2"))
    assert "1/26" in findings(series, bulletin.format("2"))["bulletin-differs"].message
