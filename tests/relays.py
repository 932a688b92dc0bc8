"""Messages of another office, NAVAREA II, as they arrive."""

from tests.factories import WRECK, issued, make_series

THEIRS = "NAVAREA II"


def make_relayed_series(name=THEIRS, **settings):
    return make_series(name, relayed=True, **settings)


def numbered(number, body=WRECK, year=26):
    return f"{THEIRS} {number}/{year}\n{body}"


def framed(number, body=WRECK, origin="100900 UTC MAR 26"):
    return f"ZCZC EA12\r\n{origin}\r\n{numbered(number, body)}\r\nNNNN\r\n"


def cancelling(number, cancelled):
    return numbered(number, f"CANCEL {THEIRS} {cancelled}/26 AND THIS MSG.")


def listing(number, *listed, note="ONLY THOSE LESS THAN 42 DAYS OLD ARE BROADCAST."):
    numbers = ", ".join(map(str, [*listed, number]))
    return numbered(
        number, f"1. {THEIRS} WARNINGS IN FORCE AT 101000 UTC MAR 26:\n2026 SERIES: {numbers}.\n2. {note}"
    )


def relay(series, *texts, **options):
    """The last of the messages."""
    return [issued(series, text, **options) for text in texts][-1]


def in_force(series):
    return sorted(series.messages.in_force().values_list("number", flat=True))
