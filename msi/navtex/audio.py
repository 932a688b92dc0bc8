"""An emission as frequency-shift keyed audio, for testing a receiver or feeding a transmitter."""

import io
import wave
from collections.abc import Sequence

import numpy as np

from msi.navtex import signal

DEFAULT_TONE = 1700
SHIFT = 170
TONES = range(300, 3001)
SAMPLE_RATE = 12_000

_AMPLITUDE = 2**14
_BITS_AT_A_TIME = 1000


def wav(frames: Sequence[str], tone: int = DEFAULT_TONE) -> bytes:
    """Mono 16-bit PCM, with the two tones either side of `tone` hertz."""
    if tone not in TONES:
        raise ValueError(f"The tone must be from {TONES[0]} to {TONES[-1]} Hz, not {tone}.")
    symbols = np.frombuffer(signal.mode_b(frames), dtype=np.uint8)
    bits = np.unpackbits(symbols[:, None], axis=1, count=signal.BITS_PER_SYMBOL, bitorder="little").ravel()
    hertz = np.where(bits, tone + SHIFT // 2, tone - SHIFT // 2)
    cycle = (_AMPLITUDE * np.sin(np.linspace(0, 2 * np.pi, SAMPLE_RATE, endpoint=False))).astype(np.int16)

    file = io.BytesIO()
    with wave.open(file, "wb") as audio:
        audio.setnchannels(1)
        audio.setsampwidth(cycle.itemsize)
        audio.setframerate(SAMPLE_RATE)
        # The phase runs on from bit to bit: a jump would splatter into the neighbouring frequencies.
        phase = 0
        for start in range(0, len(hertz), _BITS_AT_A_TIME):
            steps = np.repeat(hertz[start : start + _BITS_AT_A_TIME], SAMPLE_RATE // signal.BAUD)
            phases = (phase + np.cumsum(steps)) % SAMPLE_RATE
            audio.writeframes(cycle[phases].tobytes())
            phase = phases[-1]
    return file.getvalue()
