from xml.etree.ElementTree import fromstring

import pytest
from django.core.management import CommandError, call_command

from bulletins.issuing import issue_bulletin
from navwarnings.datasets import NotExpressibleError, dataset_of
from navwarnings.drafting import draft
from navwarnings.errors import WrongStageError
from tests.factories import OPERATOR, WRECK, issued, make_series
from tests.weather.traffic import GALE, ICE_REPORT, issue_forecast, make_weather_series

TOO_LONG = WRECK + "\nMARINERS ARE ADVISED TO KEEP WELL CLEAR." * 1300


def values(message, path):
    root = fromstring(dataset_of(message).content)
    return [element.text for element in root.iterfind(".//{*}" + path.replace("/", "/{*}"))]


def export(folder, *more, series="NAVAREA I"):
    call_command("export_s124", "--series", series, *more, str(folder))
    return sorted(path.name for path in folder.iterdir())


def test_a_warning_needs_no_typing_beyond_its_text(clock, series):
    issued(series)
    message = issued(
        series, f"1. {WRECK}\n2. CANCEL NAVAREA I 1/26.\n3. CANCEL THIS MSG 121800 UTC MAR 2026."
    )
    assert values(message, "navwarnTypeGeneral") == ["Newly Discovered Dangers"]
    assert values(message, "Point/pos") == ["54.8716667 2.3566667"]
    assert values(message, "References/messageSeriesIdentifier/warningNumber") == ["1"]
    assert values(message, "cancellationDate") == ["2026-03-12T18:00:00Z"]
    assert values(message, "publicationTime") == ["2026-03-10T12:00:00Z"]


def test_a_dataset_does_not_change_when_its_message_is_cancelled(clock, series):
    message = issued(series)
    before = dataset_of(message)
    issued(series, "CANCEL NAVAREA I 1/26 AND THIS MSG.")
    message.refresh_from_db()
    assert dataset_of(message) == before


def test_a_bulletin_tells_warnings_from_the_bulletin_that_it_cancels(clock, series):
    issued(series)
    issue_bulletin(series, OPERATOR)
    bulletin = issue_bulletin(series, OPERATOR)
    path = "References/messageSeriesIdentifier/"
    assert list(
        zip(values(bulletin, path + "warningNumber"), values(bulletin, path + "warningType"), strict=True)
    ) == [
        ("2", "NAVAREA In-Force Bulletin"),
        ("1", "NAVAREA Navigational Warning"),
        ("3", "NAVAREA In-Force Bulletin"),
    ]


def test_weather_warnings_and_ice_reports_are_datasets_and_forecasts_are_not(clock, db):
    metarea = make_weather_series()
    assert values(issued(metarea, GALE), "navwarnTypeGeneral") == ["Dangerous Natural Phenomena"]
    issued(metarea, ICE_REPORT)
    assert values(issued(metarea, ICE_REPORT), "References/messageSeriesIdentifier/warningNumber") == ["2"]
    with pytest.raises(NotExpressibleError, match="no type for a forecast"):
        dataset_of(issue_forecast(metarea))


def test_a_draft_has_no_dataset(series):
    with pytest.raises(WrongStageError, match="until it is issued"):
        dataset_of(draft(series, WRECK, OPERATOR))


def test_the_producer_is_the_one_given_then_the_series_then_a_stand_in(clock, series):
    coded = issued(make_series("NAVAREA II", producer_code="XX01"))
    assert dataset_of(coded, "yy02").file_name == "124YY02NAVAREA_II_2026_0001.GML"
    assert dataset_of(coded).file_name == "124XX01NAVAREA_II_2026_0001.GML"
    assert dataset_of(issued(series)).file_name == "1240000NAVAREA_I_2026_0001.GML"


def test_export_writes_a_file_for_each_issued_message(clock, series, tmp_path):
    issued(series)
    issued(series, f"1. {WRECK}\n2. CANCEL NAVAREA I 1/26.")
    draft(series, WRECK, OPERATOR)
    names = ["124XX00NAVAREA_I_2026_0001.GML", "124XX00NAVAREA_I_2026_0002.GML"]
    assert export(tmp_path / "new" / "all", "--producer", "XX00") == names
    assert export(tmp_path / "now", "--producer", "XX00", "--in-force") == names[1:]


def test_export_names_what_it_cannot_express_writes_the_rest_and_fails(clock, series, tmp_path, capsys):
    issued(series, TOO_LONG)
    issued(series)
    with pytest.raises(CommandError, match="could not be: 1"):
        export(tmp_path)
    assert "NAVAREA I 1/26 cannot be expressed in S-124: it takes 5" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["1240000NAVAREA_I_2026_0002.GML"]


def test_export_says_that_it_leaves_forecasts_out(clock, db, tmp_path, capsys):
    metarea = make_weather_series()
    issued(metarea, GALE)
    issue_forecast(metarea)
    assert len(export(tmp_path, series="METAREA I")) == 1
    assert "Forecasts left out" in capsys.readouterr().err


def test_export_refuses_a_bad_code_and_a_folder_that_is_a_file(series, tmp_path):
    with pytest.raises(CommandError, match="four letters or digits"):
        export(tmp_path, "--producer", "NO")
    (tmp_path / "taken").touch()
    with pytest.raises(CommandError, match="is a file, not a folder"):
        export(tmp_path / "taken")
