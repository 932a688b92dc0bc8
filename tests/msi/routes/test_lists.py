"""Every list here is the same route, or is refused. A new form is one new line."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from msi.geometry import Position, write_position
from msi.routes import RouteError, read_route

ROUTE = [(50.9, -5.75), (49.5, -8.25)]
SIGNED = "\n50.9,-5.75\n49.5,-8.25"
UNSIGNED = "\n50.9,5.75\n49.5,8.25"
MINUTE_CELLS = "\n50,54.0,N,5,45.0,W\n49,30.0,N,8,15.0,W"


def positions(content):
    [passage] = read_route(content).passages
    return [(round(lat, 6), round(lon, 6)) for (lat, lon), _ in passage]


@pytest.mark.parametrize(
    "content",
    [
        # The hemisphere in its own column.
        "WP,Latitude,N/S,Longitude,E/W\n1,50.9,N,5.75,W\n2,49.5,N,8.25,W",
        "NS,Lat,EW,Lon\nN,50.9,W,5.75\nN,49.5,W,8.25",
        "Lat,Lon,N/S,E/W\n50.9,5.75,n,w\n49.5,8.25,North,West",
        "Lat,Hem,Lon,Hem\n50.9,N,5.75,W\n49.5,N,-8.25,W",
        "Lat,Lat N/S,Lon,Lon E/W\n50.9,N,5.75,W\n49.5,N,8.25,W",
        "GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n50.9,N,5.75,W\n49.5,N,8.25,W",
        "Lat,Dir,Lon,Dir\n50.9,N,5.75,W\n49.5,N,8.25,W",
        "Lat,,Lon,\n50.9,N,5.75,W\n49.5,N,8.25,W",
        "1,50.9,N,5.75,W\n2,49.5,N,8.25,W",
        # The hemisphere or the unit in the heading.
        "Lat (N),Lon (W)" + UNSIGNED,
        "Latitude °N,Longitude °W" + UNSIGNED,
        "lat_n,lon_w" + UNSIGNED,
        "LATN,LONW" + UNSIGNED,
        "North latitude,West longitude" + UNSIGNED,
        "North,West" + UNSIGNED,
        "Lat,Lon\nN,W" + UNSIGNED,
        "Lat,Lon (positive west)" + UNSIGNED,
        "Lat (+N/-S),Lon (+W/-E)" + UNSIGNED,
        "Lat (+N/-S),Lon (+E/-W)" + SIGNED,
        "Lat (N+),Lon (W negative)" + SIGNED,
        "Lat (N/S),Lon (E/W)" + SIGNED,
        "Lat [°N],Lon [°E]" + SIGNED,
        "Latitude (decimal degrees WGS 84),Longitude (DD.dddd)" + SIGNED,
        "latitude,longitude\ndegrees_north,degrees_east" + SIGNED,
        "Lat N  Lon W\n50.9 5.75\n49.5 8.25",
        # Minutes and seconds.
        "Lat deg,Lat min,N/S,Lon deg,Lon min,E/W" + MINUTE_CELLS,
        "Lat,Min,H,Lon,Min,H" + MINUTE_CELLS,
        "Lat °,Lat ',N/S,Lon °,Lon ',E/W" + MINUTE_CELLS,
        "Latitude,,,Longitude,," + MINUTE_CELLS,
        "Latitude,,,Longitude,,\ndeg,min,N/S,deg,min,E/W" + MINUTE_CELLS,
        MINUTE_CELLS,
        "LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n50,54,0,N,5,45,0,W\n49,30,0,N,8,15,0,W",
        "Lat deg;Lat min;Lat sec;Lon deg;Lon min;Lon sec\n50;53;59,9999;-5;45;0\n49;30;0;-8;15;0",
        "Lat deg N,Lat min,Lon deg W,Lon min\n50,54,5,45\n49,30,8,15",
        "Lat,Lon\n50°54'00\"N,5°45'00\"W\nN 49 30.0,W 008 15.0",
        "Lat (N),Lon (W)\n50-54.0,005-45.0\n49° 30',8° 15'",
        "Lat (DDMM.mm),N/S,Lon (DDDMM.mm),E/W\n5054.00,N,00545.00,W\n4930.00,N,00815.00,W",
        "50°54.0' -5°45.0'\n49°30.0' -8°15.0'",
        # The longitude first.
        "X,Y\n-5.75,50.9\n-8.25,49.5",
        "id,POINT_X,POINT_Y\n1,-5.75,50.9\n2,-8.25,49.5",
        "X,Y,Lat,Lon\n306000,5642000,50.9,-5.75\n554000,5483000,49.5,-8.25",
        "X,Y\nGiven as lat and lon\n-5.75,50.9\n-8.25,49.5",
        "Lon,Lat,ETA UTC+1\n-5.75,50.9,12:00\n-8.25,49.5,23:00\nTotal distance: 127.3 NM",
        "lon lat\n-5.75 50.9\n-8.25 49.5",
        "# lng,lat\n-5.75,50.9\n-8.25,49.5",
        "Lon/Lat\n-5.75, 50.9\n-8.25, 49.5",
        "lon=-5.75 lat=50.9\nLat: 49.5, Long: -8.25",
        # Exponents.
        "Lat,Lon\n5.09E+01,-5.75E+00\n4.95E+01,-8.25E+00",
        "5.09e1 -57.5e-1\n4.95E+01,-8.25E+00",
        "Lat;Lon\n5,09E+01;-5,75E+00\n4,95E+01;-8,25E+00",
        # Other languages, and decimal commas.
        "Länge;Breite\n-5,75;50,9\n-8,25;49,5",
        "nördl. Breite;westl. Länge;Länge (sm)\n50,9;5,75;0\n49,5;8,25;127",
        "Nom;Latitude (N);Longitude (O)\nA;50,9;5,75\nB;49,5;8,25",
        "Latitud;N/S;Longitud;E/O\n50,9;N;5,75;O\n49,5;N;8,25;O",
        "Ponto;Latitude (graus);Longitude oeste\n1;50,9;5,75\n2;49,5;8,25",
        "Longitudine;Latitudine\n5°45,0' O;50°54,0' N\n8°15,0' O;49°30,0' N",
        "Westerlengte;Noorderbreedte\n5,75;50,9\n8,25;49,5",
        "Længdegrad;Breddegrad\n5,75 V;50,9 N\n8,25 V;49,5 N",
        "Pituusaste;Leveysaste\n-5,75;50,9\n-8,25;49,5",
        'Lat,Lon\n"50,9","-5,75"\n"49,5","-8,25"',
        "50,9 -5,75\n49,5;-8,25",
        "50-54,0N 005-45,0V\n49-30,0N 008-15,0V",
        # Other columns and other lines.
        "No,Leg,Course,Lat,Lon,Speed\n1,0.0,229.5,50.9,-5.75,12.5\n2,127.3,0,49.5,-8.25,",
        "Name,Lat,Lon,Wind\nS,50.9,-5.75,W\nW,49.5,-8.25,SW",
        "WP,Lat,Lon,Course,Miles\n1,50.9,-5.75,,\n,,,229,127.3\n2,49.5,-8.25,,\nTotal,,,,127.3",
        "WP Lat Lon Course Speed\n1 50.9 -5.75 229.0 12.5\n2 49.5 -8.25 229.0 12.5",
        "Name Lat Lon\nOff Padstow 50.9 -5.75\nBuoy 12 49.5 -8.25",
        "WP   Latitude    Longitude   Crs\n1    50 54.0 N   005 45.0 W  229\n2    49 30.0 N   008 15.0 W",
        "WP;Position;Course\n1;50-54N 005-45W;229.0\n2;49.5, -8.25;0",
        "Lat,Lon,Lat (DMS),Lon (DMS)\n50.9,-5.75,50 54 00N,5 45 00W\n49.5,-8.25,49 30 00N,8 15 00W",
        "Voyage 12, draught 8.5 m, speed 12.5 kn\n\nLat,Lon\n50.9,-5.75\n,\nLat,Lon\n49.5,-8.25\nEnd",
        'Lat,Lon,Remark\n50.9,-5.75,"Call the\npilot, then wait"\n49.5,-8.25,',
        "| WP | Lat | Lon |\n|---|---|---|\n| 1 | 50.9 | -5.75 |\n| 2 | 49.5 | -8.25 |",
        "sep=;\nLat;Lon\n50.9;-5.75\n49.5;-8.25",
        "1\t50.9N\t5.75W\n2\t49.5N\t8.25W",
        "1 50-54.0N 005-45.0W 229.0 127.3\n2 49-30.0N 008-15.0W",
        "N5054;W00545\nN4930;W00815",
        "50-54N 005-45W, 49-30N 008-15W",
        "Lat, Lon\n50-54N 005-45W\n49-30N 008-15W",
        "South Bank - 50.9, -5.75\n# the next is offshore\n2. 49.5, -8.25 West Bank 2026-03-10 12:00",
    ],
)
def test_every_list_gives_the_same_route(content):
    assert positions(content) == ROUTE


@pytest.mark.parametrize("minus", "-‐‑‒–—―−﹣－˗⁻")
@pytest.mark.parametrize("heading", ["", "Lat,Lon"])
def test_every_dash_is_a_minus(heading, minus):
    assert positions(heading + SIGNED.replace("-", minus)) == ROUTE


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("separator", "\t;,|")
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_table_is_read_however_it_was_saved(encoding, separator, line_end):
    rows = [
        ("Name", "Länge (°W)", "Breite"),
        ("Skär, 2", "5,75", "50,9"),
        ("", "", ""),
        ("B", "8,25", "49,5"),
    ]
    text = line_end.join(separator.join(f'"{cell}"' for cell in row) for row in rows)
    assert positions(text.encode(encoding)) == ROUTE


@pytest.mark.parametrize(
    "content",
    [
        "Breite;Länge\n33,5 S;18,25 O",
        "Breedte;Lengte\n33,5 Z;18,25 O",
        "Lat;N/S;Lon;O/W\n33,5;S;18,25;O",
        "Lat (S),Lon (Ø)\n33.5,18.25",
        "Lat,Lon (positive west)\n-33.5,-18.25",
        "33°30'S 018°15'Ø",
    ],
)
def test_south_and_east(content):
    assert positions(content) == [(-33.5, 18.25)]


def test_decimals_and_minutes_are_not_taken_for_a_year_or_a_time():
    assert positions("50.2026, 5.2027\n10:30 N 5:45 W") == [(50.2026, 5.2027), (10.5, -5.75)]


def test_the_minus_of_zero_degrees_covers_the_minutes():
    assert positions("Lat deg,Lat min,Lon deg,Lon min\n50,30,-0,30") == [(50.5, -0.5)]


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("Lat,Lon\n50,9,5,75\n49,5,8,25", 2, "decimal comma"),
        ("Lat,Lon,Leg,Note\n50,9,5,75", 2, "decimal comma"),
        ("50,9,-5,75", 1, "decimal comma"),
        ("50,9\n-5,75", 1, "decimal comma"),
        ("50,9,N,5,45,W", 1, "decimal comma"),
        ("Lat,N/S,Lon,E/W\n50.9,N,-5.75,E", 2, "contradict"),
        ("Lat,Lon\n50.9N,+5.75W", 2, "contradict"),
        ("Lat (N),Lon (W)" + SIGNED, 2, "contradict"),
        ("Lat (N),Lon (E)" + SIGNED, 2, "contradict"),
        ("Lat (N),Lon (W)\n50.9N,5.75E", 2, "contradict"),
        ("50.9N −5.75E", 1, "contradict"),
        ("-50-54.0N 005-45.0W", 1, "contradict"),
        ("N50.9 E-5.75", 1, "not a waypoint"),
        ("Lat,N/S,Lon,E/W\n50.9,N,5.75,W\n49.5,,8.25,", 3, "no hemisphere"),
        ("Lat,Lon\n50.9N,5.75", 2, "no hemisphere"),
        ("Lat,Lon\n50 54.0,005 45.0", 2, "no hemisphere"),
        ("Lat deg,Lat min,Lon deg,Lon min\n50,54,-1,45\n50,30,0,30", 3, "no hemisphere"),
        ("Lat,Lon\n5.75W,50.9N", 2, "does not suit"),
        ("Latitud;Longitud\n50,9 N;5,75 O", 2, "east in some languages"),
        ("Lat,Lon (O)" + UNSIGNED, 1, "east in some languages"),
        ("De Kooy 52-55.0N 004-47.0O", 1, "east in some languages"),
        ("Lat,Lon,Side\n50.9,5.75,W", 2, "may be a hemisphere"),
        ("50.9, 5.75 W", 1, "not a waypoint"),
        ("All longitudes are west\nLat,Lon" + UNSIGNED, 1, "may give a hemisphere"),
        ("Lat (rad),Lon (rad)\n0.888,-0.100", 1, "“Lat \\(rad\\)” is not understood"),
        ("Lat,Lon (zachód)" + UNSIGNED, 1, "not understood"),
        ("X (m),Y (m)\n10.5,20.5", 1, "not understood"),
        ("X,Y\n306000,5642000", 2, "beyond 90"),
        ("Długość,Szerokość\n-5.75,50.9", 1, "which columns"),
        ("Lat (DD.MM),Lon (DD.MM)\n50.54,-5.45", 2, "has minutes"),
        ("Lat,Lon\n5054.0N,145.0W", 2, "different forms"),
        ("1 50N 5W", 1, "different forms"),
        ("Lat,A,Lon,B\n50,54.0,-5,45.0", 2, "may be minutes"),
        ("Lat deg,Lat min,Lon deg,Lon min\n50,64,-5,45", 2, "60 or more"),
        ("Lat deg,Lat min,Lon deg,Lon min\n50.9,54,-5.75,45", 2, "not a latitude"),
        ("50-54N 005-45W\n49-70N 008-15W", 2, "has 70 minutes"),
        ("From lat,From lon,To lat,To lon\n50.9,-5.75,49.5,-8.25", 2, "they differ"),
        ("WP,Lat,Lon,Speed\n50.9,-5.75,12", 2, "3 columns, but the heading has 4"),
        ("Name,Lat,Lon\nBuoy, 12,50.9,-5.75", 2, "4 columns, but the heading has 3"),
        ("1,50.9,-5.75,229,12.5", 1, "which numbers"),
        ("1,50.9,-5.75\n2,49.5", 2, "not a waypoint"),
        ("Name,Lat,Lon\nA,50.9,-5.75\nCork,,", 3, "lacks a latitude"),
        ("Name,Lat,Lon\nA,50.9,-5.75\nB,TBD,TBD", 3, "“TBD” is not"),
        ("50.9, -5.75\nBishop Rock\n49.5, -8.25", 2, "lacks a latitude"),
        ("50-54N 005-45W 49-30N", 1, "cannot be read"),
        ("Draught 8.5 speed 12.5" + SIGNED, 1, "not a waypoint"),
        ("50.9 - 5.75", 1, "not a waypoint"),
        ("- 50.9, 5.75", 1, "not a waypoint"),
        ("X,Y\n#DIV/0!,50.9\n-8.25,49.5", 2, "not a latitude"),
        ("Name,Lat,Lon\nA,10.5,5.5\nB,11.5,6.5\nTotal,22.0,12.0", 4, "may be a total"),
        ("Longitudes and latitudes of the passage" + SIGNED, 2, "does not fit"),
        ("50 54.0", 1, "not a waypoint"),
        ("[-5.75, 50.9],", 1, "longitude may come first"),
        ("POINT (-5.75 50.9)", 1, "longitude may come first"),
        ("50.9,-5.75\n# 49.5,-8.25", 2, "comment"),
        ('Lat,Lon,Note\n50.9,-5.75,"\n49.5,-8.25,"', 2, "quotation mark"),
    ],
)
def test_what_is_not_clear_is_refused_with_its_line_and_cause(content, line, cause):
    with pytest.raises(RouteError, match=f"^Line {line}, .*{cause}"):
        read_route(content)


def test_the_lines_that_are_not_waypoints_are_kept_to_be_shown():
    route = read_route("Padstow to the shelf\n\nLat,Lon" + SIGNED + "\nCork")
    assert route.passed_over == ((1, "Padstow to the shelf"), (6, "Cork"))


@given(st.integers(-5400, 5400), st.integers(-10799, 10799))
def test_any_position_is_read_back_in_every_layout(lat_minutes, lon_minutes):
    lat, lon = lat_minutes / 60, lon_minutes / 60
    written = write_position(Position(lat, lon))
    in_cells = ",".join(f"{half[:-1].replace('-', ',')},{half[-1]}" for half in written.split())
    for content in (
        written,
        in_cells,
        f"{lat:.8f}, {lon:.8f}",
        f"x;y\n{lon:.10E};{lat:.10E}".replace(".", ","),
        f"Lat deg,Lat min,N/S,Lon deg,Lon min,E/W\n{in_cells}",
    ):
        assert positions(content) == [pytest.approx((lat, lon), abs=1e-5)]


@given(st.lists(st.sampled_from([*"\n\n,,; \t\"'°-+.NSEWO()#", "Lat", "Lon", "min", "X", "Y", "5", "50.9"])))
def test_any_text_is_read_or_refused(pieces):
    for heading in ("", "WP,Lat,Lon\n", "Lon Lat\n", "WP;Position\n"):
        with suppress(RouteError):
            assert read_route(heading + "".join(pieces)).waypoint_count
