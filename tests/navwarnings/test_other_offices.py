"""Invented files in the forms that offices use, through the commands. The results are model-labelled."""

import io
import json
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from msi.routes import RouteError, read_route
from navwarnings.models import Message, Series
from tests.factories import WRECK

pytestmark = pytest.mark.usefixtures("db", "clock")

FILES = Path(__file__).parents[1] / "msi" / "archives" / "files"
# The flags; and each message's name, time of issue and end.
RESULTS = {
    "this-paragraph-import.txt": (
        [],
        [("NAVAREA I 57/26", "03-09 08:00", "03-10 12:00"), ("NAVAREA I 61/26", "03-10 12:00", None)],
    ),
    "valid_until.csv": ([], [("NAVAREA I 1/26", "03-02 10:15", "03-10 17:00")]),
    "one-series-three-names.txt": (
        [],
        [
            ("SKARVGRAD 30/26", "03-09 10:00", "03-10 10:10"),
            ("SKARVGRAD 31/26", "03-09 10:10", None),
            ("SKARVGRAD 32/26", "03-10 10:10", "03-10 10:10"),
        ],
    ),
    "split-year-first.txt": (
        [],
        [
            ("NAVAREA XI 119/26", "03-10 07:00", "03-19 00:01"),
            ("NAVAREA XI 118/26", "03-09 12:00", None),
            ("NAVAREA XI 702/25", "12-02 03:00", None),
        ],
    ),
    "split-number-alone.txt": (
        ["--series", "NAVAREA V", "--issued-at", "2026-03-01"],
        [
            ("NAVAREA V 132/26", "03-01 00:00", "03-13 00:00"),
            ("NAVAREA V 131/26", "03-01 00:00", "09-30 00:00"),
        ],
    ),
    "split-hyphens.txt": (
        ["--series", "NAVAREA VI"],
        [("NAVAREA VI 73/26", "03-14 00:00", None), ("NAVAREA VI 72/26", "03-13 00:00", None)],
    ),
    "split-no-year.txt": (
        ["--issued-at", "2026-03-01"],
        [("NAVAREA XV 41/26", "03-01 00:00", None), ("NAVAREA XV 207/25", "03-01 00:00", None)],
    ),
    "split-date-in-brackets.txt": (
        [],
        [("NAVAREA VII 41/26", "03-03 00:00", None), ("NAVAREA VII 44/26", "03-06 00:00", "03-09 22:00")],
    ),
    "split-one-frame.txt": (
        [],
        [("NAVAREA XVI 21/26", "03-10 05:00", None), ("NAVAREA XVI 24/26", "03-10 05:00", "03-12 09:00")],
    ),
    "phantom-list-line.txt": ([], [("NAVAREA X 30/26", "03-12 00:00", "03-19 00:00")]),
    "phantom-number-label.txt": (
        [],
        [("NAVAREA XIX 22/26", "03-09 18:30", None), ("NAVAREA XIX 21/26", "03-08 18:30", None)],
    ),
    "time-in-from-line.txt": (
        [],
        [("NAVAREA X 27/26", "03-09 03:15", None), ("NAVAREA X 28/26", "03-10 01:40", None)],
    ),
    "time-below-in-words.txt": (
        [],
        [("NAVAREA III 31/26", "03-09 00:00", None), ("NAVAREA III 30/26", "03-05 00:00", None)],
    ),
}


def run(*arguments):
    output = io.StringIO()
    call_command(*arguments, stdout=output, stderr=io.StringIO())
    return output.getvalue()


def readings(path, *flags):
    return [json.loads(line) for line in run("read", path, *flags).splitlines()]


def register():
    def short(moment):
        return moment and f"{moment:%m-%d %H:%M}"

    return {
        (str(each.reference), short(each.issued_at), short(each.ends_at)) for each in Message.objects.all()
    }


@pytest.fixture
def saved(tmp_path):
    def save(content, name="a.txt"):
        (tmp_path / name).write_text(content, encoding="utf-8")
        return tmp_path / name

    return save


