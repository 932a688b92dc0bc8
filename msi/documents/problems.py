"""What a person is told about a file that was not read, or not all of it."""

from msi.catalogue.rules import gettext_noop
from msi.documents.document import Problem

EMPTY = gettext_noop("“%(name)s” has no text.")
PICTURE = gettext_noop("“%(name)s” is a picture, and text in pictures is not read. Open it and look.")
HAS_PICTURE = gettext_noop("“%(name)s” has a picture, and text in pictures is not read. Open it and look.")
HAS_OBJECT = gettext_noop("“%(name)s” has another document inside it that was not read. Open it and look.")
SCAN = gettext_noop("“%(name)s” is a scan or a drawing with no text that can be read. Open it and look.")
SCANNED_PAGES = gettext_noop(
    "“%(name)s” has pages that are a scan or a drawing, which were not read: %(pages)s. Open it and look."
)
RECOGNISED = gettext_noop(
    "“%(name)s” is a scan whose text was recognised by a program. Compare every figure with the page."
)
LOST_CHARACTERS = gettext_noop(
    "Some characters in “%(name)s” could not be read, and are shown as �. Compare the text with the file."
)
UNKNOWN_ENCODING = gettext_noop(
    "The encoding of “%(name)s” is not known, so accents and signs may be wrong. "
    "Compare the text with the file."
)
STRUCK = gettext_noop("Text that is struck through or deleted in “%(name)s” was left out: “%(text)s”.")
STRUCK_BY_RULE = gettext_noop(
    "“%(name)s” has a rule that strikes cells through, but those are still in the text. Open it and look."
)
HIDDEN = gettext_noop("Text that is hidden in “%(name)s” was left out: “%(text)s”.")
HIDDEN_CELLS = gettext_noop("Hidden sheets, rows, columns or cells in “%(name)s” were left out.")
NO_RESULT = gettext_noop(
    "“%(name)s” has formulas that were saved without their results. Open it in a spreadsheet program."
)
PROTECTED = gettext_noop(
    "“%(name)s” is encrypted or protected by a password, and was not read. Ask for a copy that is not."
)
DAMAGED = gettext_noop("“%(name)s” is damaged, and was not read. Ask for it again.")
PARTLY_DAMAGED = gettext_noop("“%(name)s” is damaged or cut short, so some of its text may be missing.")
UNKNOWN = gettext_noop("“%(name)s” is not a kind of file that can be read here. Open it and look.")
OLD_WORD = gettext_noop("“%(name)s” is in Word's old format, which is not read. Save it as DOCX or PDF.")
WINMAIL = gettext_noop(
    "“%(name)s” is in Outlook's own wrapping, which is not read. Ask for the mail again, sent as HTML."
)
ENTITIES = gettext_noop("“%(name)s” defines XML entities, which no office program does, and was not read.")
NOT_STARTED = gettext_noop(
    "“%(name)s” was not read, because the program that reads files could not start. Tell the administrator."
)
TOO_LARGE = gettext_noop("“%(name)s” is larger than %(limit)s MB, and was not read.")
UNPACKS_TOO_LARGE = gettext_noop(
    "“%(name)s” was not read, because the limit of %(limit)s MB for unpacked files would be passed."
)
TOO_DEEP = gettext_noop("“%(name)s” is inside more than %(limit)s other files, and was not read.")
TOO_MANY_PARTS = gettext_noop("“%(name)s” has more than %(limit)s attachments. The others were not read.")
TOO_MANY_PAGES = gettext_noop("“%(name)s” has more than %(limit)s pages. The others were not read.")
TOO_LONG = gettext_noop("The text of “%(name)s” has more than %(limit)s characters. The rest was left out.")
TOO_MANY_CELLS = gettext_noop("“%(name)s” has more than %(limit)s cells, and was not read.")
TOO_SLOW = gettext_noop("“%(name)s” was not read to its end, because the time ran out. Open it and look.")
TOO_MUCH_MEMORY = gettext_noop(
    "“%(name)s” was not read to its end, because it needs more than %(limit)s MB of memory."
)
CRASHED = gettext_noop("“%(name)s” was not read to its end, because it is damaged or needs too much memory.")


def problem(sentence: str, name: str, **parameters: str | int) -> Problem:
    return Problem(sentence, {"name": name, **parameters})


class UnreadableError(Exception):
    """A reader gives up on a file. Whoever called it knows the file's name."""

    def __init__(self, sentence: str, **parameters: str | int) -> None:
        super().__init__(sentence)
        self.sentence = sentence
        self.parameters = parameters
