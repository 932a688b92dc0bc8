"""The call and the close of a broadcast by voice."""

from collections.abc import Sequence

NO_WARNINGS = "NO WARNINGS TO BROADCAST."


def announcement(station: str, texts: Sequence[str], *, mayday_relay: bool = False) -> str:
    """`texts` come from `spoken`. With none, the call is never MAYDAY RELAY."""
    signal = "MAYDAY RELAY" if mayday_relay and texts else "SÉCURITÉ"
    name = " ".join(station.upper().split())
    call = f"{_three_times(signal)}\n{_three_times('ALL STATIONS')}\nTHIS IS {_three_times(name)}"
    return "\n\n".join([call, "\n\nBREAK.\n\n".join(texts) or NO_WARNINGS, f"THIS IS {name}.\nOUT."])


def _three_times(words: str) -> str:
    return f"{words}, {words}, {words}."
