import pytest

import msi
from msi.archives.entries import ArchiveError, BadRow, Role

WRECK = "NORTH SEA. DANGEROUS WRECK REPORTED."
ADDED = "POSITION 54-30.00N 002-15.00W."


def log(headers, cells, text=WRECK):
    return f'No;Issued;{headers};Text\n7/26;2026-03-04 12:00Z;{cells};"{text}"\n'


def geometries(entry):
    return [each.as_json() for each in msi.read(entry.text, issued_at=entry.issued_at).geometries]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Latitude;Longitude", "54-30.0N;002-15.0W"),
        ("Lat;Lon", "54.5;-2.25"),
        ("Lon;Lat", "-2,25;54,5"),
        ("Breddegrad;Lengdegrad", "54°30'00''N;2°15'00''W"),
        ("Lat (WGS84);Long (WGS84)", "N 54 30.0;W 002 15.0"),
        ("Lat;N/S;Lon;E/W", "54.5;N;2.25;W"),
        ("Lat deg;Lat min;N/S;Lon deg;Lon min;E/W", "54;30;N;2;15;W"),
        ("X;Y", "-2.25;54.5"),
        ("Chart 1;Position", "1234;54-30.0N 002-15.0W"),
        ("Coordinates", "54.5, -2.25"),
        ("Lat/Long", "54 30.0 N 002 15.0 W"),
        ("Geometry", "POINT (-2.25 54.5)"),
        ("Location;Lat;Lon", "Dogger Bank;54.5;-2.25"),
    ],
)
def test_a_position_in_columns_is_added_to_a_text_that_has_none(read, headers, cells):
    [entry] = read("log.csv", log(headers, cells))
    assert (entry.text, entry.number) == (f"{WRECK}\n{ADDED}", 7)
    assert geometries(entry) == [{"type": "point", "positions": [[54.5, -2.25]]}]


def test_a_radius_in_miles_makes_a_circle(read):
    [entry] = read("log.csv", log("Lat;Lon;Radius (NM)", "54.5;-2.25;2,5"))
    assert geometries(entry) == [{"type": "circle", "positions": [[54.5, -2.25]], "radius_nm": 2.5}]


def test_every_pair_of_columns_is_kept(read):
    [entry] = read("log.csv", log("Lat 1;Lon 1;Lat 2;Lon 2", "54.5;-2.25;55;-2"))
    assert entry.text.endswith("POSITIONS 54-30.00N 002-15.00W, 55-00.00N 002-00.00W.")


@pytest.mark.parametrize(
    ("text", "cells", "is_remarked"),
    [
        ("WRECK IN 54-30.20N 002-15.10W.", "54.5;-2.25", False),
        ("WRECK IN 54-30.20N 002-15.10E.", "54.5;-2.25", True),
        ("WRECK IN 54-30.20N 002-15.10W.", "95;2", True),
        ("CANCEL NAVAREA I 3/26.", "54.5;-2.25", False),
        (WRECK, ";", False),
        (WRECK, "-;N/A", False),
    ],
)
def test_a_text_with_its_own_place_or_with_no_need_of_one_stays_as_it_is(read, text, cells, is_remarked):
    content = log("Lat;Lon", cells, text)
    assert read("log.csv", content)[0].text == text
    assert (
        any("the text counts" in each.reason for each in read("log.csv", content, remarks=True))
        is is_remarked
    )


@pytest.mark.parametrize("cells", ["54.5;", "94.5;2", "54-72.0N;002-15.0W", "54-30.0N;002-15.0"])
def test_a_position_that_cannot_be_read_is_a_bad_row(read, cells):
    [bad] = read("log.csv", log("Lat;Lon", cells))
    assert (type(bad), bad.place, "position cannot be read" in bad.reason) == (BadRow, "row 2", True)


def test_the_user_names_the_columns_or_leaves_them_out(read):
    told = {Role.LATITUDE: "P", Role.LONGITUDE: "I"}
    assert read("log.csv", log("I;P", "-2.25;54.5"), columns=told)[0].text.endswith(ADDED)
    assert read("log.csv", log("Lat;Lon", "54.5;-2.25"), columns={Role.POSITION: ""})[0].text == WRECK
    with pytest.raises(ArchiveError, match="Name both"):
        read("log.csv", log("I;P", "-2.25;54.5"), columns={Role.LATITUDE: "P"})