@pytest.mark.parametrize("name", RESULTS)
def test_a_file_reads_and_imports_as_its_office_meant_it(name):
    flags, expected = RESULTS[name]
    found = readings(FILES / name, *flags)
    assert [f"{each['series']} {each['number']}/{each['year'] % 100}" for each in found] == [
        reference for reference, *_ in expected
    ]
    assert all(each["complete"] for each in found)
    run("import_messages", FILES / name, *flags)
    assert (register(), Series.objects.count()) == (set(expected), 1)
    assert "rows: 0 imported" in run("import_messages", FILES / name, *flags)


@pytest.mark.parametrize(
    ("name", "complaint"), [("split-no-year.txt", "give --issued-at"), ("split-hyphens.txt", "give --series")]
)
def test_what_a_file_does_not_say_is_asked_for(name, complaint):
    with pytest.raises(CommandError, match=complaint):
        run("import_messages", FILES / name)


def test_a_cyclones_radii_are_plotted_and_its_routing_lines_are_no_fault():
    [found] = readings(FILES / "weather-cyclone.txt", "--weather")
    sectors = [
        (each["radius_nm"], each["bearings"]) for each in found["geometries"] if each["type"] == "sector"
    ]
    assert sectors[:4] == [(120, [0, 90]), (50, [90, 180]), (30, [180, 270]), (80, [270, 0])]
    assert (len(sectors), found["complete"], found["findings"]) == (8, True, [])


def test_a_cyclones_advisory_is_issued_without_its_routing_lines(saved):
    run("create_series", "METAREA IV")
    text = (FILES / "weather-cyclone.txt").read_text().replace("SEP 08", "MAR 08").replace("TUE", "SUN")
    issued = run("issue", "--series", "METAREA IV", saved(text))
    assert issued.startswith("METAREA IV 1/26\nTROPICAL STORM OMBRA")


def test_a_german_forecast_ends_with_its_valid_period():
    [found] = readings(FILES / "weather-german.txt", "--weather")
    assert (found["kind"], found["cancel_at"]) == ("bulletin", "2026-03-11T18:00:00Z")


@pytest.mark.parametrize(
    "title",
    [
        "PREVISIONS VALABLES JUSQU'AU 11 MARS A 18H UTC",
        "PREDICCION VALIDA HASTA EL 11/03/2026 18 UTC",
        "SEEWETTERBERICHT BIS MITTWOCH 18 UHR",
        "VAERVARSEL TIL 11.03.2026 18 UTC",
        "STURMWARNUNG. VORHERSAGE BIS 11.03.2026 18 UTC",
    ],
)
def test_weather_whose_end_is_in_words_that_are_not_known_speaks_up(saved, title):
    [found] = readings(saved(f"ZCZC LE41\n100950 UTC MAR 26\n{title}:\nSW 4-5.\nNNNN"), "--weather")
    assert not found["complete"]


@pytest.mark.parametrize("name", ["warning.eml", "warning64.eml", "warning.html", "warning.rtf"])
def test_a_document_is_read_but_not_issued(series, name):
    [found] = readings(FILES / name)
    assert found["geometries"][0]["positions"] == [pytest.approx([55 + 1 / 6, 2.5], abs=1e-4)]
    with pytest.raises(CommandError, match="not plain text"):
        run("issue", "--series", series.name, FILES / name)
    assert not Message.objects.exists()


@pytest.mark.parametrize("name", ["hemisphere-columns", "minute-columns", "x-y", "exponents"])
def test_a_route_reads_in_each_form(name):
    [passage] = read_route((FILES / f"route-{name}.csv").read_bytes()).passages
    assert [each.position for each in passage] == [(50.9, -5.75), (49.5, -8.25)]


def test_a_route_with_ambiguous_commas_is_refused():
    with pytest.raises(RouteError, match="decimal comma"):
        read_route((FILES / "route-ambiguous-commas.csv").read_bytes())


