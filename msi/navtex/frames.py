"""The frame by which a receiver finds a message (N 7)."""

from msi.navtex.alphabet import transliterate

NO_MESSAGES = "NO MESSAGES ON HAND"


def frame(identity: str, text: str) -> str:
    """The message exactly as it is sent. Whatever the text, this is one frame in the NAVTEX alphabet."""
    opening = f"ZCZC {identity}".rstrip()
    return f"{opening}\n{transliterate(text).text}\nNNNN\n".replace("\n", "\r\n") + "\n"
