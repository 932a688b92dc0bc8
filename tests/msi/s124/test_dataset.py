"""What the schema cannot check: axis order, links, codes against labels, and the size limit."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from xml.etree.ElementTree import fromstring

import pytest
import shapely

from msi.geometry import Geometry, Position, Shape
from msi.kinds import Kind
from msi.reading import Elements, Period, Reading
from msi.references import Reference
from msi.s124 import NotExpressibleError, Publication, Scope, producer_code, write_dataset
from msi.subjects import NAVIGATIONAL_SUBJECTS, WEATHER_WARNINGS, Subject

ISSUED = datetime(2026, 3, 4, 12, 30, tzinfo=UTC)
GML_ID = "{http://www.opengis.net/gml/3.2}id"
HREF = "{http://www.w3.org/1999/xlink}href"
POINT = Geometry(Shape.POINT, (Position(-38.25, 146.5),))


def reference(number):
    return Reference("NAVAREA X", number, 2026)


PUBLICATION = Publication(reference(31), "NAVAREA X 31/26\nWRECK REPORTED.", ISSUED, Scope.NAVAREA, "XX00")


def dataset(publication=PUBLICATION, **facts):
    return fromstring(write_dataset(publication, Reading(**facts)).content)


def every(root, name):
    return root.findall(".//{*}" + name.replace("/", "/{*}"))


def texts(root, name):
    return [element.text for element in every(root, name)]


def code_and_label(root, name):
    return [(int(element.get("code")), element.text) for element in every(root, name)]


def shape(kind, *corners, **measures):
    return Geometry(kind, tuple(Position(*corner) for corner in corners), **measures)


def rings(root):
    numbers = ([float(number) for number in text.split()] for text in texts(root, "LinearRing/posList"))
    return [shapely.LinearRing(zip(ring[1::2], ring[::2], strict=True)) for ring in numbers]


def test_latitude_comes_first_in_every_kind_of_geometry():
    line = shape(Shape.LINE, (-38, 146), (-39, 147))
    circle = shape(Shape.CIRCLE, (-38.5, 146.5), radius_nm=2)
    area = shape(Shape.AREA, (-38, 146), (-38, 147), (-39, 147))
    root = dataset(geometries=(POINT, line, circle, area))
    assert texts(root, "pos") == ["-38.25 146.5", "-38.5 146.5"]
    assert texts(root, "LineStringSegment/posList") == ["-38 146 -39 147"]
    assert rings(root)[0].bounds == (146, -39, 147, -38)
    assert texts(root, "lowerCorner") + texts(root, "upperCorner") == ["-39 146", "-38 147"]


def test_coordinates_have_seven_decimals_at_most_and_no_negative_zero():
    root = dataset(geometries=(shape(Shape.POINT, (-0.0, 10 + 1 / 3)),))
    assert texts(root, "pos") == ["0 10.3333333"]


def test_each_geometry_has_a_part_that_shows_the_text():
    root = dataset(geometries=(POINT, shape(Shape.POINT, (1, 2))))
    assert [len(every(part, "geometry")) for part in every(root, "NavwarnPart")] == [1, 1]
    assert texts(root, "information/text") == [PUBLICATION.text] * 2


def test_every_link_leads_to_the_right_object_and_no_id_repeats():
    sector = shape(Shape.SECTOR, (10, 20), radius_nm=5, bearings=(10, 80))
    root = dataset(geometries=(POINT, sector), cancels=(reference(7),))
    ids = [element.get(GML_ID) for element in root.iter() if element.get(GML_ID)]
    targets = {f"#{element.get(GML_ID)}": element.tag.split("}")[1] for element in root.iter()}
    links = {(link.tag.split("}")[1], targets[link.get(HREF)]) for link in root.iter() if link.get(HREF)}
    assert links == {
        ("header", "NavwarnPreamble"),
        ("theWarning", "NavwarnPreamble"),
        ("theReferences", "References"),
    }
    assert len(set(ids)) == len(ids)
    assert not any(":" in gml_id for gml_id in ids)
    assert len(every(root, "NavwarnPreamble")) == 1


@pytest.mark.parametrize("step", [1, -1])
def test_an_area_is_closed_and_clockwise_however_it_was_written(step):
    [ring] = rings(dataset(geometries=(shape(Shape.AREA, *[(2, 0), (2, 2), (0, 2), (0, 0)][::step]),)))
    assert not ring.is_ccw
    assert len(ring.coords) == 5


def test_an_area_across_180_degrees_is_one_part_with_a_surface_on_each_side():
    root = dataset(geometries=(shape(Shape.AREA, (-30, 178), (-30, -177), (-32, -177), (-32, 178)),))
    assert len(every(root, "NavwarnPart")) == 1
    assert sorted(ring.bounds for ring in rings(root)) == [(-180, -32, -177, -30), (178, -32, 180, -30)]
    assert texts(root, "lowerCorner") + texts(root, "upperCorner") == ["-32 178", "-30 -177"]


def test_a_circle_is_a_surface_with_its_radius_in_metres():
    root = dataset(geometries=(shape(Shape.CIRCLE, (60, 5), radius_nm=2.5),))
    [radius] = every(every(root, "Surface")[0], "S100_CircleByCenterPoint/radius")
    assert (radius.text, radius.get("uom")) == ("4630", "m")
    assert texts(root, "startAngle") + texts(root, "angularDistance") == ["0.0", "360.0"]


def test_a_sector_runs_out_clockwise_through_north_and_back():
    root = dataset(geometries=(shape(Shape.SECTOR, (0, 0), radius_nm=60, bearings=(270, 90)),))
    out, back = ([float(number) for number in text.split()] for text in texts(root, "posList"))
    assert texts(root, "startAngle") + texts(root, "angularDistance") == ["270.0", "180.0"]
    assert out + back == pytest.approx([0, 0, 0, -1, 0, 1, 0, 0], abs=0.01)


@pytest.mark.parametrize(
    ("scope", "kind", "expected"),
    [
        (Scope.LOCAL, Kind.WARNING, (1, "Local Navigational Warning")),
        (Scope.COASTAL, Kind.WARNING, (2, "Coastal Navigational Warning")),
        (Scope.SUB_AREA, Kind.CANCELLATION, (3, "Sub-Area Navigational Warning")),
        (Scope.NAVAREA, Kind.WARNING, (4, "NAVAREA Navigational Warning")),
        (Scope.NAVAREA, Kind.BULLETIN, (9, "NAVAREA In-Force Bulletin")),
        (Scope.SUB_AREA, Kind.BULLETIN, (10, "Sub-Area In-Force Bulletin")),
        (Scope.COASTAL, Kind.BULLETIN, (11, "Coastal In-Force Bulletin")),
        (Scope.LOCAL, Kind.BULLETIN, (12, "Local In-Force Bulletin")),
    ],
)
def test_the_warning_type_follows_the_series_and_the_kind(scope, kind, expected):
    root = dataset(replace(PUBLICATION, scope=scope), kind=kind)
    assert set(code_and_label(root, "warningType")) == {expected}
    assert texts(root, "intService") == ["false" if scope is Scope.LOCAL else "true"]


GENERAL_TYPES = {
    (1, "Aids to Navigation Changes"): "aid-casualty aid-change",
    (3, "Drifting Hazards"): "drifting-hazard",
    (4, "ECDIS Operating Anomalies including Official Data Issues"): "ecdis-anomaly",
    (6, "Health Advisories"): "health-advice",
    (7, "Ice Information"): "ice-accretion sea-ice",
    (9, "Dangerous Natural Phenomena"): "natural-phenomenon space-weather gale storm tropical-cyclone "
    "poor-visibility heavy-swell abnormal-waves",
    (10, "Newly Discovered Dangers"): "wreck new-danger",
    (11, "Offshore Infrastructure"): "offshore-structure",
    (12, "Piracy or Robbery"): "piracy",
    (13, "Communication or Broadcast Service Change"): "radio-service website-outage",
    (14, "Routeing Change"): "routeing",
    (15, "Scientific Instruments Change"): "scientific-instrument",
    (16, "Security Requirement Change"): "security-level",
    (17, "Special Operations"): "exercise search-and-rescue",
    (18, "Towing Operations"): "tow",
    (19, "Works"): "underwater-work",
}


@pytest.mark.parametrize("subject", [*NAVIGATIONAL_SUBJECTS, *WEATHER_WARNINGS])
def test_every_subject_has_its_general_type(subject):
    [general_type] = code_and_label(dataset(subject=subject), "navwarnTypeGeneral")
    assert subject in GENERAL_TYPES[general_type].split()


def test_a_rig_list_and_an_unknown_subject_have_types_of_their_own():
    rigs = dataset(replace(PUBLICATION, text="RIGLIST."), subject=Subject.OFFSHORE_STRUCTURE)
    assert code_and_label(rigs, "navwarnTypeGeneral") == [(20, "Rig List")]
    assert code_and_label(dataset(), "navwarnTypeGeneral") == [(5, "Other Hazards")]


def test_a_cancellation_names_what_it_cancels_and_ends_as_it_is_published():
    root = dataset(kind=Kind.CANCELLATION, cancels=(reference(7), reference(9)))
    [references] = every(root, "References")
    assert texts(references, "warningNumber") == ["7", "9"]
    assert code_and_label(references, "referenceCategory") == [(1, "Warning Cancellation")]
    assert texts(root, "cancellationDate") == texts(root, "publicationTime") == ["2026-03-04T12:30:00Z"]


def test_a_cancellation_time_already_past_does_not_hide_the_warning():
    assert texts(dataset(cancel_at=ISSUED - timedelta(days=2)), "cancellationDate") == []


def test_the_preamble_and_the_dates_come_from_the_reading():
    root = dataset(
        elements=Elements("BASS STRAIT", "EASTERN PART", key_subject="FIRING"),
        periods=(Period(ISSUED + timedelta(days=1), ISSUED + timedelta(days=2, hours=1)),),
        cancel_at=ISSUED + timedelta(days=3),
    )
    assert texts(every(root, "NavwarnPreamble")[0], "text") == ["BASS STRAIT", "EASTERN PART", "FIRING"]
    assert texts(root, "cancellationDate") == ["2026-03-07T12:30:00Z"]
    assert texts(root, "dateStart/date") + texts(root, "timeOfDayStart") == ["2026-03-05", "12:30:00Z"]
    assert texts(root, "dateEnd/date") + texts(root, "timeOfDayEnd") == ["2026-03-06", "13:30:00Z"]


def test_a_bulletin_lists_itself_cancels_the_last_and_has_no_geometry():
    root = dataset(
        replace(PUBLICATION, bulletins=frozenset([reference(20)])),
        kind=Kind.BULLETIN,
        lists=(reference(7),),
        cancels=(reference(20),),
        geometries=(POINT,),
    )
    cancelled, in_force = every(root, "References")
    assert code_and_label(root, "navwarnTypeGeneral") == [(8, "In-Force Bulletin")]
    assert code_and_label(in_force, "referenceCategory") == [(3, "In-Force")]
    assert texts(in_force, "warningNumber") == ["7", "31"]
    assert texts(in_force, "noMessageOnHand") == ["false"]
    assert code_and_label(cancelled, "warningType") == [(9, "NAVAREA In-Force Bulletin")]
    assert not every(root, "geometry")


def test_a_long_text_stands_once_where_repeating_it_would_pass_the_limit():
    points = tuple(shape(Shape.POINT, (50, lon)) for lon in range(40))
    root = dataset(replace(PUBLICATION, text="RIG " * 1000), geometries=points)
    assert len(every(root, "NavwarnPart")) == 40
    assert len(every(root, "information")) == 1


def test_a_dataset_over_50_kb_is_refused_with_the_reason():
    with pytest.raises(NotExpressibleError, match=r"NAVAREA X 31/26 .* takes 6\d,\d{3} bytes.* 50 KB"):
        dataset(replace(PUBLICATION, text="A" * 60_000))


def test_a_forecast_is_refused_with_the_reason():
    with pytest.raises(NotExpressibleError, match="no type for a forecast"):
        dataset(kind=Kind.BULLETIN, subject=Subject.FORECAST)


def test_markup_stays_text_and_what_xml_cannot_hold_is_marked():
    root = dataset(replace(PUBLICATION, text="<B> & ]]> VARDØ\r\r\nA\x00B\x1a\ud800\uffff"))
    assert texts(root, "information/text") == ["<B> & ]]> VARDØ\nA\ufffdB\ufffd\ufffd\ufffd"]


def test_file_names_are_plain_and_differ_between_series():
    def name(series):
        return replace(PUBLICATION, reference=Reference(series, 31, 2026)).file_name

    assert name("NAVAREA X") == "124XX00NAVAREA_X_2026_0031.GML"
    assert name("VARDØ") != name("VARDÅ")
    assert "/" not in name("../PORT A/B")


@pytest.mark.parametrize("typed", ["", "NO", "NO000", "../A", "NØ00"])
def test_a_producer_code_is_four_letters_or_digits(typed):
    with pytest.raises(ValueError, match="four letters or digits"):
        producer_code(typed)


@pytest.mark.parametrize(
    ("subject", "days", "starts"),
    [(Subject.EXERCISE, 2, ["2026-03-06"]), (Subject.EXERCISE, -2, []), (Subject.WRECK, 2, [])],
)
def test_a_part_has_dates_only_where_the_danger_keeps_to_them(subject, days, starts):
    start = ISSUED + timedelta(days=days)
    root = dataset(subject=subject, periods=(Period(start, start + timedelta(hours=4)),))
    assert texts(root, "dateStart/date") == starts
