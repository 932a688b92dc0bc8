import json

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone

from broadcasts.air.stock import coming_broadcasts
from broadcasts.models import Station
from bulletins.issuing import issue_bulletin
from navwarnings.errors import InvalidInputError
from tests.factories import OPERATOR
from tests.stations import box, make_station

SQUARE = {"type": "Polygon", "coordinates": [[[0, 56], [4, 56], [4, 54], [0, 54], [0, 56]]]}


def create(tmp_path, content):
    (tmp_path / "area.json").write_bytes(content)
    call_command(
        "create_station", "North Head", "--b1", "G", "--series", "WZ", "--area", tmp_path / "area.json"
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("document", [SQUARE, {"type": "Feature", "properties": {}, "geometry": SQUARE}])
def test_the_command_takes_a_service_area(coastal, tmp_path, document, encoding):
    create(tmp_path, json.dumps(document, indent=2).encode(encoding))
    assert Station.objects.get().area == box(56, 0, 54, 4)


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        (b"", "no area"),
        (b'{"type": "Point", "coordinates": [1, 2]}', "polygons"),
        (b'{"type"', "not valid JSON"),
    ],
)
def test_a_file_with_no_area_makes_no_station(coastal, tmp_path, content, fault):
    with pytest.raises(CommandError, match=fault):
        create(tmp_path, content)
    assert not Station.objects.exists()


def test_one_slot_for_forecasts_is_refused(coastal):
    with pytest.raises(InvalidInputError, match="twice a day"):
        make_station(coastal, forecast_slots=[2])


def test_a_coastal_bulletin_goes_twice_a_day(coastal):
    station = make_station(coastal)
    issue_bulletin(coastal, OPERATOR)
    assert [len(slot.sent) for slot in coming_broadcasts(station, timezone.now())] == [1, 0, 0, 1, 0, 0]
