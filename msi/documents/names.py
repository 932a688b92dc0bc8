"""File names and header values, made safe to show."""

import unicodedata

from msi.documents.limits import MAX_NAME_CHARACTERS

_UNPRINTABLE = {"Cc", "Cf", "Cs"}


def one_line(text: str) -> str:
    """With no control characters, and no marks that turn the direction of writing."""
    spaced = " ".join(text.split())
    return "".join(each for each in spaced if unicodedata.category(each) not in _UNPRINTABLE)


def file_name(given: str, otherwise: str) -> str:
    name = one_line(given.replace("\\", "/").rpartition("/")[2])
    if len(name) > MAX_NAME_CHARACTERS:
        half = MAX_NAME_CHARACTERS // 2
        name = f"{name[: half - 1]}…{name[-half:]}"
    return name if name.strip(".") else otherwise