def test_a_doubtful_split_stops_the_import_until_it_is_accepted(saved):
    path = saved(f"051000 UTC JAN 26\nNAVAREA I 7/26\n{WRECK}\n\nVarsel 8 for 2026\nFIRING.")
    with pytest.raises(CommandError, match=r"a\.txt, line 1: the split is in doubt.*“Varsel 8 for 2026”"):
        run("import_messages", path)
    assert not Message.objects.exists()
    assert "the split is in doubt" in run("import_messages", path, "--accept-splits")
    assert Message.objects.count() == 1


def test_issue_uses_no_number_for_a_file_of_two_messages(series, saved):
    with pytest.raises(CommandError, match=r"Another message may begin at line \d, “NAVAREA I 8/26”"):
        run("issue", "--series", series.name, saved(f"NAVAREA I 7/26\n{WRECK}\n\nNAVAREA I 8/26\n{WRECK}"))
    assert not Message.objects.exists()


@pytest.mark.parametrize("short", ["SKA NAV WARN", "SKARVGRAD NAV WARN SKV", "SKARVGARD NAV WARN"])
def test_a_name_that_may_be_another_series_is_refused_with_the_flag_that_joins_them(saved, short):
    path = saved(
        f"051000 UTC JAN 26\nSKARVGRAD NAV WARN 7/26\n{WRECK}\n\n"
        f"061000 UTC JAN 26\n{short} 8/26\nCANCEL {short} 7/26 AND THIS MSG."
    )
    with pytest.raises(CommandError, match=f'--alias "{short}=SKARVGRAD NAV WARN"'):
        run("import_messages", path)
    run("import_messages", path, "--alias", f"{short}=SKARVGRAD NAV WARN")
    assert (Series.objects.count(), Message.objects.in_force().count()) == (1, 0)


@pytest.mark.parametrize(
    "names",
    [
        ("COASTAL WARNING N", "COASTAL WARNING W"),
        ("NAVAREA XVII", "NAVAREA XVIII"),
        ("NORTH NAV WARN", "NORTHEAST NAV WARN"),
    ],
)
def test_series_with_like_names_stay_apart(saved, names):
    run("import_messages", saved("\n\n".join(f"051000 UTC JAN 26\n{name} 7/26\n{WRECK}" for name in names)))
    assert Series.objects.count() == 2


@pytest.mark.parametrize(
    ("written", "end"),
    [
        ("10.03.2026", "03-10 23:00"),
        ("2026-03-10 00:00:00", "03-10 23:00"),
        ("46091", "03-10 23:00"),
        ("2026-03-10 08:00", "03-10 07:00"),
        ("2026-03-10T00:00Z", "03-10 00:00"),
    ],
)
def test_an_end_with_no_time_is_the_end_of_that_day_in_the_logs_zone(saved, written, end):
    path = saved(f'No,Issued,Valid until,Text\n1/26,2026-03-02 11:00,{written},"{WRECK}"\n', "a.csv")
    run("import_messages", path, "--series", "WZ", "--timezone", "Europe/Oslo")
    assert register() == {("WZ 1/26", "03-02 10:00", end)}


def test_a_logs_position_is_plotted_and_a_log_imported_without_it_is_the_same_log(saved):
    path = saved(
        "No,Issued,Lat,Lon,Text\n1/26,2026-03-02 11:00,54.5,-2.25,DANGEROUS WRECK REPORTED.\n", "a.csv"
    )
    run("import_messages", path, "--series", "WZ")
    assert Message.objects.get().geometries == [{"type": "point", "positions": [[54.5, -2.25]]}]
    run("import_messages", path, "--series", "NAVAREA I", "--column", "position=")
    assert "1 already in the register" in run("import_messages", path, "--series", "NAVAREA I")


def test_names_that_an_ascii_locale_left_undecoded_are_text(saved):
    path = saved(f'No,Issued,Størst\n1/26,2026-03-02 11:00,"{WRECK}"\n', "vard\udcc3\udcb8.csv")
    run("import_messages", path, "--series", "WZ", "--column", "text=St\udcc3\udcb8rst")
    assert Message.objects.get().source == "vardø.csv, row 2"
