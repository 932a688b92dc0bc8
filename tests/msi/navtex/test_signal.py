import io
import shutil
import subprocess
import wave
from datetime import timedelta

import pytest

from msi.navtex import airtime, audio, signal
from msi.navtex.alphabet import ALPHABET
from msi.navtex.frames import frame
from tests.requirements import require

FRAMES = [frame("KA02", "BUOY 3 ADRIFT\n58-10.2N 006-31.0W."), frame("KB01", "".join(sorted(ALPHABET)))]


def test_every_symbol_has_four_high_bits_of_seven():
    assert {symbol.bit_count() for symbol in signal.mode_b(FRAMES)} == {4}


def printed(symbols):
    """As a receiver prints them."""
    cases = {signal.LETTER_SHIFT: signal.LETTERS, signal.FIGURE_SHIFT: signal.FIGURES}
    case, text = signal.LETTERS, ""
    for symbol in symbols:
        case = cases.get(symbol, case)
        text += "".join(key for key, code in (case | signal.EITHER_SHIFT).items() if code == symbol)
    return text


def test_a_shift_is_sent_where_the_case_changes():
    assert signal.encode("A 1-2\r\nB").hex(" ") == "5a 47 5c 36 2e 47 27 78 6c 5a 72"


def test_a_shift_is_repeated_for_each_line_and_each_group_of_figures():
    assert signal.encode("A B\r\nA 1 2").hex(" ") == "5a 47 5c 72 78 6c 5a 47 5c 36 2e 5c 36 27"


def test_a_lost_shift_garbles_only_a_short_stretch():
    text = "SERIES 251, 476, 480, 512. " + "KEEP WELL CLEAR " * 20
    symbols = signal.encode(text)
    assert printed(symbols) == text
    for at, symbol in enumerate(symbols):
        if symbol in (signal.LETTER_SHIFT, signal.FIGURE_SHIFT):
            garbled = printed(symbols[:at] + symbols[at + 1 :])
            assert sum(map(str.__ne__, garbled, text)) <= (4 if symbol == signal.FIGURE_SHIFT else 35)


def test_each_symbol_costs_140_ms_shifts_and_line_ends_included():
    plain = airtime.air_time("AAA")
    assert airtime.air_time("AAAA") - plain == timedelta(milliseconds=140)
    assert airtime.air_time("A1A") - plain == timedelta(milliseconds=280)
    assert airtime.air_time("A\nAA") - plain == timedelta(milliseconds=420)


def test_the_longest_message_just_fills_a_slot():
    letters = 1 + (airtime.LONGEST_MESSAGE - airtime.air_time("A")) // airtime.SYMBOL_TIME
    assert airtime.fits_a_slot("A" * letters)
    assert not airtime.fits_a_slot("A" * (letters + 1))
    assert 599.86 < len(signal.mode_b([frame("KA01", "A" * letters)])) * 0.07 <= 600


def test_the_audio_lasts_exactly_the_computed_air_time():
    with wave.open(io.BytesIO(audio.wav(FRAMES))) as sound:
        length = timedelta(seconds=sound.getnframes()) / sound.getframerate()
    assert length == airtime.emission_time(map(airtime.frame_time, FRAMES))


def test_a_tone_outside_the_audio_band_is_refused():
    with pytest.raises(ValueError, match="300 to 3000 Hz"):
        audio.wav(FRAMES, tone=17)


@pytest.mark.parametrize("tone", [1700, 1000])
def test_minimodem_reads_the_audio_back(tmp_path, tone):
    require(shutil.which("minimodem"), "minimodem")
    path = tmp_path / "slot.wav"
    path.write_bytes(audio.wav(FRAMES, tone))
    options = f"--rx -q -M {tone + 85} -S {tone - 85} --startbits 0 --stopbits 0 --binary-raw 7 100"
    output = subprocess.run(["minimodem", "-f", path, *options.split()], capture_output=True, check=True)
    heard = bytes(int(bits[::-1], 2) for bits in output.stdout.split())

    assert heard == signal.mode_b(FRAMES)
    opening, between, _ = heard.split(b"\x5a\x0f\x63\x0f\x1d")
    assert opening == b"\x66\x0f" * 72  # 10.08 s
    assert between.endswith(b"\x66\x0f" * 36)  # 5.04 s
    assert heard.endswith(b"\x0f" * 30)  # 2.1 s
    traffic = [place for place in range(0, len(heard), 2) if heard[place] not in b"\x66\x0f"]
    assert bytes(heard[place] for place in traffic) == b"".join(map(signal.encode, FRAMES))
    assert all(heard[place + 5] == heard[place] for place in traffic)
