from datetime import time

import pytest
from django.core.management import CommandError, call_command

from navwarnings.models import Series, Weekday
from tests.factories import WRECK

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("clock")]


def test_create_series_takes_its_kind_bulletin_time_and_next_number(tmp_path, capsys):
    call_command(
        "create_series", "baltic  sea", "--kind", "sub-area", "--bulletin", "fri 1830", "--next-number", "88"
    )
    series = Series.objects.get()
    assert (series.name, series.slug, series.kind) == ("BALTIC SEA", "baltic-sea", "sub-area")
    assert (series.bulletin_weekday, series.bulletin_time) == (Weekday.FRI, time(18, 30))

    (tmp_path / "wreck.txt").write_text(WRECK.replace("\n", "\r\n"), encoding="utf-16")
    call_command("issue", "--series", "Baltic Sea", tmp_path / "wreck.txt")
    assert capsys.readouterr().out == f"BALTIC SEA\nBALTIC SEA 88/26\n{WRECK}\n"


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        (["navarea 1"], "NAVAREA I exists already"),
        (["WZ", "--bulletin", "FRI 2460"], "such as"),
        (["WZ", "--next-number", "0"], "between 1 and"),
        (["W/Z"], "use only A to Z"),
        (["WZ", "--service", "weather", "--bulletin", "FRI 1830"], "no in-force bulletin"),
        (["WZ", "--bulletin-wording", "CANCEL WZ 3/26."], "must not cancel"),
    ],
)
def test_create_series_says_what_is_wrong_and_creates_nothing(series, arguments, fault):
    with pytest.raises(CommandError, match=fault):
        call_command("create_series", *arguments)
    assert Series.objects.count() == 1


def test_issue_names_a_missing_file_or_series(series, tmp_path):
    with pytest.raises(CommandError, match=r"gone\.txt: No such file"):
        call_command("issue", "--series", "NAVAREA I", tmp_path / "gone.txt")
    with pytest.raises(CommandError, match=r"no series “WZ”.*has: NAVAREA I"):
        call_command("issue", "--series", "WZ", tmp_path / "gone.txt")


def test_issue_refuses_an_endless_file(series, tmp_path):
    (tmp_path / "big.txt").write_bytes(b"A" * 1_000_000)
    with pytest.raises(CommandError, match="100 kB"):
        call_command("issue", "--series", "NAVAREA I", tmp_path / "big.txt")
