import json
import math
from io import BytesIO

import pytest
from openpyxl import Workbook

from coordinator.recovery.backup import back_up
from navwarnings.errors import InvalidInputError, NotAllowedError
from navwarnings.models import Role
from registers.areas.importing import carry_out, plan_import
from registers.areas.keeping import MOST_CORNERS
from registers.areas.reading import read_areas
from registers.models import NamedArea
from registers.records import MAX_FILE_BYTES
from tests.areas import GENERAL, LOCALITY, box, make_area, point
from tests.deployment.backups import tables_in
from tests.factories import OPERATOR, make_actor

BANK = box(54.5, -1.5, 56, 5)
CORNERS = "56-00N 001-30W, 56-00N 005-00E, 54-30N 005-00E, 54-30N 001-30W"
RING = [[-1.5, 56], [5, 56], [5, 54.5], [-1.5, 54.5], [-1.5, 56]]


def feature(coordinates=(RING,), shape="Polygon", **properties):
    geometry = {"type": shape, "coordinates": coordinates}
    properties = properties or {"name": "Dogger Bank", "kind": "locality"}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def geojson(*features):
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def workbook(**sheets):
    book, file = Workbook(), BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def areas_in(data, kind=None):
    found = read_areas(data.encode() if isinstance(data, str) else data, kind)
    assert found.faults == []
    return {area.title: area.shapes for area in found.areas}


def faults_in(data):
    found = read_areas(data.encode() if isinstance(data, str) else data)
    return [f"{place}: {sentence}" for place, sentence in found.faults]


FILES = {
    "geojson": geojson(feature()),
    "one feature, in UTF-16": json.dumps(feature(NAME="dogger bank.", Type="Locality")).encode("utf-16"),
    "corners in a cell": f'name,kind,outline\nDogger Bank,locality,"{CORNERS}"\n',
    "well-known text": 'WKT,name,kind\n"POLYGON ((-1.5 56,5 56,5 54.5,-1.5 54.5,-1.5 56))",'
    "Dogger Bank,locality",
    "a column for each kind": f"General area;Locality;Limits\nNorth Sea;Dogger Bank;{CORNERS}",
    "a European spreadsheet": (
        "Named areas;;;\r\n;;;\r\nName;Kind;Latitude (°);Longitude (°)\r\n"
        "Dogger Bank;Locality;56;-1,5\r\n;;56;5\r\n;;54,5;5\r\n;;;\r\n;;54,5;-1,5\r\n"
    ).encode("cp1252"),
    "hemispheres, and the kind given once": (
        "name\tkind\tlat\tlon\nDogger Bank\tlocality\t56°00'N\t001°30'W\nDogger Bank\t\t56-00N\t005-00E\n"
        "Dogger Bank\t\t54 30.0 N\t005 00.0 E\nDogger Bank\t\t54.5N\t1.5W\n"
    ),
    "numbers with exponents": "name,kind,lat,lon\n"
    + "\n".join(f"Dogger Bank,locality,{lat:E},{lon:E}" for lon, lat in RING),
    "numbered corners, sorted otherwise": "name,kind,corner,position\n"
    + "\n".join(f"Dogger Bank,locality,{at + 1},{CORNERS.split(', ')[at]}" for at in (3, 0, 2, 1)),
    "workbook": workbook(
        Areas=[
            ["Name", "Kind", "Longitude", "Latitude"],
            *(["Dogger Bank", "locality", *each] for each in RING),
        ]
    ),
}


@pytest.mark.parametrize("form", FILES)
def test_every_form_gives_the_same_area(form):
    assert areas_in(FILES[form]) == {("DOGGER BANK", LOCALITY): [BANK]}


def test_a_chosen_kind_overrules_the_file_and_names_are_spelt_as_broadcast():
    data = geojson(feature(name="Østre  Bank", type="shoal"))

    assert list(areas_in(data, GENERAL)) == [("OESTRE BANK", GENERAL)]


def test_the_same_name_twice_is_one_area_with_two_parts():
    other = [[lon + 10, lat] for lon, lat in RING]
    rows = "\n".join(f"Dogger Bank,locality,{lat},{lon}" for lon, lat in RING + other)

    for data in (geojson(feature(), feature([other]), feature()), f"name,kind,lat,lon\n{rows}"):
        assert areas_in(data) == {("DOGGER BANK", LOCALITY): [BANK, box(54.5, 8.5, 56, 15)]}


def test_a_surveyed_coast_is_simplified_and_its_islands_filled(db):
    turns = [step * math.tau / 20_000 for step in range(20_000)]
    shore = [[180 + 3 * math.cos(turn), 3 * math.sin(turn)] for turn in turns]
    island = [[179, 0], [179, 1], [178, 0], [179, 0]]

    plan = plan_import(geojson(feature([[shore, island]], "MultiPolygon")))
    carry_out(plan, OPERATOR)

    found = plan.steps[0].found
    assert (found.had_holes, found.simplified_by_miles) == (True, 0.05)
    assert sum(len(shape.positions) for shape in found.shapes) <= MOST_CORNERS
    assert NamedArea.objects.containing([point(0.2, 178.8), point(0, -177.01)])
    assert not NamedArea.objects.containing([point(0, -176.99)])


