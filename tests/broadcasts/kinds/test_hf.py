import wave
from datetime import UTC, datetime

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command

from broadcasts.air.monitoring import record_reception
from broadcasts.kinds.hf.form import FrequenciesField
from tests.factories import OPERATOR, WRECK, issued
from tests.stations import PIRACY, make_hf, run_jobs

pytestmark = pytest.mark.usefixtures("clock")


def test_each_broadcast_names_its_frequencies_and_what_cannot_wait_goes_on_all(series, clock, spool):
    schedule = make_hf(series)
    issued(series), issued(series, PIRACY)
    run_jobs()
    clock.move_to(datetime(2026, 3, 10, 16, 29, tzinfo=UTC))
    run_jobs()
    at_once, regular = sorted(spool.rglob("*.txt"))
    assert at_once.name.endswith("-6314-8416.5-12579-kHz-vital.txt")
    assert regular.name.endswith("T163000Z-8416.5-12579-kHz-regular.txt")
    assert regular.read_text().endswith(f"ZCZC\nNAVAREA I 1/26\n{WRECK}\nNNNN\n\n")
    clock.shift(600)
    assert {each.verdict for each in record_reception(schedule, OPERATOR, regular.read_text())} == {
        "received"
    }


def test_its_next_broadcast_can_be_had_as_audio(series, tmp_path, capsys):
    make_hf(series), issued(series)
    call_command("transmission", "Long Wave", "--wav", tmp_path / "hf.wav")
    with wave.open(str(tmp_path / "hf.wav")) as audio:
        assert (
            f"{audio.getnframes() / audio.getframerate():.2f} s, 8416.5 12579 kHz" in capsys.readouterr().err
        )


def test_times_and_frequencies_are_read_as_people_type_them():
    typed = "0140 6314, 8416,5 kHz\r\n\r\n16:30Z: 12579/16806.5\n0140 4210"
    assert FrequenciesField().clean(typed) == {
        "01:40": ["6314", "8416.5", "4210"],
        "16:30": ["12579", "16806.5"],
    }


@pytest.mark.parametrize(
    "line", ["1630", "6314 1630", "1630 518", "1630 8.4 MHz", "1630 63140", "1630 6314 or so"]
)
def test_a_line_that_is_not_understood_is_named(line):
    with pytest.raises(ValidationError, match="Line 2"):
        FrequenciesField().clean(f"0140 6314\n{line}")
