"""Making a stranger's words fit to store."""

import re
from pathlib import PureWindowsPath

from navwarnings.texts import UNSTORABLE


def storable(text: str) -> str:
    """With plain line ends. A character that a database refuses becomes U+FFFD."""
    return UNSTORABLE.sub("\ufffd", re.sub(r"\r*\n|\r", "\n", text.removeprefix("\ufeff"))).strip()


def one_line(text: str, length: int = 300) -> str:
    return "".join(filter(str.isprintable, " ".join(text[: length * 10].split())))[:length]


def file_name(path: str) -> str:
    """The end of a long name is kept, as it tells the kind of file."""
    return "".join(filter(str.isprintable, PureWindowsPath(path).name))[-200:]