def test_a_sea_right_round_the_pole(db):
    ring = [[-180, -60], [-60, -60], [60, -60], [180, -60], [180, -78], [-180, -78], [-180, -60]]
    carry_out(plan_import(geojson(feature([ring]))), OPERATOR)

    assert all(NamedArea.objects.containing([point(-65, lon)]) for lon in (-179, -60, 0, 100, 180))
    assert not NamedArea.objects.containing([point(-55, 0)])


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        (f";locality;{CORNERS}", "Row 3: It has no name."),
        (f"Bank;;{CORNERS}", "Row 3: Is it a general area or a locality?"),
        (f"Bank;shoal;{CORNERS}", "Row 3: “shoal” is not a kind."),
        (f"東京湾;locality;{CORNERS}", "Row 3: Write the name in Latin letters"),
        (f"Cancel 12/26;locality;{CORNERS}", "Row 3: A name must not hold a position or a cancellation."),
        (f"{'Bank ' * 20};locality;{CORNERS}", "Row 3: The name is longer than 80 characters."),
        ("Bank;locality;", "Row 3 (BANK): It has no outline."),
        (f"Bank;locality;{CORNERS};more", "Row 3 (BANK): It has more cells than the header."),
        (f"Bank;locality;{CORNERS}, 55-00N", "Row 3 (BANK): "),
        ("Bank;locality;POINT (2 55)", "Row 3 (BANK): Its outline must be a polygon"),
        ("Bank;locality;POLYGON ((2 55", "Row 3 (BANK): This is not valid well-known text"),
        ("Bank;locality;POLYGON EMPTY", "Row 3 (BANK): "),
        ("Bank;locality;POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))", "Row 3 (BANK): Its outline crosses itself."),
        ("Bank;locality;POLYGON ((0 0, 1 0, 2 0, 0 0))", "Row 3 (BANK): Its corners lie on one line"),
    ],
)
def test_a_fault_names_its_row(row, fault):
    [found] = faults_in(f"name;kind;outline\nGood;locality;{CORNERS}\n{row}\n")

    assert found.startswith(fault)


@pytest.mark.parametrize(
    ("corner", "fault"),
    [
        ("95;5", "“95 5” is not on the earth."),
        ("55;", "A position needs both a latitude and a longitude."),
        ("55-70N;005-00E", "“55-70N 005-00E” cannot be read as a position."),
        ("55-00N;005-00E or so", "“55-00N 005-00E or so” cannot be read as a position."),
        ("nan;5", "“nan 5” cannot be read as a position."),
    ],
)
def test_an_area_with_a_bad_corner_is_not_taken_without_it(corner, fault):
    data = f"name;kind;lat;lon\nBank;locality;56;0\n;;56;5\n;;{corner}\n;;54;0".encode()

    assert faults_in(data)[0].startswith(f"Row 4 (BANK): {fault}")
    assert read_areas(data).areas == []


def test_faults_name_the_feature_or_the_sheet():
    assert faults_in(geojson(feature(), 7, feature([[[55, 100], [55, 101], [56, 101]]]))) == [
        "Feature 2: This is not a GeoJSON feature.",
        "Feature 3 (DOGGER BANK): GeoJSON.coordinates[0][0]: the latitude is beyond 90 degrees. "
        "GeoJSON has longitude first.",
    ]
    book = workbook(Notes=[["Kept by the office"]], Banks=[["name", "kind", "outline"], ["Bank", "locality"]])
    assert faults_in(book) == ["Sheet “Banks”, row 2 (BANK): It has no outline."]
    assert read_areas(book).notes == ["The sheet “Notes” is passed over: it has no header that is known."]


REFUSED = {
    "No row is a header": b"Dogger Bank,56,5",
    "holds no areas": b"name,outline\n",
    "Line 2, column 1 is not valid JSON": b'{"type":\n',
    "neither a GeoJSON feature": b'{"type": "Polygon"}',
    "nested too deeply": b"[" * 100_000,
    "not an XLSX workbook": b"PK\x03\x04 cut short",
    "Save it as XLSX or CSV": b"\xd0\xcf\x11\xe0",
    "Row 2 is not valid CSV": b'name,outline\n"Bank,',
    "larger than 10 MB": bytes(MAX_FILE_BYTES + 1),
}


@pytest.mark.parametrize("sentence", REFUSED)
def test_a_file_that_cannot_be_read_is_refused(sentence):
    with pytest.raises(InvalidInputError, match=sentence):
        read_areas(REFUSED[sentence])


def test_an_import_adds_and_replaces_and_never_deletes(db):
    make_area("Dogger Bank", LOCALITY, box(54, 1, 55, 2))
    make_area("Fisher Bank", LOCALITY, box(56, 3, 57, 5))
    data = geojson(feature(), feature(name="Dogger Bank", kind="general area"))

    plan = plan_import(data)
    assert plan.counts == {"new": 1, "replaces": 1, "unchanged": 0}
    assert NamedArea.objects.count() == 2
    carry_out(plan, OPERATOR)

    assert [area.shapes for area in NamedArea.objects.all()] == [[BANK], [BANK], [box(56, 3, 57, 5)]]
    assert plan_import(data).counts == {"new": 0, "replaces": 0, "unchanged": 2}


def test_nothing_is_imported_with_a_fault_or_by_a_drafter(series):
    with pytest.raises(InvalidInputError, match="Nothing was imported"):
        carry_out(plan_import(geojson(feature(), feature(name=""))), OPERATOR)
    with pytest.raises(NotAllowedError):
        carry_out(plan_import(geojson(feature())), make_actor("dan", Role.DRAFTER, series))

    assert not NamedArea.objects.exists()


def test_a_backup_holds_the_areas(transactional_db, tmp_path):
    make_area("Dogger Bank", LOCALITY, BANK)

    back_up(tmp_path / "backup")

    [row] = tables_in(tmp_path / "backup")["registers.namedarea"]
    assert (row["name"], row["outlines"]) == ("DOGGER BANK", [BANK.as_json()])
